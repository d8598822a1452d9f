package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.state.Initializers;
import io.deepmock.internal.state.Staleness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A scope's own environment variables and system properties. The JVM's are never changed for it.
 */
public final class Environment implements Interceptor {
  private static final String ENV = "environment variable ";
  private static final String PROPERTY = "property ";
  private static final Set<String> READERS =
      Set.of(
          "java.lang.System.getenv",
          "java.lang.System.getProperty",
          "java.lang.System.getProperties",
          "java.lang.Integer.getInteger",
          "java.lang.Long.getLong",
          "java.lang.Boolean.getBoolean");
  static final Set<String> PROPERTY_OTHERS =
      Set.of(
          "java.lang.System.setProperty",
          "java.lang.System.clearProperty",
          "java.lang.System.setProperties",
          "java.lang.management.RuntimeMXBean.getSystemProperties");

  private final Routes routes;
  private final Initializers initializers;
  private final Staleness staleness;
  private final Map<String, Optional<String>> variables = new ConcurrentHashMap<>();
  private final Map<String, Optional<String>> properties = new ConcurrentHashMap<>();
  private volatile boolean handedOut;
  private final ChildProcesses processes = new ChildProcesses(variables);

  /** Each value that the test gave a property, and that the JVM's property did not have then. */
  private final Queue<Given> given = new ConcurrentLinkedQueue<>();

  private final RealWrites writes;
  private volatile @Nullable ScopedProperties view;

  /** What isolated code gave to {@code setProperties}, and so expects to get back. */
  private volatile @Nullable Properties installed;

  /** Is told of each write to one of the JVM's properties that goes through the scope's view. */
  public interface RealWrites {
    @Nullable Object around(Properties real, Object name, Supplier<@Nullable Object> write);
  }

  private record Given(String name, String value, @Nullable String real, Properties realSet) {}

  public Environment(
      Routes routes, Initializers initializers, Staleness staleness, RealWrites writes) {
    this.writes = writes;
    this.routes = routes;
    this.initializers = initializers;
    this.staleness = staleness;
  }

  public void setVariable(String name, @Nullable String value) {
    set(variables, ENV, name, value, ChildProcesses.MEMBERS);
  }

  public void setProperty(String name, @Nullable String value) {
    set(properties, PROPERTY, name, value, PROPERTY_OTHERS);
    if (value != null && !value.equals(System.getProperty(name))) {
      given.add(new Given(name, value, System.getProperty(name), System.getProperties()));
    }
  }

  public boolean hasVariables() {
    return !variables.isEmpty();
  }

  public boolean hasProperties() {
    return !properties.isEmpty();
  }

  /** Takes back what shared code has copied from the scope's properties into the JVM's. */
  public void close() {
    if (System.getProperties() instanceof ScopedProperties scoped && scoped.belongsTo(properties)) {
      System.setProperties(scoped.real());
    }
    for (Given one : handedOut ? given : List.<Given>of()) {
      for (Properties set : List.of(System.getProperties(), one.realSet())) {
        set.compute(one.name(), (name, now) -> one.value().equals(now) ? one.real() : now);
      }
    }
  }

  /** The scope's names take their values from the new set, and the JVM gets the rest. */
  @SuppressWarnings("ModifyCollectionInEnhancedForLoop")
  private void replaceProperties(Properties next) {
    if (next instanceof ScopedProperties scoped) {
      installed = null;
      System.setProperties(scoped.real());
      return;
    }
    if (properties.isEmpty()) {
      System.setProperties(next);
      installed = next;
      return;
    }
    Properties real = new Properties();
    next.stringPropertyNames().forEach(name -> real.put(name, next.getProperty(name)));
    real.putAll(next);
    for (String name : properties.keySet()) {
      // A set that was taken before the scope had this name does not undo the test's value.
      if (!Objects.equals(next.getProperty(name), System.getProperty(name))) {
        properties.put(name, Optional.ofNullable(next.getProperty(name)));
      }
      real.compute(name, (key, old) -> System.getProperty(name));
    }
    System.setProperties(
        real.equals(next) && real.stringPropertyNames().equals(next.stringPropertyNames())
            ? next
            : real);
    installed = next;
  }

