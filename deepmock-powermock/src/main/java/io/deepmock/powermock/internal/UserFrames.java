package io.deepmock.powermock.internal;

import java.util.regex.Pattern;
import org.mockito.exceptions.stacktrace.StackTraceCleaner;
import org.mockito.plugins.StackTraceCleanerProvider;

/**
 * A Mockito plugin that keeps our frames out of Mockito's "-> at" lines, so that they point at the
 * test.
 */
public final class UserFrames implements StackTraceCleanerProvider {
  private static final Pattern OURS =
      Pattern.compile(
          "(io\\.deepmock\\.(\\w+\\.)?internal|org\\.powermock\\.(api|reflect)|jdk\\.internal\\.reflect|jdk\\.proxy\\d+|java\\.lang\\.(reflect|invoke))\\..*");

  @Override
  public StackTraceCleaner getStackTraceCleaner(StackTraceCleaner mockitos) {
    return frame -> mockitos.isIn(frame) && !OURS.matcher(frame.getClassName()).matches();
  }
}
