package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Invocation;
import java.io.File;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Gives a scope's environment variables to the processes that isolated code starts. */
final class ChildProcesses {
  static final Set<String> MEMBERS =
      Set.of(
          "java.lang.ProcessBuilder.environment",
          "java.lang.ProcessBuilder.start",
          "java.lang.ProcessBuilder.startPipeline",
          "java.lang.Runtime.exec");

  private final Map<String, Optional<String>> variables;

  /** For each builder, the values that it was given by us. */
  private final Map<ProcessBuilder, Map<String, Optional<String>>> given = new WeakHashMap<>();

  ChildProcesses(Map<String, Optional<String>> variables) {
    this.variables = variables;
  }

  @Nullable Object intercept(Invocation call) throws Throwable {
    if (call.receiver instanceof Runtime runtime) {
      return exec(runtime, call);
    }
    for (Object builder :
        call.args.length == 1 && call.args[0] instanceof List<?> pipeline
            ? pipeline
            : Collections.singletonList(call.receiver)) {
      if (builder instanceof ProcessBuilder real) {
        adjust(real);
      }
    }
    return call.proceed();
  }

  /** A variable that the code has set or removed on the builder stays as the code left it. */
  private synchronized void adjust(ProcessBuilder builder) {
    Map<String, String> environment = builder.environment();
    Map<String, Optional<String>> before = given.computeIfAbsent(builder, key -> new HashMap<>());
    variables.forEach(
        (name, value) -> {
          Optional<String> inherited =
              before.getOrDefault(name, Optional.ofNullable(System.getenv(name)));
          if (inherited.equals(Optional.ofNullable(environment.get(name)))) {
            environment.compute(name, (key, old) -> value.orElse(null));
            before.put(name, value);
          }
        });
  }

  /** With no variables of its own, the process inherits the scope's. */
  @SuppressWarnings("deprecation")
  private @Nullable Object exec(Runtime runtime, Invocation call) throws Throwable {
    if ((call.args.length > 1 && call.args[1] != null) || call.args[0] == null) {
      return call.proceed();
    }
    String[] inherited =
        Environment.overlay(new HashMap<>(System.getenv()), variables).entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .toArray(String[]::new);
    File directory = call.args.length > 2 ? (File) call.args[2] : null;
    return call.args[0] instanceof String command
        ? runtime.exec(command, inherited, directory)
        : runtime.exec((String[]) call.args[0], inherited, directory);
  }
}