  /** The same object for as long as the JVM has the same set. */
  @SuppressWarnings("ReferenceEquality")
  private Properties properties() {
    Properties current = System.getProperties();
    if (current == installed && properties.isEmpty()) {
      return current;
    }
    Properties real = current instanceof ScopedProperties scoped ? scoped.real() : current;
    ScopedProperties known = view;
    if (known == null || known.real() != real) {
      known = new ScopedProperties(properties, real, writes);
      view = known;
    }
    return known;
  }

  static List<String> keysWith(Set<String> others) {
    List<String> keys = new ArrayList<>();
    for (Set<String> members : List.of(READERS, others)) {
      for (String member : members) {
        keys.add(member.substring(member.lastIndexOf('.') + 1));
      }
    }
    return keys;
  }

  private void set(
      Map<String, Optional<String>> values,
      String kind,
      String name,
      @Nullable String value,
      Set<String> others) {
    if (name.isEmpty()) {
      throw Misuse.of("The " + kind + "name is empty.", "Pass its name.");
    }
    values.put(name, Optional.ofNullable(value));
    routes.refresh(keysWith(others));
    staleness.changed(
        "the " + kind + name,
        run -> run.settings().contains(kind + name) || run.settings().contains(kind + "*"));
  }

  /** Reads are always covered, so that it is known which names each initializer asked for. */
  @Override
  public boolean covers(Site site) {
    if (!site.owner.startsWith("java.lang.") || site.kind == Site.Kind.MOCK) {
      return false;
    }
    String member = site.owner + "." + site.name;
    return READERS.contains(member)
        || member.equals("java.lang.System.setProperties")
        || (!properties.isEmpty() && PROPERTY_OTHERS.contains(member))
        || (!variables.isEmpty() && ChildProcesses.MEMBERS.contains(member));
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    String operation = call.callee.member.name;
    if (ChildProcesses.MEMBERS.contains(call.callee.site.owner + "." + operation)) {
      return processes.intercept(call);
    }
    if (operation.equals("setProperties") && call.args[0] instanceof Properties next) {
      replaceProperties(next);
      return null;
    }
    if (operation.equals("setProperties")) {
      return call.proceed();
    }
    if (call.args.length == 0) {
      return whole(operation, call);
    }
    if (!(call.args[0] instanceof String name) || name.isEmpty()) {
      return call.proceed();
    }
    Object second = call.args.length > 1 ? call.args[1] : null;
    if (operation.equals("getenv")) {
      initializers.read(ENV + name);
      return variables.getOrDefault(name, Optional.ofNullable(System.getenv(name))).orElse(null);
    }
    initializers.read(PROPERTY + name);
    Optional<String> own = properties.get(name);
    if (own == null && !operation.equals("getProperty")) {
      return call.proceed();
    }
    String value = own == null ? System.getProperty(name) : own.orElse(null);
    return switch (operation) {
      case "getProperty" -> value == null ? second : value;
      case "getBoolean" -> Boolean.parseBoolean(value);
      case "getInteger", "getLong" -> decode(value, operation.equals("getLong"), second);
      default -> {
        properties.put(
            name,
            operation.equals("setProperty")
                ? Optional.of((String) Objects.requireNonNull(second))
                : Optional.empty());
        yield value;
      }
    };
  }

  private static @Nullable Object decode(
      @Nullable String value, boolean asLong, @Nullable Object fallback) {
    try {
      return value == null
          ? fallback
          : asLong ? (Object) Long.decode(value) : (Object) Integer.decode(value);
    } catch (NumberFormatException e) {
      return fallback;
    }
  }

  @SuppressWarnings("unchecked")
  private @Nullable Object whole(String operation, Invocation call) throws Throwable {

    if (operation.equals("getenv")) {
      initializers.read(ENV + "*");
      return variables.isEmpty()
          ? System.getenv()
          : Collections.unmodifiableMap(overlay(new HashMap<>(System.getenv()), variables));
    }
    initializers.read(PROPERTY + "*");
    handedOut = true;
    if (operation.equals("getProperties")) {
      return properties();
    }
    return overlay(
        new HashMap<>((Map<String, String>) Objects.requireNonNull(call.proceed())), properties);
  }

  static Map<String, String> overlay(Map<String, String> base, Map<String, Optional<String>> own) {
    own.forEach((name, value) -> base.compute(name, (key, old) -> value.orElse(null)));
    return base;
  }
}
