package io.deepmock;

import java.time.Duration;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;

/**
 * What AssertJ's {@code assertThat} gives for a {@link Patch} or {@link Calls}. An expected
 * argument is a value, {@link Args#ANY} or an AssertJ {@code Condition}.
 *
 * <pre>{@code
 * Database.fetchUser("system");
 * assertThat(fetch).wasCalledOnceWith("system"); // passes
 * assertThat(fetch).wasCalledOnceWith("admin");  // fails, and points at argument 1
 * }</pre>
 */
public abstract class CallsAssert extends AbstractAssert<CallsAssert, Calls> {

  /** For deepmock's own implementation; the class may gain methods. */
  protected CallsAssert(Calls calls) {
    super(calls, CallsAssert.class);
  }

  /** Verifies that there is at least one call. */
  public abstract CallsAssert wasCalled();

  /** Verifies that there is no call. */
  public abstract CallsAssert wasNotCalled();

  /** Verifies that there is exactly one call. */
  public abstract CallsAssert wasCalledOnce();

  /** Verifies the number of calls. */
  public abstract CallsAssert wasCalledTimes(int times);

  /** Verifies that some call had these arguments. */
  public abstract CallsAssert wasCalledWith(@Nullable Object @Nullable ... args);

  /** Verifies that the latest call had these arguments. */
  public abstract CallsAssert wasLastCalledWith(@Nullable Object @Nullable ... args);

  /** Verifies that there is exactly one call, and that it had these arguments. */
  public abstract CallsAssert wasCalledOnceWith(@Nullable Object @Nullable ... args);

  /** Waits up to this long for a call, from any thread. */
  public abstract CallsAssert wasCalledWithin(Duration timeout);

  /** Verifies that these calls were made in this order. Others may come between them. */
  public abstract CallsAssert containsInOrder(VoidTarget... calls);

  /** Verifies that these calls, and no others, were made in this order. */
  public abstract CallsAssert containsExactly(VoidTarget... calls);

  /** Verifies that each target matches a call of its own, in any order. There may be others. */
  public abstract CallsAssert containsInAnyOrder(VoidTarget... calls);
}
