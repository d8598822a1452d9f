package io.deepmock.internal.cleanup;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.ForeignMocks;
import io.deepmock.internal.member.Members;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows the JDK's calls that change the whole JVM, and saves what each is about to replace. {@code
 * ScopeBound.mayChangeJvm} keeps their gates open.
 */
public final class JvmSetters implements Interceptor {
  /**
   * Each has a getter, which takes the same arguments but the last. They are names, so that no
   * module of the JDK is loaded for them.
   */
  private static final List<String> WITH_GETTER =
      List.of(
          "java.lang.System.setSecurityManager",
          "java.lang.Thread.setDefaultUncaughtExceptionHandler",
          "java.util.TimeZone.setDefault",
          "java.net.Authenticator.setDefault",
          "java.net.CookieHandler.setDefault",
          "java.net.ProxySelector.setDefault",
          "java.net.ResponseCache.setDefault",
          "java.net.HttpURLConnection.setFollowRedirects",
          "java.net.URLConnection.setDefaultAllowUserInteraction",
          "java.net.URLConnection.setDefaultUseCaches",
          "java.net.URLConnection.setFileNameMap",
          "javax.net.ssl.HttpsURLConnection.setDefaultHostnameVerifier",
          "javax.net.ssl.HttpsURLConnection.setDefaultSSLSocketFactory",
          "javax.net.ssl.SSLContext.setDefault",
          "java.security.Policy.setPolicy",
          "javax.security.auth.login.Configuration.setConfiguration",
          "java.sql.DriverManager.setLoginTimeout",
          "java.sql.DriverManager.setLogWriter",
          "java.sql.DriverManager.setLogStream",
          "java.beans.Introspector.setBeanInfoSearchPath",
          "java.beans.PropertyEditorManager.setEditorSearchPath",
          "javax.imageio.ImageIO.setUseCache",
          "javax.imageio.ImageIO.setCacheDirectory",
          "javax.swing.JComponent.setDefaultLocale",
          "java.util.logging.Handler.setLevel",
          "java.util.logging.Handler.setFormatter",
          "java.util.logging.Handler.setFilter",
          "java.util.logging.Handler.setEncoding",
          "java.util.logging.Handler.setErrorManager");

  private interface Saver {
    void save(Invocation call, JvmChanges changes) throws Exception;
  }

  private record Setter(String owner, Saver saver) {}

  private static final Map<String, List<Setter>> BY_NAME = new HashMap<>();

  static {
    for (String member : WITH_GETTER) {
      int dot = member.lastIndexOf('.');
      add(member.substring(0, dot), JvmSetters::saveWithGetter, member.substring(dot + 1));
    }
    add("java.lang.System", SavedProperties::saveOne, "setProperty", "clearProperty");
    add(
        "java.lang.System",
        (call, changes) -> SavedProperties.saveAll(changes),
        "getProperties",
        "setProperties");
    add(
        "java.lang.System",
        (call, changes) -> save(changes, "System.in", System.in, System::setIn),
        "setIn");
    add(
        "java.lang.System",
        (call, changes) -> save(changes, "System.out", System.out, System::setOut),
        "setOut");
    add(
        "java.lang.System",
        (call, changes) -> save(changes, "System.err", System.err, System::setErr),
        "setErr");
    add(
        "java.util.Locale",
        (call, changes) -> changes.note("The default locale", JvmSetters::savedLocales),
        "setDefault");
    add(
        "java.security.Security",
        (call, changes) -> SavedSecurity.saveProperty(call, changes),
        "setProperty");
    add(
        "java.security.Security",
        (call, changes) -> SavedSecurity.saveProviders(changes),
        "addProvider",
        "insertProviderAt",
        "removeProvider");
    add(
        "java.util.logging.Logger",
        (call, changes) -> SavedLogging.saveLogger(call, changes),
        "setLevel",
        "setFilter",
        "addHandler",
        "removeHandler",
        "setUseParentHandlers");
    add(
        "java.util.logging.LogManager",
        (call, changes) -> SavedLogging.saveAll(changes),
        "reset",
        "readConfiguration",
        "updateConfiguration");
  }

  private final JvmChanges changes;
  private final Routes routes;
  private final List<Interceptor> others;

  /** A call that one of the others covers goes on to it. */
  public JvmSetters(JvmChanges changes, Routes routes, List<Interceptor> others) {
    this.changes = changes;
    this.routes = routes;
    this.others = others;
  }

  public List<Interceptor> andTheOthers() {
    return Stream.concat(Stream.of(this), others.stream()).toList();
  }

  private static void add(String owner, Saver saver, String... names) {
    for (String name : names) {
      BY_NAME.computeIfAbsent(name, key -> new ArrayList<>()).add(new Setter(owner, saver));
    }
  }

  @Override
  public boolean covers(Site site) {
    return setterAt(site) != null;
  }

  private @Nullable Setter setterAt(Site site) {
    List<Setter> named = BY_NAME.get(site.name);
    Callee callee =
        named == null || site.kind == Site.Kind.ENTRY || site.kind == Site.Kind.MOCK
            ? null
            : routes.resolve(site);
    if (named == null || callee == null || !Jdk.owns(callee.member.owner)) {
      return null;
    }
    return named.stream()
        .filter(
            setter ->
                Members.lineage(callee.member.owner).stream()
                    .anyMatch(type -> type.getName().equals(setter.owner())))
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Site site = call.callee.site;
    // A mock or spy is the scope's own object, and must not see calls that the test did not make.
    if (call.receiver == null
        || Jdk.owns(call.receiver.getClass())
        || !(call.receiver instanceof Generated || ForeignMocks.isMock(call.receiver))) {
      Objects.requireNonNull(setterAt(site)).saver().save(call, changes);
    }
    for (Interceptor other : others) {
      if (other.covers(site)) {
        return other.intercept(call);
      }
    }
    return call.proceed();
  }

  private static <T> void save(JvmChanges changes, String name, T value, Consumer<T> setter)
      throws Exception {
    changes.note(name, () -> () -> setter.accept(value));
  }

  private static JvmChanges.Undo savedLocales() {
    Locale general = Locale.getDefault();
    Locale display = Locale.getDefault(Locale.Category.DISPLAY);
    Locale format = Locale.getDefault(Locale.Category.FORMAT);
    return () -> {
      Locale.setDefault(general);
      Locale.setDefault(Locale.Category.DISPLAY, display);
      Locale.setDefault(Locale.Category.FORMAT, format);
    };
  }

  private static void saveWithGetter(Invocation call, JvmChanges changes) throws Exception {
    Class<?> owner = call.callee.member.owner;
    String name = call.callee.member.name;
    Class<?>[] types =
        MethodType.fromMethodDescriptorString(call.callee.site.descriptor, owner.getClassLoader())
            .parameterArray();
    int last = types.length - 1;
    @Nullable Object[] args = call.args.clone();
    @Nullable Object[] selectors = Arrays.copyOf(args, last);
    try {
      changes.note(
          Arrays.asList(
              name, call.receiver == null ? owner : call.receiver, Arrays.asList(selectors)),
          () -> {
            args[last] =
                owner
                    .getMethod("g" + name.substring(1), Arrays.copyOf(types, last))
                    .invoke(call.receiver, selectors);
            return () -> owner.getMethod(name, types).invoke(call.receiver, args);
          });
    } catch (InvocationTargetException unreadable) {
      // Such as a default SSL context that cannot be made. The user's own call still has to run.
      System.err.println(
          "deepmock: "
              + owner.getName()
              + "."
              + name
              + " will not be undone, since the old value cannot be read ("
              + unreadable.getCause()
              + ").");
    }
  }
}
