package io.deepmock.junit.internal.jupiter;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Internals;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryListener;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;

/**
 * Calls Jupiter's engine. The request types have gained members between JUnit versions, so requests
 * are derived from the Launcher's own, whatever they hold.
 */
public final class Jupiter {
  public static final String ID = "junit-jupiter";

  private static final @Nullable TestEngine ENGINE = load();

  private Jupiter() {}

  private static @Nullable TestEngine load() {
    return ServiceLoader.load(TestEngine.class, Jupiter.class.getClassLoader()).stream()
        .filter(
            provider ->
                provider.type().getName().equals("org.junit.jupiter.engine.JupiterTestEngine"))
        .map(ServiceLoader.Provider::get)
        .findFirst()
        .orElse(null);
  }

  public static boolean isPresent() {
    return ENGINE != null;
  }

  /** Discovers under our own root, so that Jupiter's descriptors have the ids of our mirrors. */
  public static TestDescriptor discover(
      UniqueId root, EngineDiscoveryRequest base, Overrides overrides) {
    InvocationHandler handler =
        (proxy, method, args) ->
            switch (method.getName()) {
              case "getSelectorsByType" ->
                  overrides.selectors().stream().filter(((Class<?>) args[0])::isInstance).toList();
              case "getFiltersByType" ->
                  overrides.keepsFilters() ? Forwarding.call(base, method, args) : List.of();
              case "getConfigurationParameters" -> overrides.configuration();
              case "getDiscoveryListener" -> overrides.listener();
              default -> Forwarding.call(base, method, args);
            };
    Object request =
        Proxy.newProxyInstance(
            EngineDiscoveryRequest.class.getClassLoader(),
            new Class<?>[] {EngineDiscoveryRequest.class},
            handler);
    return Objects.requireNonNull(ENGINE).discover((EngineDiscoveryRequest) request, root);
  }

  /** What a discovery does not take from the Launcher's request. */
  public record Overrides(
      List<? extends DiscoverySelector> selectors,
      boolean keepsFilters,
      ConfigurationParameters configuration,
      EngineDiscoveryListener listener) {}

  /** A configuration parameter as this root of Jupiter's has it, which a suite may have set. */
  public static Optional<String> settingOf(TestDescriptor root, String key) {
    Object settings = Internals.field(Internals.field(root, "configuration"), "delegate");
    return Internals.field(settings, "configurationParameters")
            instanceof ConfigurationParameters own
        ? own.get(key)
        : Optional.empty();
  }

  public static void execute(ExecutionRequest request) {
    Objects.requireNonNull(ENGINE).execute(request);
  }

  /** A request that keeps the Launcher's output directory, store and cancellation token. */
  public static ExecutionRequest request(
      ExecutionRequest base,
      TestDescriptor root,
      EngineExecutionListener listener,
      ConfigurationParameters configuration) {
    try {
      List<Object> args = new ArrayList<>(List.of(root, listener, configuration));
      for (Method getter : RequestFactory.GETTERS) {
        args.add(getter.invoke(base));
      }
      return (ExecutionRequest) RequestFactory.CREATE.invoke(null, args.toArray());
    } catch (ReflectiveOperationException e) {
      throw new MisuseException(
          "deepmock cannot start Jupiter on this version of JUnit.\nUse JUnit 5.10 or later, or 6.",
          e);
    }
  }

  private static final class RequestFactory {
    static final Method CREATE =
        Arrays.stream(ExecutionRequest.class.getMethods())
            .filter(method -> method.getName().equals("create"))
            .max(
                Comparator.comparingInt(Method::getParameterCount)
                    .thenComparing(method -> !method.isAnnotationPresent(Deprecated.class)))
            .orElseThrow();
    static final List<Method> GETTERS =
        Arrays.stream(CREATE.getParameterTypes()).skip(3).map(RequestFactory::getterOf).toList();

    private static Method getterOf(Class<?> type) {
      return Arrays.stream(ExecutionRequest.class.getMethods())
          .filter(method -> method.getReturnType() == type && method.getParameterCount() == 0)
          .findFirst()
          .orElseThrow();
    }
  }
}
