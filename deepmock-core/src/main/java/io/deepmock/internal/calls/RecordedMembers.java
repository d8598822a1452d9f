package io.deepmock.internal.calls;

import io.deepmock.MisuseException;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Targets;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows what a scope records, so that no question is answered from a log that cannot tell. */
public interface RecordedMembers {
  /** Whether every call that the link matches has been recorded. */
  boolean hasEveryCall(Targets.Link link);

  /** The names of the members whose calls on this mock are recorded; for null, on anything. */
  Set<String> namesOn(@Nullable Object mock);

  /** The refusal to give if a call that matches is known to have got past the hooks; else null. */
  @Nullable MisuseException missedCallOf(CallPattern pattern);
}
