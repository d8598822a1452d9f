package io.deepmock.junit.internal.extension;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Fails each annotated test that Jupiter is about to run outside a scope, before its code runs. */
public final class EngineGuard implements ExecutionCondition, InvocationInterceptor {

  private static boolean isIsolated(ExtensionContext context) {
    return TestScope.of(context.getRequiredTestClass()) != null;
  }

  private static void check(ExtensionContext context) {
    if (!JUnitVersion.isSupported()) {
      throw JUnitVersion.refusal(context.getRequiredTestClass());
    }
    if (!isIsolated(context)) {
      throw new MisuseException(
          context.getRequiredTestClass().getName()
              + " uses @IsolatedMocks, but the test engine \"deepmock\" did not take it, so it would run unisolated.\n"
              + "Include that engine wherever engines are listed: includeJUnit5Engines in Surefire, includeEngines in Gradle, @IncludeEngines on a suite.");
    }
  }

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    if (context.getTestMethod().isPresent()) {
      check(context);
    }
    return ConditionEvaluationResult.enabled("@IsolatedMocks disables nothing");
  }

  @Override
  public <T> T interceptTestClassConstructor(
      Invocation<T> invocation,
      ReflectiveInvocationContext<Constructor<T>> constructor,
      ExtensionContext context)
      throws Throwable {
    check(context);
    return invocation.proceed();
  }

  @Override
  public void interceptBeforeAllMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceedIfIsolated(invocation, context);
  }

  @Override
  public void interceptAfterAllMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    proceedIfIsolated(invocation, context);
  }

  private static void proceedIfIsolated(Invocation<Void> invocation, ExtensionContext context)
      throws Throwable {
    if (isIsolated(context)) {
      invocation.proceed();
    } else {
      invocation.skip();
    }
  }
}
