package io.deepmock.internal.rewrite;

import io.deepmock.internal.hook.Site;
import java.util.List;

/**
 * A rewritten class.
 *
 * @param unhooked the places that got no hook though they need one
 */
@SuppressWarnings("ArrayRecordComponent")
public record Rewritten(byte[] bytes, List<Gap> unhooked) {

  /** A hook that is missing from the method named by {@code where}. */
  public record Gap(Site site, String where) {}
}
