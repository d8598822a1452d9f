package io.deepmock;

import io.deepmock.internal.spi.Settings;
import java.lang.annotation.Annotation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a scope is built. Immutable: each method returns a changed copy.
 *
 * <p>With no configuration your own classes are isolated: every class directory on the class path,
 * the jar that holds the test, and jars that share the test's base package. Libraries and the JDK
 * are shared.
 */
public final class DeepMockConfig {
  private final Settings settings;

  DeepMockConfig(Settings settings) {
    this.settings = settings;
  }

  Settings settings() {
    return settings;
  }

  /** The project's defaults: what {@link #configure} set, or else {@code deepmock.properties}. */
  public static DeepMockConfig defaults() {
    return Backends.defaults(Backends.caller());
  }

  /** Sets the project's defaults, for the whole JVM. */
  public static void configure(DeepMockConfig config) {
    Backends.configure(Backends.present(config, "configuration").settings);
  }

  /** Undoes {@link #configure}. */
  public static void reset() {
    Backends.configure(null);
  }

  /**
   * Also re-defines these packages (with their subpackages) or classes, from any jar. The name
   * {@code "*"} means every library but the test tools.
   */
  public DeepMockConfig isolate(String... packagesOrClasses) {
    return withRules(packagesOrClasses, true);
  }

  /** Never re-defines these. Where this and {@link #isolate} both apply, the longer name wins. */
  public DeepMockConfig share(String... packagesOrClasses) {
    return withRules(packagesOrClasses, false);
  }

  private DeepMockConfig withRules(String[] names, boolean isolate) {
    Settings changed = settings;
    for (String given : Backends.present(names, "list of names")) {
      String name = Settings.ruleName(Backends.present(given, "package or class name"), isolate);
      if (name == null) {
        throw Backends.misuse(
            "\"" + given + "\" is not a package or class name.",
            "Give one name for each argument, such as \"com.acme\" or \"com.acme.Cache\".");
      }
      changed = changed.withRule(name, isolate);
    }
    return new DeepMockConfig(changed);
  }

  /** Says where your classes are, in place of the default. The test's own class stays isolated. */
  public DeepMockConfig roots(Path... directoriesOrJars) {
    List<Path> roots = new ArrayList<>();
    for (Path root : Backends.present(directoriesOrJars, "list of roots")) {
      roots.add(Backends.present(root, "root").toAbsolutePath().normalize());
    }
    if (roots.isEmpty()) {
      throw Backends.misuse("roots() was given no path.", "Name a class directory or a jar.");
    }
    return new DeepMockConfig(settings.withRoots(roots));
  }

  /** Makes an unused patch, stale state or an unpatched call on a mock fail the test. */
  public DeepMockConfig strict() {
    return new DeepMockConfig(settings.with(Settings.Switch.STRICT, true));
  }

  /**
   * At close, undoes what isolated code changed in the JVM itself: system properties, the default
   * locale and time zone, the standard streams, logging, and the JDK's other defaults.
   */
  public DeepMockConfig restoringJvm() {
    return new DeepMockConfig(settings.with(Settings.Switch.RESTORE_JVM, true));
  }

  /** Gives every isolated class every hook, whatever the test is seen to use. */
  public DeepMockConfig withEveryHook() {
    return new DeepMockConfig(settings.with(Settings.Switch.EVERY_HOOK, true));
  }

  /** Makes time {@linkplain MockScope#virtualTime() virtual} from the start of the scope. */
  public DeepMockConfig withVirtualTime() {
    return new DeepMockConfig(settings.with(Settings.Switch.VIRTUAL_TIME, true));
  }

  /** Adds a fixture that runs first, before anything else is initialized. */
  public DeepMockConfig setup(MockScope.Body fixture) {
    return new DeepMockConfig(settings.withSetup(Backends.present(fixture, "fixture")));
  }

  /** Defines the named class from the fake's code, also when the real one is absent. */
  public DeepMockConfig replaceClass(String className, Class<?> fake) {
    return new DeepMockConfig(
        settings.withReplacement(
            Backends.present(className, "class name"), Backends.present(fake, "fake").getName()));
  }

  /** Takes this annotation off isolated classes, their members and their parameters. */
  public DeepMockConfig withoutAnnotation(Class<? extends Annotation> annotation) {
    return new DeepMockConfig(
        settings.withoutAnnotation(Backends.present(annotation, "annotation").getName()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeepMockConfig config && settings.equals(config.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return "DeepMockConfig" + settings;
  }
}
