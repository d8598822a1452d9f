package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.ScopeBound;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives isolated code its scope as the context class loader, also on a pool's thread that is older
 * than the scope. The thread itself keeps its loader, since other tests use it too.
 */
public final class ContextLoader implements Interceptor {
  private final ScopeLoader loader;
  private final Routes routes;

  /** The threads whose loader isolated code has set, and must get back as it is. */
  private final Map<Thread, Boolean> setByCode = Collections.synchronizedMap(new WeakHashMap<>());

  public ContextLoader(ScopeLoader loader, Routes routes) {
    this.loader = loader;
    this.routes = routes;
  }

  @Override
  public boolean covers(Site site) {
    Callee callee = ScopeBound.usesContextLoader(site) ? routes.resolve(site) : null;
    return callee != null
        && (!callee.member.isInstanceMethod() || callee.member.owner == Thread.class);
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Thread thread = Thread.currentThread();
    if (call.receiver instanceof Thread asked) {
      Object result = call.proceed();
      if (call.args.length == 1) {
        setByCode.put(asked, call.args[0] != loader);
        return result;
      }
      return asked == thread && isForeign(result) ? loader : result;
    }
    ClassLoader own = thread.getContextClassLoader();
    if (!isForeign(own)) {
      return call.proceed();
    }
    thread.setContextClassLoader(loader);
    try {
      return call.proceed();
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  /** Whether this thread's loader is one from around the scope, or another scope's. */
  private boolean isForeign(@Nullable Object context) {
    if (context == loader || setByCode.getOrDefault(Thread.currentThread(), false)) {
      return false;
    }
    ClassLoader around = loader.getParent();
    while (around != null && around != context) {
      around = around.getParent();
    }
    return around != null || context instanceof ScopeLoader;
  }
}
