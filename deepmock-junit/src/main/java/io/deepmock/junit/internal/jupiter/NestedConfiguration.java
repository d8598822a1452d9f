package io.deepmock.junit.internal.jupiter;

import io.deepmock.junit.internal.extension.Attempts;
import io.deepmock.junit.internal.extension.ScopeParameters;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.ConfigurationParameters;

/** The project's JUnit configuration, with what a nested run of Jupiter needs on top. */
public final class NestedConfiguration implements ConfigurationParameters {
  private static final String PARALLEL = "junit.jupiter.execution.parallel.enabled";

  private static final String DETECTION = "junit.jupiter.extensions.autodetection.";

  private final ConfigurationParameters project;
  private final Map<String, Optional<String>> own = new ConcurrentHashMap<>();

  public NestedConfiguration(ConfigurationParameters project, boolean mayBeParallel) {
    this.project = project;
    String ours = ScopeParameters.class.getName() + "," + Attempts.class.getName();
    if (detectsExtensions(project)) {
      own.put(
          DETECTION + "include",
          project.get(DETECTION + "include").map(theirs -> theirs + "," + ours));
    } else {
      own.put(DETECTION + "enabled", Optional.of("true"));
      own.put(DETECTION + "include", Optional.of(ours));
      own.put(DETECTION + "exclude", Optional.empty());
    }
    if (!mayBeParallel) {
      own.put(PARALLEL, Optional.of("false"));
    }
  }

  /** For a discovery whose order is not used. An orderer may not work once the run has begun. */
  public NestedConfiguration withoutClassOrder() {
    own.put("junit.jupiter.testclass.order.default", Optional.empty());
    return this;
  }

  /** Jupiter has read what it needs to start. Extensions get the project's own settings. */
  public void endStartUp() {
    own.clear();
  }

  public static boolean detectsExtensions(ConfigurationParameters project) {
    return project.getBoolean(DETECTION + "enabled").orElse(false);
  }

  @Override
  public Optional<String> get(String key) {
    return own.getOrDefault(key, project.get(key));
  }

  @Override
  public Optional<Boolean> getBoolean(String key) {
    return get(key).map(Boolean::parseBoolean);
  }

  @Override
  public Set<String> keySet() {
    return Stream.concat(project.keySet().stream(), own.keySet().stream())
        .filter(key -> get(key).isPresent())
        .collect(Collectors.toSet());
  }

  // JUnit 5 declares this, and JUnit 6 does not.
  @SuppressWarnings({"MissingOverride", "deprecation"})
  public int size() {
    return keySet().size();
  }
}
