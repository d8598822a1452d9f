package io.deepmock.internal.cleanup;

import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.ScopeBound;
import io.deepmock.internal.hook.Site;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Takes back what the JDK lets a program set only once, such as JNDI's factory builder. No API does
 * that, so the field that holds the value is emptied.
 */
public final class SetOnce implements Interceptor {
  private static final Set<String> SETTERS =
      Set.of(
          "javax.naming.spi.NamingManager.setInitialContextFactoryBuilder",
          "javax.naming.spi.NamingManager.setObjectFactoryBuilder",
          "java.net.URL.setURLStreamHandlerFactory",
          "java.net.URLConnection.setContentHandlerFactory",
          "java.net.Socket.setSocketImplFactory",
          "java.net.ServerSocket.setSocketFactory",
          "java.net.DatagramSocket.setDatagramSocketImplFactory",
          "java.rmi.server.RMISocketFactory.setSocketFactory",
          "java.io.ObjectInputFilter$Config.setSerialFilter");

  /** The JDK notes in other places too that this was called. */
  private static final String FOR_GOOD = "java.io.ObjectInputFilter$Config.setSerialFilterFactory";

  /** Some versions of the JDK keep one of JNDI's builders here. */
  private static final String JNDI_HELPER = "com.sun.naming.internal.NamingManagerHelper";

  private final Routes routes;
  private final String test;
  private final Map<Field, Object> values = new ConcurrentHashMap<>();

  public SetOnce(Routes routes, String test) {
    this.routes = routes;
    this.test = test;
  }

  @Override
  public boolean covers(Site site) {
    Callee callee =
        site.kind == Site.Kind.STATIC && ScopeBound.mayChangeJvm(site)
            ? routes.resolve(site)
            : null;
    return callee != null && (SETTERS.contains(nameOf(callee)) || nameOf(callee).equals(FOR_GOOD));
  }

  private static String nameOf(Callee callee) {
    return callee.member.owner.getName() + "." + callee.member.name;
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Object result = call.proceed();
    Object value = call.args[0];
    if (value != null
        && (nameOf(call.callee).equals(FOR_GOOD) || !findField(call.callee.member.owner, value))) {
      System.err.println(
          "deepmock: "
              + test
              + " has called "
              + call.callee.member.title()
              + " in "
              + call.callerClass().getName()
              + ", which cannot be undone, so later tests will see it. Run that test in a JVM of its own.");
    }
    return result;
  }

  private boolean findField(Class<?> owner, Object value) {
    try {
      return findIn(owner, value)
          || findIn(Class.forName(JNDI_HELPER, true, owner.getClassLoader()), value);
    } catch (ReflectiveOperationException unknownJdk) {
      return false;
    }
  }

  private boolean findIn(Class<?> owner, Object value) throws ReflectiveOperationException {
    for (Field field : owner.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers())
          && field.getType().isInstance(value)
          && RawFields.get(field, null) == value) {
        values.put(field, value);
        return true;
      }
    }
    return false;
  }

  /** Undoes all, and returns what does it again. */
  public Runnable takeBack() {
    Map<Field, Object> taken = new HashMap<>(values);
    values.clear();
    taken.forEach((field, value) -> write(field, null));
    return () -> {
      taken.forEach(SetOnce::write);
      values.putAll(taken);
    };
  }

  private static void write(Field field, @Nullable Object value) {
    try {
      RawFields.put(field, null, value);
      // The classes of java.net remember what a factory has made.
      for (Field cache : field.getDeclaringClass().getDeclaredFields()) {
        if (cache.getName().equals("handlers")
            && RawFields.get(cache, null) instanceof Map<?, ?> made) {
          made.clear();
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(field + " could be read", e);
    }
  }
}
