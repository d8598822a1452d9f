package org.powermock.api.mockito;

import io.deepmock.powermock.internal.MockedConstructors;
import io.deepmock.powermock.internal.NamedCalls;
import io.deepmock.powermock.internal.ObjectMocks;
import io.deepmock.powermock.internal.PowerScope;
import io.deepmock.powermock.internal.Stubbers;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.stubbing.Answer;
import org.mockito.stubbing.OngoingStubbing;
import org.mockito.verification.VerificationMode;
import org.powermock.api.mockito.expectation.ConstructorExpectationSetup;
import org.powermock.api.mockito.expectation.PowerMockitoStubber;
import org.powermock.api.mockito.expectation.WithOrWithoutExpectedArguments;
import org.powermock.api.mockito.verification.ConstructorArgumentsVerification;
import org.powermock.api.mockito.verification.PrivateMethodVerification;
import org.powermock.api.support.membermodification.MemberModifier;

/**
 * Mockito for static, private and final methods and for constructors. Stubbing, matchers and
 * verification are those of the project's own Mockito, and every mock ends with its test.
 *
 * <pre>{@code
 * mockStatic(Database.class);
 * when(Database.fetchUser("system")).thenReturn(admin);
 * assertEquals("Hello, Admin!", UserService.greeting());
 * verifyStatic(Database.class);
 * Database.fetchUser("system");
 * }</pre>
 */
@SuppressWarnings("rawtypes") // PowerMock's signatures have them.
public class PowerMockito extends MemberModifier {
  /** Makes the static methods of these prepared classes give Mockito's default values. */
  public static void mockStatic(Class<?> type, Class<?>... more) {
    mockStatic(type, Mockito.RETURNS_DEFAULTS);
    for (Class<?> other : more == null ? new Class<?>[0] : more) {
      mockStatic(other);
    }
  }

  /** The same, with this answer for calls that are not stubbed. */
  public static void mockStatic(Class<?> type, Answer unstubbed) {
    PowerScope.neededFor(type).statics.mock(type, unstubbed);
  }

  /** The same, with these settings. */
  public static void mockStatic(Class<?> type, MockSettings settings) {
    PowerScope.neededFor(type).statics.mock(type, settings);
  }

  /** A mock whose final and private methods are mocked too. */
  public static <T> T mock(Class<T> type) {
    return mock(type, Mockito.RETURNS_DEFAULTS);
  }

  /** The same, with this answer for calls that are not stubbed. */
  public static <T> T mock(Class<T> type, Answer unstubbed) {
    return mock(type, Mockito.withSettings().defaultAnswer(unstubbed));
  }

  /** The same, with these settings. */
  public static <T> T mock(Class<T> type, MockSettings settings) {
    return ObjectMocks.mock(type, settings);
  }

  /** A spy whose final and private methods can be stubbed and verified too. */
  public static <T> T spy(T object) {
    return ObjectMocks.spy(object);
  }

  /** Records the class's static methods, which stay real until they are stubbed. */
  public static <T> void spy(Class<T> type) {
    mockStatic(type, Mockito.CALLS_REAL_METHODS);
  }

  /** Verifies that the static call that follows was made once. */
  public static <T> void verifyStatic(Class<T> type) {
    verifyStatic(type, Mockito.times(1));
  }

  /** Verifies the static call that follows. */
  public static <T> void verifyStatic(Class<T> type, VerificationMode mode) {
    verifyPrivate(type, mode);
  }

  /** Verifies that a private method was called once. */
  public static PrivateMethodVerification verifyPrivate(Object mock) {
    return verifyPrivate(mock, Mockito.times(1));
  }

  /** Verifies the calls of a private method. */
  @SuppressWarnings({"CheckReturnValue", "MockitoUsage"})
  public static PrivateMethodVerification verifyPrivate(Object mock, VerificationMode mode) {
    NamedCalls calls = new NamedCalls(mock);
    Mockito.verify(calls.standIn(), mode);
    return calls;
  }

  /** Verifies that a private static method was called once. */
  public static PrivateMethodVerification verifyPrivate(Class<?> type) throws Exception {
    return verifyPrivate((Object) type);
  }

  /** Verifies the calls of a private static method. */
  public static PrivateMethodVerification verifyPrivate(Class<?> type, VerificationMode mode) {
    return verifyPrivate((Object) type, mode);
  }

  /** Verifies that the class was constructed once. It needs an earlier {@link #whenNew(Class)}. */
  public static <T> ConstructorArgumentsVerification verifyNew(Class<T> type) {
    return verifyNew(type, Mockito.times(1));
  }

  /** Verifies the constructions of the class. */
  public static <T> ConstructorArgumentsVerification verifyNew(
      Class<T> type, VerificationMode mode) {
    MockedConstructors<?> mocked = PowerScope.neededFor(present(type)).constructions.of(type);
    if (mocked == null) {
      throw new IllegalArgumentException(
          "The constructions of "
              + type.getName()
              + " were not recorded.\nCall whenNew("
              + type.getSimpleName()
              + ".class) before the code under test runs.");
    }
    return mocked.verify(mode);
  }

