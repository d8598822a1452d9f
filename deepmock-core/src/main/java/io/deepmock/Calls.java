package io.deepmock;

import java.util.List;
import java.util.function.Predicate;
import org.assertj.core.api.AssertProvider;

/**
 * A live view of recorded calls, in the order they began; {@code toString()} prints a numbered
 * timeline. A scope keeps the details of its first 500,000 calls, and counts the rest.
 */
public interface Calls extends AssertProvider<CallsAssert> {

  /** How many calls there are. */
  int count();

  /** The calls so far, as an unmodifiable list. */
  List<Call> list();

  /** The latest call. Throws {@link AssertionError} if there is none. */
  Call last();

  /** The calls to members of this name. A name that no recorded member has is refused. */
  Calls named(String method);

  /** The calls that pass this test. */
  Calls where(Predicate<Call> condition);
}
