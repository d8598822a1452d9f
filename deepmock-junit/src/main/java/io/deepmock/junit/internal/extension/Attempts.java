package io.deepmock.junit.internal.extension;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Lets a template that retries see the attempts that failed in earlier scopes. Jupiter goes through
 * those rows again, but none of their code runs: each only throws what it threw before.
 */
public final class Attempts implements InvocationInterceptor {
  private static final Map<ClassLoader, Log> BY_SCOPE = new ConcurrentHashMap<>();

  /** What the rows of one template threw. Rows are told by their unique ids. */
  public interface Log {
    /** What this row threw in an earlier scope; null if it is to run now. */
    @Nullable Throwable earlierFailureOf(String row);

    void failed(String row, Throwable thrown);
  }

  /** Uses the log for this scope's tests, until the result is run. */
  public static Runnable use(ClassLoader scope, Log log) {
    BY_SCOPE.put(scope, log);
    return () -> BY_SCOPE.remove(scope);
  }

  private static @Nullable Log logOf(ExtensionContext context) {
    return BY_SCOPE.get(context.getRequiredTestClass().getClassLoader());
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    Log log = logOf(context);
    Throwable earlier = log == null ? null : log.earlierFailureOf(context.getUniqueId());
    if (earlier != null) {
      invocation.skip();
      throw earlier;
    }
    try {
      invocation.proceed();
    } catch (Throwable thrown) {
      if (log != null) {
        log.failed(context.getUniqueId(), thrown);
      }
      throw thrown;
    }
  }

  @Override
  public void interceptBeforeEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    Log log = logOf(context);
    if (log != null && log.earlierFailureOf(context.getUniqueId()) != null) {
      invocation.skip();
    } else {
      invocation.proceed();
    }
  }

  @Override
  public void interceptAfterEachMethod(
      Invocation<Void> invocation,
      ReflectiveInvocationContext<Method> method,
      ExtensionContext context)
      throws Throwable {
    interceptBeforeEachMethod(invocation, method, context);
  }
}
