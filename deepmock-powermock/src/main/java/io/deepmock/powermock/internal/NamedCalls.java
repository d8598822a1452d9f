package io.deepmock.powermock.internal;

import io.deepmock.powermock.internal.reflect.Arguments;
import io.deepmock.powermock.internal.reflect.Calling;
import io.deepmock.powermock.internal.reflect.Executables;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mockito.Mockito;
import org.mockito.stubbing.OngoingStubbing;
import org.powermock.api.mockito.expectation.PrivatelyExpectedArguments;
import org.powermock.api.mockito.expectation.WithOrWithoutExpectedArguments;
import org.powermock.api.mockito.verification.PrivateMethodVerification;
import org.powermock.api.mockito.verification.WithOrWithoutVerifiedArguments;
import org.powermock.reflect.exceptions.TooManyMethodsFoundException;

/**
 * Stubs and verifies a method that the test names, by calling it on the mock or the mocked class.
 */
public final class NamedCalls implements PrivateMethodVerification {
  private final Object mock;

  /** {@code mock} is a class for its static methods. */
  public NamedCalls(Object mock) {
    this.mock = Objects.requireNonNull(mock, "The mock is null");
    PowerScope scope = PowerScope.current();
    if (scope != null && !(mock instanceof Class<?>)) {
      scope.objects.adopt(mock);
    }
  }

  /** What Mockito knows the mock as. */
  public Object standIn() {
    PowerScope scope = PowerScope.current();
    return scope == null ? mock : scope.standInFor(mock);
  }

  /** With no name: the one method that takes these arguments. */
  public @Nullable Object call(@Nullable String name, @Nullable Object @Nullable [] args)
      throws Exception {
    @Nullable Object[] given = Arguments.orOneNull(args);
    Method method;
    try {
      method = Executables.methodFor(mock, null, name, given);
    } catch (TooManyMethodsFoundException several) {
      // A matcher's placeholder is null, which fits every overload. Its text may name a type.
      List<String> matchers = StandIns.pendingMatchers();
      method =
          Executables.methodsOf(Executables.typeOf(mock)).stream()
              .filter(
                  one ->
                      one.getName().equals(name)
                          && one.getParameterCount() == matchers.size()
                          && Arguments.isPacked(one, given))
              .filter(
                  one ->
                      IntStream.range(0, given.length)
                          .allMatch(
                              i ->
                                  given[i] != null
                                      || matchers
                                          .get(i)
                                          .contains(
                                              String.valueOf(
                                                  one.getParameterTypes()[i].getCanonicalName()))))
              .findFirst()
              .orElseThrow(() -> several);
    }
    return call(method, given);
  }

  public @Nullable Object call(Method method, @Nullable Object[] args) throws Exception {
    // Otherwise the real method would run, and the stub or verification would go to the next call.
    if (Modifier.isPrivate(method.getModifiers())) {
      PowerScope.neededFor(method.getDeclaringClass()).objects.include(method);
    } else if (Modifier.isFinal(method.getModifiers())) {
      PowerScope scope = PowerScope.current();
      if (scope != null && scope.redirection.hasEntryHooks(method.getDeclaringClass())) {
        scope.objects.include(method);
      }
    }
    return Calling.invoke(method, mock, args);
  }

  @Override
  public void invoke(Object... arguments) throws Exception {
    call((String) null, arguments);
  }

  @Override
  public void invoke(String name, Object... arguments) throws Exception {
    call(name, arguments);
  }

  @Override
  public Given invoke(Method method) {
    return new Given(this, method);
  }

  /** A method that still lacks its arguments. */
  public record Given(NamedCalls calls, Method method)
      implements WithOrWithoutVerifiedArguments, PrivatelyExpectedArguments {
    @Override
    @SuppressWarnings("overrides")
    public void withArguments(Object first, Object... others) throws Exception {
      calls.call(method, Arguments.join(first, others));
    }

    @Override
    public void withNoArguments() throws Exception {
      calls.call(method, new Object[0]);
    }
  }

  @SuppressWarnings("unchecked")
  public static <T> OngoingStubbing<T> stubbing(@Nullable Object result) {
    return (OngoingStubbing<T>) Mockito.when(result);
  }

  public <T> WithOrWithoutExpectedArguments<T> when(Method method) {
    return new WithOrWithoutExpectedArguments<>() {
      @Override
      public OngoingStubbing<T> withArguments(Object first, Object... others) throws Exception {
        return stubbing(call(method, Arguments.join(first, others)));
      }

      @Override
      public OngoingStubbing<T> withNoArguments() throws Exception {
        return stubbing(call(method, new Object[0]));
      }
    };
  }
}