  private static <T> T present(T typeOrConstructor) {
    if (typeOrConstructor == null) {
      throw new IllegalArgumentException("The class or constructor is null.");
    }
    return typeOrConstructor;
  }

  /** Stubs the method of this name, private or not. On a spy, the real method runs once now. */
  public static <T> OngoingStubbing<T> when(Object mock, String name, Object... arguments)
      throws Exception {
    return NamedCalls.stubbing(new NamedCalls(mock).call(name, arguments));
  }

  /** Stubs this method. */
  public static <T> WithOrWithoutExpectedArguments<T> when(Object mock, Method method) {
    return new NamedCalls(mock).when(method);
  }

  /** Stubs this static method. */
  public static <T> WithOrWithoutExpectedArguments<T> when(Class<?> type, Method method) {
    return when((Object) type, method);
  }

  /** Stubs the one method that takes these arguments. */
  public static <T> OngoingStubbing<T> when(Object mock, Object... arguments) throws Exception {
    return when(mock, (String) null, arguments);
  }

  /** Stubs the static method of this name. */
  public static <T> OngoingStubbing<T> when(Class<?> type, String name, Object... arguments)
      throws Exception {
    return when((Object) type, name, arguments);
  }

  /** Stubs the one static method that takes these arguments. */
  public static <T> OngoingStubbing<T> when(Class<?> type, Object... arguments) throws Exception {
    return when((Object) type, (String) null, arguments);
  }

  /** The same as Mockito's {@code when}. */
  public static <T> OngoingStubbing<T> when(T call) {
    return Mockito.when(call);
  }

  /** Stubs {@code new} with this constructor, where prepared classes use it. */
  public static <T> WithOrWithoutExpectedArguments<T> whenNew(Constructor<T> constructor) {
    return whenNew(present(constructor).getDeclaringClass());
  }

  /**
   * Stubs {@code new} of this class, where prepared classes use it. One that matches no stub gives
   * null.
   */
  public static <T> ConstructorExpectationSetup<T> whenNew(Class<T> type) {
    return PowerScope.neededFor(present(type)).constructions.mock(type);
  }

  /** The same, for a class that the test cannot name. */
  @SuppressWarnings("unchecked")
  public static <T> ConstructorExpectationSetup<T> whenNew(String className) throws Exception {
    PowerScope scope = PowerScope.current();
    return whenNew(
        (Class<T>)
            Class.forName(
                className,
                false,
                scope == null ? PowerMockito.class.getClassLoader() : scope.scope.loader()));
  }

  /**
   * Verifies that every call has been verified. For a class, that means its static calls and its
   * constructions.
   */
  public static void verifyNoMoreInteractions(Object... mocks) {
    PowerScope scope = PowerScope.current();
    List<Object> standIns = new ArrayList<>();
    for (Object mock : mocks) {
      MockedConstructors<?> constructions =
          scope != null && mock instanceof Class<?> type ? scope.constructions.of(type) : null;
      Object standIn = scope == null || mock == null ? mock : scope.standInFor(mock);
      if (constructions != null) {
        standIns.add(constructions.standIn());
      }
      if (constructions == null || standIn != mock) {
        standIns.add(standIn);
      }
    }
    Mockito.verifyNoMoreInteractions(standIns.toArray());
  }

  /** The same as {@link #verifyNoMoreInteractions}. */
  public static void verifyZeroInteractions(Object... mocks) {
    verifyNoMoreInteractions(mocks);
  }

  /** Starts a stubbing that runs no real method. */
  public static PowerMockitoStubber doAnswer(Answer<?> answer) {
    return Stubbers.around(Mockito.doAnswer(answer));
  }

  /** Like {@link #doAnswer}, for a call that throws. */
  public static PowerMockitoStubber doThrow(Throwable failure) {
    return Stubbers.around(Mockito.doThrow(failure));
  }

  /** Like {@link #doAnswer}, for a call that runs the real method. */
  public static PowerMockitoStubber doCallRealMethod() {
    return Stubbers.around(Mockito.doCallRealMethod());
  }

  /** Like {@link #doAnswer}, for a void call that does nothing. */
  public static PowerMockitoStubber doNothing() {
    return Stubbers.around(Mockito.doNothing());
  }

  /** Like {@link #doAnswer}, for a call that returns this. */
  public static PowerMockitoStubber doReturn(Object value) {
    return Stubbers.around(Mockito.doReturn(value));
  }

  /** Like {@link #doAnswer}, for calls that return these in turn. */
  public static PowerMockitoStubber doReturn(Object value, Object... later) {
    return Stubbers.around(Mockito.doReturn(value, later));
  }
}
