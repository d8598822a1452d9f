package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.ScopeBound;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.module.ModuleDescriptor;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives isolated code its scope as the context class loader, also on a pool's thread that is older
 * than the scope. The thread gets its own loader back when that code returns, since other tests use
 * it too.
 */
public final class ContextLoader implements Interceptor {
  private final ScopeLoader loader;
  private final Routes routes;

  /** The threads whose loader isolated code has set, and must get back as it is. */
  private final Map<Thread, Boolean> setByCode = Collections.synchronizedMap(new WeakHashMap<>());

  private volatile boolean isEverSetByCode;

  private final Map<Callback, MethodHandle> callbacks = new ConcurrentHashMap<>();

  private record Callback(Class<?> owner, Site site) {}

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
        isEverSetByCode = true;
        setByCode.put(asked, call.args[0] != loader);
        return result;
      }
      return asked == thread && isForeign(result) ? loader : result;
    }
    if (call.callee.member.owner == ServiceLoader.class
        && call.args[0] instanceof Class<?> service) {
      refuseOuterProviders(service, call.callerClass());
    }
    ClassLoader own = thread.getContextClassLoader();
    if (!isForeign(own) || !becomesOurs(thread)) {
      return call.proceed();
    }
    try {
      return call.proceed();
    } finally {
      thread.setContextClassLoader(own);
    }
  }

  /**
   * Shared code has called isolated code on a thread whose loader is not the scope. Runs that
   * method again, with the scope as the loader for as long as it takes.
   *
   * @return its result, or else what tells the hook to go on
   */
  public @Nullable Object arrive(
      Site site, @Nullable Object self, @Nullable Object[] args, MethodHandles.Lookup code)
      throws Throwable {
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    if (!isForeign(own) || !becomesOurs(thread)) {
      return routes.gates.open;
    }
    try {
      return methodAt(site, code).invokeExact(self, args);
    } catch (Throwable failure) {
      throw Traces.clean(failure);
    } finally {
      if (thread.getContextClassLoader() == loader) {
        thread.setContextClassLoader(own);
      }
    }
  }

  /** A few of the JDK's own threads refuse any loader. */
  private boolean becomesOurs(Thread thread) {
    try {
      thread.setContextClassLoader(loader);
    } catch (SecurityException | UnsupportedOperationException refused) {
      return false;
    }
    return thread.getContextClassLoader() == loader;
  }

  private MethodHandle methodAt(Site site, MethodHandles.Lookup code)
      throws ReflectiveOperationException {
    Class<?> owner = code.lookupClass();
    Callback key = new Callback(owner, site);
    MethodHandle handle = callbacks.get(key);
    if (handle == null) {
      MethodType type = MethodType.fromMethodDescriptorString(site.descriptor, loader);
      handle = code.findSpecial(owner, site.name, type, owner).asFixedArity();
      handle =
          handle.asType(handle.type().generic()).asSpreader(Object[].class, type.parameterCount());
      callbacks.put(key, handle);
    }
    return handle;
  }

  /** The JDK takes a module's providers from the module itself, whatever the context loader. */
  private void refuseOuterProviders(Class<?> service, Class<?> caller) {
    ModuleLayer layer =
        service.getClassLoader() == loader
                || caller.isHidden()
                || loader.blueprint().isolated(caller.getName()) == null
            ? null
            : layerOf(caller);
    for (Module module : layer == null ? Set.<Module>of() : layer.modules()) {
      for (ModuleDescriptor.Provides provides : module.getDescriptor().provides()) {
        for (String provider :
            provides.service().equals(service.getName())
                ? provides.providers()
                : List.<String>of()) {
          if (loader.blueprint().isIsolated(provider)) {
            throw Misuse.of(
                "The module "
                    + module.getName()
                    + " provides "
                    + provider
                    + ", so ServiceLoader would give the real class, and not the scope's.",
                "Share it: "
                    + Misuse.setting("share", provider)
                    + ". Or list it in META-INF/services, and "
                    + Misuse.USE_CLASS_PATH
                    + ".");
          }
        }
      }
    }
  }

  private @Nullable ModuleLayer layerOf(Class<?> isolated) {
    try {
      return Class.forName(isolated.getName(), false, loader.getParent()).getModule().getLayer();
    } catch (ClassNotFoundException | LinkageError onlyInTheScope) {
      return null;
    }
  }

  /** Whether this thread's loader is one from around the scope, or another scope's. */
  private boolean isForeign(@Nullable Object context) {
    if (context == loader
        || (isEverSetByCode && setByCode.getOrDefault(Thread.currentThread(), false))) {
      return false;
    }
    ClassLoader around = loader.getParent();
    while (around != null && around != context) {
      around = around.getParent();
    }
    return context == null || around != null || context instanceof ScopeLoader;
  }
}
