package io.deepmock.internal.cleanup;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Members;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.logging.ConsoleHandler;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows the JDK's calls that change the whole JVM, and notes what each one changes. {@code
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

  private static final JvmSetting IN = JvmSetting.of("System.in", () -> System.in, System::setIn);
  private static final JvmSetting OUT =
      JvmSetting.of("System.out", () -> System.out, System::setOut);
  private static final JvmSetting ERR =
      JvmSetting.of("System.err", () -> System.err, System::setErr);
  private static final JvmSetting ZONE =
      JvmSetting.of("The default zone", TimeZone::getDefault, TimeZone::setDefault);
  private static final JvmSetting PROPERTIES =
      JvmSetting.of("The system properties", System::getProperties, System::setProperties);
  private static final JvmSetting LOCALES =
      JvmSetting.of("The default locale", JvmSetters::locales, JvmSetters::setLocales);

  /** Those that test extensions commonly set and put back, and that cost nothing to read. */
  static final List<JvmSetting> DEFAULTS = List.of(IN, OUT, ERR, ZONE, PROPERTIES, LOCALES);

  /** Runs a call, and notes what it changed. */
  private interface Saver {
    @Nullable Object around(Invocation call, JvmChanges changes, JvmChanges.Action action)
        throws Throwable;
  }

  private record Setter(String owner, Saver saver) {}

  private static final Map<String, List<Setter>> BY_NAME = new HashMap<>();

  static {
    for (String member : WITH_GETTER) {
      int dot = member.lastIndexOf('.');
      add(member.substring(0, dot), call -> List.of(withGetter(call)), member.substring(dot + 1));
    }
    add(
        "java.lang.System",
        call ->
            call.args[0] instanceof String name
                ? List.of(JvmSetting.ofProperty(System.getProperties(), name))
                : List.of(),
        "setProperty",
        "clearProperty");
    add("java.lang.System", call -> List.of(PROPERTIES), "setProperties");
    add("java.lang.System", call -> List.of(IN), "setIn");
    add("java.lang.System", call -> List.of(OUT), "setOut");
    add("java.lang.System", call -> List.of(ERR), "setErr");
    add("java.util.TimeZone", call -> List.of(ZONE), "setDefault");
    add("java.util.Locale", call -> List.of(LOCALES), "setDefault");
    add(
        "java.security.Security",
        call ->
            call.args[0] instanceof String name ? List.of(SavedSecurity.property(name)) : List.of(),
        "setProperty");
    add(
        "java.security.Security",
        call -> List.of(SavedSecurity.providers()),
        "addProvider",
        "insertProviderAt",
        "removeProvider");
    add(
        "java.util.logging.Logger",
        call -> call.receiver instanceof Logger logger ? SavedLogging.of(logger) : List.of(),
        "setLevel",
        "setFilter",
        "addHandler",
        "removeHandler",
        "setUseParentHandlers");
    addSaver(
        "java.util.logging.LogManager",
        (call, changes, action) -> SavedLogging.aroundConfiguring(changes, action),
        "reset",
        "readConfiguration",
        "updateConfiguration");
    addSaver(
        "java.util.logging.Handler",
        (call, changes, action) -> {
          // A console handler only flushes.
          if (call.receiver != null && !(call.receiver instanceof ConsoleHandler)) {
            changes.neverPutBack(call.receiver);
          }
          return action.run();
        },
        "close");
  }

  private final JvmChanges changes;
  private final Routes routes;
  private final List<Interceptor> others;
  private final Predicate<Object> isMock;

  /** A call that one of the others covers goes on to it. */
  public JvmSetters(
      JvmChanges changes, Routes routes, List<Interceptor> others, Predicate<Object> isMock) {
    this.isMock = isMock;
    this.changes = changes;
    this.routes = routes;
    this.others = others;
  }

  public List<Interceptor> andTheOthers() {
    return Stream.concat(Stream.of(this), others.stream()).toList();
  }

  private static void add(
      String owner, Function<Invocation, List<JvmSetting>> settings, String... names) {
    addSaver(owner, (call, changes, action) -> changes.around(settings.apply(call), action), names);
  }

  private static void addSaver(String owner, Saver saver, String... names) {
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
        named == null || site.isEntry() || site.kind == Site.Kind.MOCK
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
    // A mock must not see calls that the test did not make, and changes nothing in the JVM.
    return isMock.test(call.receiver == null ? call.callee.member.owner : call.receiver)
        ? passOn(call)
        : Objects.requireNonNull(setterAt(call.callee.site))
            .saver()
            .around(call, changes, () -> passOn(call));
  }

  private @Nullable Object passOn(Invocation call) throws Throwable {
    for (Interceptor other : others) {
      if (other.covers(call.callee.site)) {
        return other.intercept(call);
      }
    }
    return call.proceed();
  }

  private static List<Locale> locales() {
    return List.of(
        Locale.getDefault(),
        Locale.getDefault(Locale.Category.DISPLAY),
        Locale.getDefault(Locale.Category.FORMAT));
  }

  private static void setLocales(List<Locale> locales) {
    Locale.setDefault(locales.get(0));
    Locale.setDefault(Locale.Category.DISPLAY, locales.get(1));
    Locale.setDefault(Locale.Category.FORMAT, locales.get(2));
  }

  private static JvmSetting withGetter(Invocation call) {
    Class<?> owner = call.callee.member.owner;
    String name = call.callee.member.name;
    Object receiver = call.receiver;
    Class<?>[] types = call.callee.member.type().parameterArray();
    int last = types.length - 1;
    @Nullable Object[] selectors = Arrays.copyOf(call.args, last);
    return new JvmSetting(
        receiver == null
            ? owner.getName() + "." + name + Arrays.toString(selectors)
            : new JvmSetting.Part(receiver, name),
        () ->
            owner
                .getMethod("g" + name.substring(1), Arrays.copyOf(types, last))
                .invoke(receiver, selectors),
        value -> {
          @Nullable Object[] args = Arrays.copyOf(selectors, types.length);
          args[last] = value;
          owner.getMethod(name, types).invoke(receiver, args);
        },
        false);
  }
}
