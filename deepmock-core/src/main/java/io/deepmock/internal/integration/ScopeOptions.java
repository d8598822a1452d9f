package io.deepmock.internal.integration;

import io.deepmock.MisuseException;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.scope.ScopeBackend;
import io.deepmock.internal.spi.Settings;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a test's annotations ask of its scope. Attributes are read by name, so each framework's
 * annotation needs only to have those of {@code @IsolatedMocks}.
 */
public final class ScopeOptions {
  /** The project's defaults alone. */
  public static final ScopeOptions NONE = new ScopeOptions(List.of(), false, null, true, List.of());

  final List<Class<?>> skipped;
  final List<Class<?>> setups;
  final boolean wasAskedFor;
  final List<String> services;
  private final List<Annotation> annotations;
  private final boolean isBare;
  private final @Nullable List<String> allBut;

  private ScopeOptions(
      List<Annotation> annotations,
      boolean isBare,
      @Nullable List<String> allBut,
      boolean wasAskedFor,
      List<String> services) {
    this.wasAskedFor = wasAskedFor;
    this.services = services;
    this.allBut = allBut;
    this.annotations = annotations;
    this.isBare = isBare;
    skipped = isBare ? List.of() : classes("skipInitializers");
    setups = isBare ? List.of() : classes("setup");
  }

  /** These options with a nearer annotation, which adds to them and decides {@code per}. */
  public ScopeOptions and(Annotation nearer) {
    if (wasAskedFor
        && !annotations.isEmpty()
        && annotations.get(annotations.size() - 1).equals(nearer)) {
      return this;
    }
    return new ScopeOptions(
        Stream.concat(annotations.stream(), Stream.of(nearer)).toList(),
        isBare,
        allBut,
        true,
        services);
  }

  /** The same classes, but nothing runs first. */
  public ScopeOptions withoutSetUp() {
    return new ScopeOptions(annotations, true, allBut, wasAskedFor, services);
  }

  /**
   * Isolates libraries too, apart from the classes that match one of these names with {@code *} in
   * them.
   */
  public ScopeOptions isolatingAllBut(List<String> wildcards) {
    return new ScopeOptions(annotations, isBare, List.copyOf(wildcards), wasAskedFor, services);
  }

  /** For a test that has asked for its scope by its runner. */
  public ScopeOptions asked() {
    return new ScopeOptions(annotations, isBare, allBut, true, services);
  }

  /**
   * For a scope that no annotation asked for: it gets hooks for patches only if its test may use
   * them.
   */
  public ScopeOptions unasked() {
    return new ScopeOptions(annotations, isBare, allBut, false, services);
  }

  /** For a framework that gives the scope to the providers of this service, which no test names. */
  public ScopeOptions sharedWith(Class<?> service) {
    return new ScopeOptions(annotations, isBare, allBut, wasAskedFor, List.of(service.getName()));
  }

  public boolean isPerClass() {
    return !annotations.isEmpty()
        && read(annotations.get(annotations.size() - 1), "per").toString().equals("CLASS");
  }

  /**
   * Whether any of the user's code runs before this test class, by an annotation or the project's
   * defaults.
   */
  public boolean hasSetUp(Class<?> test) {
    return !setups.isEmpty() || !settingsFor(test).setups().isEmpty();
  }

  Settings settingsFor(Class<?> test) {
    Settings settings = new ScopeBackend().defaults(test);
    for (Annotation annotation : annotations) {
      for (String key : List.of("isolate", "share")) {
        for (String name : (String[]) read(annotation, key)) {
          String normal = Settings.ruleName(name, key.equals("isolate"));
          if (normal == null) {
            throw new MisuseException(
                "\""
                    + name
                    + "\" in @"
                    + annotation.annotationType().getSimpleName()
                    + " is not a package or class name.\nGive one name for each string, such as \"com.acme\".");
          }
          settings = settings.withRule(normal, key.equals("isolate"));
        }
      }
      for (Annotation replace : (Annotation[]) read(annotation, "replace")) {
        settings =
            settings.withReplacement(
                (String) read(replace, "name"), ((Class<?>) read(replace, "with")).getName());
      }
      for (Settings.Switch each : Settings.Switch.values()) {
        settings =
            settings.with(each, settings.is(each) || (Boolean) read(annotation, each.attribute));
      }
    }
    settings = Frameworks.adapt(settings, test);
    for (Class<?> dropped : classes("withoutAnnotations")) {
      settings = settings.withoutAnnotation(dropped.getName());
    }
    settings = allBut == null ? settings : settings.isolatingAllBut(allBut);
    return isBare ? settings.withoutSetups() : settings;
  }

  private List<Class<?>> classes(String attribute) {
    Set<Class<?>> all = new LinkedHashSet<>();
    for (Annotation annotation : annotations) {
      Collections.addAll(all, (Class<?>[]) read(annotation, attribute));
    }
    return List.copyOf(all);
  }

  private static Object read(Annotation annotation, String attribute) {
    try {
      return annotation.annotationType().getMethod(attribute).invoke(annotation);
    } catch (InvocationTargetException e) {
      throw Traces.rethrow(Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(annotation.annotationType().getName() + " lacks " + attribute, e);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ScopeOptions options
        && options.annotations.equals(annotations)
        && options.isBare == isBare
        && options.wasAskedFor == wasAskedFor
        && options.services.equals(services)
        && Objects.equals(options.allBut, allBut);
  }

  @Override
  public int hashCode() {
    return annotations.hashCode();
  }
}
