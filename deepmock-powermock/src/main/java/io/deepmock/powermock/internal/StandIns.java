package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.exceptions.base.MockitoAssertionError;
import org.mockito.internal.matchers.LocalizedMatcher;
import org.mockito.internal.progress.ArgumentMatcherStorage;
import org.mockito.internal.progress.ThreadSafeMockingProgress;
import org.mockito.invocation.InvocationFactory;
import org.mockito.invocation.MockHandler;
import org.mockito.stubbing.Answer;

/**
 * Mockito mocks that stand for what Mockito cannot mock. A call is handed to one through Mockito's
 * public API, so stubbing, matchers, captors and verification are all Mockito's own.
 */
final class StandIns {
  private StandIns() {}

  /** The type of each stand-in. Its handler does not mind whose methods it is given. */
  public interface StandIn {}

  static Object create(MockSettings settings) {
    return Mockito.mock(StandIn.class, settings);
  }

  static MockSettings namedAfter(Class<?> type, Answer<?> unstubbed) {
    return Mockito.withSettings().name(type.getSimpleName()).defaultAnswer(unstubbed);
  }

  static @Nullable Object handle(Object mock, Redirect.Use use) throws Throwable {
    try {
      return new HandedCall(use).answerFrom(mock);
    } catch (MockitoAssertionError failure) {
      throw Modifier.isStatic(use.member().getModifiers())
          ? CountFailures.ofStatic(failure, use.member().getDeclaringClass())
          : CountFailures.ofInstance(failure);
    }
  }

  static @Nullable Object handle(
      Object mock,
      Method method,
      @Nullable Object[] args,
      InvocationFactory.RealMethodBehavior<@Nullable Object> real)
      throws Throwable {
    MockHandler<?> handler = Mockito.mockingDetails(mock).getMockHandler();
    return handler.handle(
        Mockito.framework()
            .getInvocationFactory()
            .createInvocation(mock, handler.getMockSettings(), method, real, args));
  }

  /** The text of each matcher that Mockito has been given for the next call. */
  static List<String> pendingMatchers() {
    ArgumentMatcherStorage storage =
        ThreadSafeMockingProgress.mockingProgress().getArgumentMatcherStorage();
    List<LocalizedMatcher> matchers = storage.pullLocalizedMatchers();
    matchers.forEach(located -> storage.reportMatcher(located.getMatcher()));
    return matchers.stream().map(located -> located.getMatcher().toString()).toList();
  }

  /** Keeps an unfinished stubbing from failing the next test. */
  static void resetMockito() {
    ThreadSafeMockingProgress.mockingProgress().reset();
    ThreadSafeMockingProgress.mockingProgress().resetOngoingStubbing();
  }
}
