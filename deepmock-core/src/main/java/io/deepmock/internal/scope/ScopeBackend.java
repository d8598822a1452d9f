package io.deepmock.internal.scope;

import io.deepmock.OpenScope;
import io.deepmock.internal.loader.Project;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.spi.Backend;
import io.deepmock.internal.spi.Settings;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** What the API's static methods reach. */
public final class ScopeBackend implements Backend<OpenScope> {
  private static volatile @Nullable Settings configured;

  @Override
  public OpenScope open(Settings settings, Class<?> test, @Nullable Object body) {
    refuseProxy(test);
    return Session.open(settings, test, body);
  }

  @Override
  public Object current() {
    Session session = Session.current();
    if (session == null) {
      throw Misuse.of(
          "MockScope.current() was called outside a scope.",
          "Run the test with @IsolatedMocks or @RunWith(IsolatedRunner.class), or put this code inside MockScope.run.");
    }
    return session.scope();
  }

  @Override
  public Settings defaults(Class<?> test) {
    refuseProxy(test);
    Settings settings = configured;
    return settings == null ? Project.of(test).settings() : settings;
  }

  @Override
  public void configure(@Nullable Settings settings) {
    setConfigured(settings);
  }

  private static void setConfigured(@Nullable Settings settings) {
    configured = settings;
  }

  private static void refuseProxy(Class<?> body) {
    if (Proxy.isProxyClass(body)) {
      throw Misuse.of(
          "A Groovy closure or lambda cannot be a scope's body, and nor can any other proxy.",
          "Open the scope with @IsolatedMocks or IsolatedRunner, or write the body as an anonymous MockScope.Body.");
    }
  }
}
