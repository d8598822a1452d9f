package io.deepmock.internal.integration;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.internal.scope.Session;
import io.deepmock.internal.spi.Settings;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Session} behind the seam. The options are no part of its identity. */
final class SessionScope implements TestScope {
  private static final AtomicBoolean HAS_READ_AHEAD = new AtomicBoolean();

  private final Session session;
  private final ScopeOptions options;

  private SessionScope(Session session, ScopeOptions options) {
    this.session = session;
    this.options = options;
  }

  static TestScope open(ScopeOptions options, List<Class<?>> testClasses) {
    Class<?> test = testClasses.get(0);
    List<Class<?>> holders = new ArrayList<>(testClasses);
    holders.addAll(options.setups);
    Settings settings = options.settingsFor(test);
    Session session = Session.open(settings, test, holders, options.services, options.wasAskedFor);
    return new SessionScope(session, options);
  }

  static void expect(ScopeOptions options, Class<?> test) {
    if (Runtime.getRuntime().availableProcessors() > 1 && !HAS_READ_AHEAD.getAndSet(true)) {
      Thread reader =
          new Thread(
              () -> {
                try {
                  Session.readAhead(options.settingsFor(test), test);
                } catch (RuntimeException | LinkageError reportedWhenItOpens) {
                  // The scope itself will meet the same problem, and can tell the test.
                }
              },
              "deepmock-plan");
      reader.setDaemon(true);
      reader.start();
    }
  }

  static @Nullable TestScope around(@Nullable Session session) {
    return session == null ? null : new SessionScope(session, ScopeOptions.NONE);
  }

  @Override
  public Visit enter() {
    ClassLoader outer = session.enter();
    return () -> session.exit(outer);
  }

  @Override
  public void setUp() throws Throwable {
    options.skipped.forEach(type -> session.scope().skipInitializer(type));
    for (Class<?> setup : options.setups) {
      build(twinOf(setup)).run(session.scope());
    }
  }

  private static MockScope.Body build(Class<?> setup) {
    try {
      Constructor<?> constructor = setup.getDeclaredConstructor();
      constructor.setAccessible(true);
      return (MockScope.Body) constructor.newInstance();
    } catch (InvocationTargetException e) {
      throw new MisuseException(
          "The setup class "
              + setup.getName()
              + " cannot be built: its constructor threw "
              + e.getCause()
              + ".\nMove that work into its run method, or mend it.",
          e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new MisuseException(
          "The setup class "
              + setup.getName()
              + " cannot be built.\nMake it a top-level or static class that is not abstract, with a constructor that has no parameters.",
          e);
    }
  }

  @Override
  public MockScope mockScope() {
    return session.scope();
  }

  @Override
  public ClassLoader loader() {
    return session.loader();
  }

  @Override
  public Class<?> twinOf(Class<?> type) {
    try {
      return type.isPrimitive() ? type : Class.forName(type.getName(), false, session.loader());
    } catch (ClassNotFoundException e) {
      throw new MisuseException(
          type.getName()
              + " has no class file that the test's loader can find, so the scope cannot use it.\nUse a compiled class of the test's.",
          e);
    }
  }

  @Override
  public Throwable bringOut(Throwable failure) {
    return session.export(failure);
  }

  @Override
  public Throwable bringIn(Throwable failure) {
    return session.bringIn(failure);
  }

  @Override
  public void repeats(Supplier<List<Method>> beforeAll) {
    session.repeats(
        () ->
            Stream.concat(
                    beforeAll.get().stream(),
                    options.setups.stream()
                        .flatMap(setup -> Stream.of(setup.getMethods()))
                        .filter(method -> method.getName().equals("run")))
                .toList());
  }

  @Override
  public void hideMethods(String className, Predicate<String> methods, Hiding how) {
    session
        .loader()
        .classes()
        .editMethods(
            className,
            flags ->
                how == Hiding.AS_SYNTHETIC
                    ? flags.withSynthetic(methods)
                    : flags.withoutAnnotations(methods));
  }

  @Override
  public void guard(Collection<String> classNames, Guard guard) {
    session.guardWith(guard);
    session.loader().classes().guard(classNames);
  }

  @Override
  public Runnable setAside() {
    return session.setAside();
  }

  @Override
  public Visit overlook() {
    return session.jvmChanges().overlook()::run;
  }

  @Override
  public void verify(boolean isLast) {
    session.verify(isLast);
  }

  @Override
  public Throwable explain(Throwable failure) {
    return session.explain(failure);
  }

  @Override
  public boolean hasLoaded(String className) {
    return session.loader().askedFor().contains(className)
        && session.loader().blueprint().isIsolated(className);
  }

  @Override
  public Redirection redirection() {
    return new Redirection(session);
  }

  @Override
  public void onClose(Runnable action) {
    session.onClose(action);
  }

  @Override
  public void close() {
    session.close();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SessionScope scope && scope.session == session;
  }

  @Override
  public int hashCode() {
    return session.hashCode();
  }
}
