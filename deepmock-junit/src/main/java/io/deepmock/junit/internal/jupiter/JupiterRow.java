package io.deepmock.junit.internal.jupiter;

import io.deepmock.internal.integration.Internals;
import io.deepmock.internal.integration.RowValues;
import io.deepmock.junit.internal.extension.EngineGuard;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * A row that a template has made and not yet run. Jupiter has no API for what one holds, so all
 * that depends on its fields is here.
 */
public final class JupiterRow {
  private static final List<Class<?>> OUTCOME_LISTENERS =
      List.of(
          TestExecutionExceptionHandler.class,
          AfterTestExecutionCallback.class,
          AfterEachCallback.class,
          InvocationInterceptor.class,
          TestWatcher.class);

  private final TestDescriptor descriptor;
  private final @Nullable Object context;

  /** Null unless it is a row of a parameterized test or class. */
  private final @Nullable Object @Nullable [] arguments;

  /** Arguments that any scope can use. */
  public record PlainArguments(List<@Nullable Object> values) {}

  /** Each scope may have an enum class of its own. */
  private record Constant(String type, int ordinal) {}

  public JupiterRow(TestDescriptor descriptor) {
    this.descriptor = descriptor;
    context = Internals.field(descriptor, "invocationContext");
    Object held = isJupiters("Parameterized") ? Internals.field(context, "arguments") : null;
    // From JUnit 5.12, the array is inside another object.
    Object all = held instanceof Object[] ? held : Internals.field(held, "all");
    arguments = all instanceof Object[] values ? values : null;
  }

  private boolean isJupiters(String kind) {
    return context != null
        && context.getClass().getName().startsWith("org.junit.jupiter.")
        && context.getClass().getSimpleName().startsWith(kind);
  }

  public TestDescriptor descriptor() {
    return descriptor;
  }

  /** What tells this row from the others, apart from its name. */
  public @Nullable Object contents() {
    return arguments != null ? arguments : isJupiters("") ? null : context;
  }

  /** The arguments that Jupiter would close after this row. */
  public List<AutoCloseable> closeables() {
    List<AutoCloseable> closeables = new ArrayList<>();
    for (Object argument : arguments == null ? new Object[0] : arguments) {
      Object payload = argument instanceof Named<?> named ? named.getPayload() : argument;
      if (payload instanceof AutoCloseable closeable && closesArguments()) {
        closeables.add(closeable);
      }
    }
    return closeables;
  }

  private boolean closesArguments() {
    TestSource source = descriptor.getSource().orElseThrow();
    return source instanceof MethodSource test
        ? AnnotationSupport.findAnnotation(test.getJavaMethod(), ParameterizedTest.class)
            .map(ParameterizedTest::autoCloseArguments)
            .orElse(false)
        : AnnotationSupport.findAnnotation(
                ((ClassSource) source).getJavaClass(), ParameterizedClass.class)
            .map(annotation -> annotation.autoCloseArguments())
            .orElse(false);
  }

  /** The extensions through which the template may learn how this row ended, as to retry it. */
  public List<Class<?>> outcomeListeners() {
    List<Class<?>> own = new ArrayList<>();
    if (descriptor.getSource().orElse(null) instanceof MethodSource test) {
      AnnotationSupport.findRepeatableAnnotations(test.getJavaMethod(), ExtendWith.class)
          .forEach(extendWith -> own.addAll(List.of(extendWith.value())));
    }
    if (own.stream().noneMatch(TestTemplateInvocationContextProvider.class::isAssignableFrom)) {
      // The provider is registered elsewhere, and may be anything.
      return OUTCOME_LISTENERS;
    }
    if (context instanceof TestTemplateInvocationContext row) {
      row.getAdditionalExtensions().forEach(extension -> own.add(extension.getClass()));
    }
    return OUTCOME_LISTENERS.stream()
        .filter(
            kind ->
                own.stream()
                    .filter(type -> type != EngineGuard.class)
                    .anyMatch(kind::isAssignableFrom))
        .toList();
  }

  /** Null unless {@link #as} can make this row again in another scope. */
  @SuppressWarnings("EnumOrdinal") // Both sides have the same class file.
  public @Nullable PlainArguments plainArguments() {
    if (arguments == null) {
      return isJupiters("Repeated") ? new PlainArguments(List.of()) : null;
    }
    List<@Nullable Object> values = new ArrayList<>();
    for (Object argument : arguments) {
      if (argument instanceof Enum<?> constant) {
        values.add(new Constant(constant.getDeclaringClass().getName(), constant.ordinal()));
      } else if (RowValues.isPlain(argument)) {
        values.add(argument);
      } else {
        return null;
      }
    }
    return new PlainArguments(values);
  }

  /** Another row of this row's method; null if this JUnit does not let us make one. */
  public @Nullable JupiterRow as(
      UniqueId id, PlainArguments plain, int total, @Nullable ClassLoader scope) {
    if (context == null || !(descriptor.getSource().orElse(null) instanceof MethodSource test)) {
      return null;
    }
    int number = Integer.parseInt(id.getLastSegment().getValue().substring(1));
    try {
      Object other =
          arguments == null
              ? repetition(context, number, total)
              : row(context, number, plain, scope);
      TestDescriptor made =
          (TestDescriptor)
              Internals.rebuilt(
                  descriptor, id, test.getJavaClass(), test.getJavaMethod(), other, number);
      made.setParent(descriptor.getParent().orElseThrow());
      return new JupiterRow(made);
    } catch (ReflectiveOperationException otherVersion) {
      return null;
    }
  }

  private static Object repetition(Object first, int number, int total)
      throws ReflectiveOperationException {
    Object info = Internals.field(first, "repetitionInfo");
    if (!(info instanceof RepetitionInfo known)) {
      throw new NoSuchFieldException("repetitionInfo");
    }
    return Internals.rebuilt(
        first, Internals.rebuilt(info, number, total, known.getFailureThreshold()));
  }

  private static Object row(
      Object first, int number, PlainArguments plain, @Nullable ClassLoader scope)
      throws ReflectiveOperationException {
    @Nullable Object[] values = plain.values().toArray();
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Constant constant) {
        values[i] =
            Class.forName(constant.type(), true, scope).getEnumConstants()[constant.ordinal()];
      }
    }
    return Internals.rebuilt(first, values, Arguments.of(values), number);
  }

  /**
   * A repetition counts the failures before it, for {@link RepetitionInfo} and for the threshold.
   * Those were in other scopes.
   */
  @SuppressWarnings("NullAway") // Its watcher only counts, and reads neither argument.
  public void tellOfEarlierFailures(int failures) {
    if (isJupiters("Repeated") && context instanceof TestTemplateInvocationContext repetition) {
      for (Extension extension : repetition.getAdditionalExtensions()) {
        for (int i = 0; i < failures && extension instanceof TestWatcher watcher; i++) {
          watcher.testFailed(null, null);
        }
      }
    }
  }
}
