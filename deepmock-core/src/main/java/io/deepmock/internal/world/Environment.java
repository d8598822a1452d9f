package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.state.Initializers;
import io.deepmock.internal.state.Staleness;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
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
  private static final Set<String> PROPERTY_OTHERS =
      Set.of(
          "java.lang.System.setProperty",
          "java.lang.System.clearProperty",
          "java.lang.management.RuntimeMXBean.getSystemProperties");
  private static final Set<String> ENV_OTHERS =
      Set.of("java.lang.ProcessBuilder.environment", "java.lang.ProcessBuilder.start");

  private final Routes routes;
  private final Initializers initializers;
  private final Staleness staleness;
  private final Map<String, Optional<String>> variables = new ConcurrentHashMap<>();
  private final Map<String, Optional<String>> properties = new ConcurrentHashMap<>();
  private final Set<ProcessBuilder> adjusted = Collections.newSetFromMap(new WeakHashMap<>());

  public Environment(Routes routes, Initializers initializers, Staleness staleness) {
    this.routes = routes;
    this.initializers = initializers;
    this.staleness = staleness;
  }

  public void setVariable(String name, @Nullable String value) {
    set(variables, ENV, name, value, ENV_OTHERS);
  }

  public void setProperty(String name, @Nullable String value) {
    set(properties, PROPERTY, name, value, PROPERTY_OTHERS);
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
    routes.refresh(
        Stream.concat(READERS.stream(), others.stream())
            .map(member -> member.substring(member.lastIndexOf('.') + 1))
            .toList());
    staleness.changed(
        "the " + kind + name,
        run -> run.settings().contains(kind + name) || run.settings().contains(kind + "*"));
  }

  /** Reads are always covered, so that it is known which names each initializer asked for. */
  @Override
  public boolean covers(Site site) {
    if (!site.owner.startsWith("java.lang.")) {
      return false;
    }
    String member = site.owner + "." + site.name;
    return READERS.contains(member)
        || (!properties.isEmpty() && PROPERTY_OTHERS.contains(member))
        || (!variables.isEmpty() && ENV_OTHERS.contains(member));
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    String operation = call.callee.member.name;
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
    if (call.receiver instanceof ProcessBuilder builder) {
      synchronized (adjusted) {
        if (adjusted.add(builder)) {
          overlay(builder.environment(), variables);
        }
      }
      return call.proceed();
    }
    if (operation.equals("getenv")) {
      initializers.read(ENV + "*");
      return variables.isEmpty()
          ? System.getenv()
          : Collections.unmodifiableMap(overlay(new HashMap<>(System.getenv()), variables));
    }
    initializers.read(PROPERTY + "*");
    if (operation.equals("getProperties")) {
      return properties.isEmpty() ? System.getProperties() : new ScopedProperties(properties);
    }
    return overlay(
        new HashMap<>((Map<String, String>) Objects.requireNonNull(call.proceed())), properties);
  }

  private static Map<String, String> overlay(
      Map<String, String> base, Map<String, Optional<String>> own) {
    own.forEach((name, value) -> base.compute(name, (key, old) -> value.orElse(null)));
    return base;
  }
}
