package io.deepmock;

import org.assertj.core.api.AssertProvider;
import org.jspecify.annotations.Nullable;

/**
 * A replaced member. Chained answers serve successive calls, and the last repeats. With none, the
 * patch gives an empty value, and a patched constructor gives a mock.
 *
 * <pre>{@code
 * Patch<User> fetch = scope.patch(() -> Database.fetchUser(any()))
 *     .thenThrow(new IllegalStateException("down"))
 *     .thenReturn(admin);
 * assertThat(fetch).wasNotCalled();
 * }</pre>
 */
public interface Patch<T extends @Nullable Object> extends AssertProvider<CallsAssert> {

  /** Answers with this value, which must fit the member's type. */
  Patch<T> thenReturn(@Nullable T value);

  /** Throws this. A checked exception must be one that the member declares. */
  Patch<T> thenThrow(Throwable failure);

  /** Throws this, declared or not, as code with Lombok's {@code @SneakyThrows} can. */
  default Patch<T> thenThrowUndeclared(Throwable failure) {
    throw Backends.notImplemented(this, "thenThrowUndeclared");
  }

  /** Computes the answer from the call. */
  Patch<T> thenAnswer(Answer<T> answer);

  /** Runs the real member. */
  Patch<T> thenCallReal();

  /** Answers with the argument at this index, counted from zero. */
  Patch<T> thenReturnArgument(int index);

  /**
   * Narrows the patch to calls with these arguments: values, {@link Args#ANY} or AssertJ {@code
   * Condition}s. With none, to calls without arguments.
   *
   * <pre>{@code
   * scope.patch(Database.class, "query").withArguments("users", ANY).thenReturn(List.of());
   * }</pre>
   */
  default Patch<T> withArguments(@Nullable Object @Nullable ... expected) {
    throw Backends.notImplemented(this, "withArguments");
  }

  /**
   * Narrows the patch to one object.
   *
   * <pre>{@code
   * scope.patch(Account.class, "secret").on(savings).thenReturn("1234");
   * }</pre>
   */
  default Patch<T> on(Object receiver) {
    throw Backends.notImplemented(this, "on");
  }

  /** Records a deep copy of the arguments as they were at the call. */
  Patch<T> copyingArguments();

  /** The calls that this patch answered. */
  Calls calls();

  /** Ends the patch. Its recorded calls stay. */
  void stop();
}
