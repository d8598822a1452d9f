package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mockito.Mockito;
import org.mockito.invocation.Invocation;
import org.mockito.invocation.InvocationFactory;
import org.mockito.invocation.MockHandler;
import org.mockito.mock.MockCreationSettings;

/**
 * A call that is handed to Mockito. Mockito's frames take far more stack than the method's own, so
 * a deep recursion is left to run after Mockito has recorded it. A call nearer the test is not,
 * since Mockito must see it end in order to stub it.
 */
final class HandedCall {
  private static final int DEEP = 16;
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  private final Redirect.Use use;
  private @Nullable Invocation invocation;
  private boolean isLeftToRun;

  HandedCall(Redirect.Use use) {
    this.use = use;
  }

  @Nullable Object answerFrom(Object mock) throws Throwable {
    MockHandler<?> handler = Mockito.mockingDetails(mock).getMockHandler();
    MockCreationSettings<?> settings = handler.getMockSettings();
    InvocationFactory.RealMethodBehavior<@Nullable Object> real = () -> callReal(settings);
    Invocation call =
        Mockito.framework()
            .getInvocationFactory()
            .createInvocation(mock, settings, (Method) use.member(), real, use.args());
    invocation = call;
    Object result = handler.handle(call);
    return isLeftToRun ? Redirect.PASS : result;
  }

  private @Nullable Object callReal(MockCreationSettings<?> settings) throws Throwable {
    int[] depth = DEPTH.get();
    isLeftToRun =
        depth[0] >= DEEP
            && Objects.requireNonNull(invocation).stubInfo() == null
            && settings.getDefaultAnswer() == Mockito.CALLS_REAL_METHODS
            && settings.getInvocationListeners().isEmpty();
    depth[0]++;
    try {
      return isLeftToRun ? null : use.callReal();
    } finally {
      depth[0]--;
    }
  }
}
