package io.deepmock.internal.scope;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.OpenScope;
import io.deepmock.internal.boundary.Bodies;
import io.deepmock.internal.boundary.Boundary;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.cleanup.JvmChanges;
import io.deepmock.internal.dispatch.Redirects;
import io.deepmock.internal.hook.EntryGuard;
import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.Project;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.plan.Planner;
import io.deepmock.internal.rewrite.HookPlan;
import io.deepmock.internal.spi.Settings;
import io.deepmock.internal.time.ScopeTime;
import io.deepmock.internal.tools.GroovyCode;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scope's life: opening it, running bodies in it, judging how they ended, and closing it. */
public final class Session implements OpenScope {
  /** The system property with which deepmock's own tests run a second time. */
  private static final String EVERY_HOOK = "deepmock.every-hook";

  private final Wiring wiring;
  private final Scope scope;
  private final Boundary boundary;
  private final boolean strict;
  private final boolean forOneBody;
  private final AtomicBoolean closed = new AtomicBoolean();
  private final Queue<Runnable> onClose = new ConcurrentLinkedQueue<>();
  private volatile boolean failed;

  private Session(Blueprint blueprint, Class<?> test, Settings settings, boolean forOneBody) {
    strict = settings.is(Settings.Switch.STRICT);
    this.forOneBody = forOneBody;
    wiring = new Wiring(blueprint, settings, this, test.getName());
    scope = new Scope(wiring);

    boundary =
        new Boundary(Objects.requireNonNull(test.getClassLoader()), wiring.loader, wiring::isMock);
  }

  /**
   * Opens a scope for a test framework, and runs its set-up bodies.
   *
   * @param others other classes whose code will run in the scope
   * @param services as for {@link Planner.Users}
   */
  public static Session open(
      Settings settings,
      Class<?> test,
      List<Class<?>> others,
      List<String> services,
      boolean wasAskedFor) {
    return open(
        settings,
        test,
        others,
        false,
        (blueprint, classes) ->
            new Planner.Users(classes, services, wasAskedFor || !settings.setups().isEmpty()));
  }

  /** Opens a scope for one body. With none, any body may come later, so it gets every hook. */
  static Session open(Settings settings, Class<?> test, @Nullable Object body) {
    return open(
        body == null ? settings.with(Settings.Switch.EVERY_HOOK, true) : settings,
        test,
        List.of(),
        body != null,
        (blueprint, classes) -> {
          classes.addAll(Planner.around(Objects.requireNonNull(body), blueprint));
          return new Planner.Users(classes, List.of(), true);
        });
  }

  private static Session open(
      Settings settings,
      Class<?> test,
      List<Class<?>> others,
      boolean forOneBody,
      BiFunction<Blueprint, List<String>, Planner.Users> users) {
    List<Class<?>> holders = new ArrayList<>(List.of(test));
    holders.addAll(others);
    for (Object setup : settings.setups()) {
      holders.add(setup.getClass());
    }
    Blueprint blueprint = Project.of(test).blueprint(settings, test, holders);
    Session session = new Session(blueprint, test, settings, forOneBody);
    boolean isVirtual = settings.is(Settings.Switch.VIRTUAL_TIME);
    try {
      // An integration with an API of its own names members that no plan can know.
      if (!settings.is(Settings.Switch.EVERY_HOOK)
          && settings.allBut() == null
          && !Boolean.getBoolean(EVERY_HOOK)) {
        List<String> names = new ArrayList<>();
        for (Class<?> holder : holders) {
          names.add(ClassModel.holderOf(holder));
        }
        HookPlan plan = Planner.plan(blueprint, users.apply(blueprint, names), Wiring::hooksFor);
        session
            .loader()
            .classes()
            .follow(isVirtual ? blueprint.derive(plan, () -> plan.with(ScopeTime.keys())) : plan);
      }
      if (isVirtual) {
        session.scope.virtualTime();
      }
      session.wiring.routes.recordAll(Planner.questionsOf(blueprint, holders));
      for (Object setup : settings.setups()) {
        session.execute(setup, false, false);
      }
    } catch (Throwable failure) {
      session.close();
      throw failure;
    }
    return session;
  }

  /** Does the part of opening a first scope that only fills caches. */
  public static void readAhead(Settings settings, Class<?> test) {
    Blueprint blueprint = Project.of(test).blueprint(settings, test, List.of());
    HookPlan plan =
        Planner.plan(
            blueprint,
            new Planner.Users(List.of(test.getName()), List.of(), false),
            Wiring::hooksFor);
    Optional.ofNullable(blueprint.isolated(test.getName()))
        .ifPresent(model -> blueprint.rewritten(model, plan));
  }

  /** The session whose scope defined this class, or null. */
  public static @Nullable Session of(Class<?> type) {
    return definedBy(type.getClassLoader());
  }

  private static @Nullable Session definedBy(@Nullable ClassLoader loader) {
    return loader instanceof ScopeLoader own && own.sink() instanceof HookEntry hooks
        ? hooks.wiring.session
        : null;
  }

  /**
   * The session of the nearest isolated code on the stack; with none there, of the thread's
   * context.
   */
  public static @Nullable Session current() {
    Session ofCode =
        StackWalker.getInstance(
                Set.of(
                    StackWalker.Option.RETAIN_CLASS_REFERENCE,
                    StackWalker.Option.SHOW_HIDDEN_FRAMES))
            .walk(
                frames ->
                    frames
                        .map(frame -> of(frame.getDeclaringClass()))
                        .filter(Objects::nonNull)
                        .findFirst())
            .orElse(null);
    return ofCode == null ? definedBy(Thread.currentThread().getContextClassLoader()) : ofCode;
  }

  public void skipInitializers(Predicate<String> classNames) {
    wiring.initializers.skipAll(classNames);
  }

  public Redirects redirects() {
    return wiring.routes.redirects;
  }

  public MockScope scope() {
    wiring.loader.classes().requireAnyHook("A test that uses its MockScope");
    return scope;
  }

  public ScopeLoader loader() {
    return wiring.loader;
  }

  /** Adds something to do at close, before the scope's leftovers are released. */
  public void onClose(Runnable action) {
    onClose.add(action);
  }

  @Override
  public void run(MockScope.Body body) {
    execute(Misuse.present(body, "body"), false, forOneBody);
  }

  @Override
  @SuppressWarnings({"unchecked", "NullAway"})
  public <T extends @Nullable Object> T call(MockScope.Computation<T> body) {
    return (T) execute(Misuse.present(body, "body"), true, forOneBody);
  }

  private @Nullable Object execute(Object body, boolean returnsValue, boolean isLast) {
    wiring.patches.requireOpen();
    GroovyCode.refuseProxyOfClosure(body, "a scope's body");
    boolean fromInside = body.getClass().getClassLoader() == wiring.loader;
    Object result = null;
    Throwable failure = null;
    boolean entered = false;
    ClassLoader outer = enter();
    try {
      if (fromInside) {
        return Bodies.run(body, returnsValue, scope);
      }
      MockScope.Computation<@Nullable Object> linked = boundary.enter(body, returnsValue);
      entered = true;
      result = linked.call(scope);
      verify(isLast);
    } catch (Throwable thrown) {
      if (fromInside) {
        throw Traces.rethrow(thrown);
      }
      failure = explain(thrown);
    } finally {
      exit(outer);
    }
    try {
      if (isLast) {
        wiring.maps.restore();
      }
      result = entered ? boundary.leave(failure == null ? result : null, !isLast) : null;
    } catch (MisuseException refusal) {
      if (failure == null) {
        failed = true;
        throw refusal;
      }
      failure.addSuppressed(refusal);
    } finally {
      failure = failure == null ? null : boundary.leaveWith(failure);
      if (isLast) {
        release();
      }
    }
    if (failure != null) {
      throw Traces.rethrow(failure);
    }
    return result;
  }

  /** Makes the scope this thread's context, and returns what {@link #exit} needs. */
  public @Nullable ClassLoader enter() {
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(wiring.loader);
    wiring.initializers.setTestThread(Thread.currentThread());
    wiring.virtualTime.visit(true);
    return outer;
  }

  public void exit(@Nullable ClassLoader outer) {
    wiring.virtualTime.visit(false);
    Thread.currentThread().setContextClassLoader(outer);
  }

  /** Takes back for now what closing would undo in the JVM. Returns what does it again. */
  public Runnable setAside() {
    Runnable changes = wiring.jvmChanges.setAside();
    Runnable setOnce = wiring.setOnce.takeBack();
    return () -> {
      changes.run();
      setOnce.run();
    };
  }

  public JvmChanges jvmChanges() {
    return wiring.jvmChanges;
  }

  /** The guard is asked by the classes that {@code HookedClasses.guard} names. */
  public void guardWith(EntryGuard guard) {
    wiring.hooks.guard = guard;
  }

  /** Throws if the scope did not do what the test asked of it. */
  public void verify(boolean isLast) {
    Throwable stall = failed ? null : wiring.virtualTime.stall(null);
    if (stall != null) {
      throw Traces.rethrow(explain(stall));
    }
    wiring.checkReach();
    if (strict && isLast && !failed) {
      // A framework may ask before it closes the scope, and is then told once.
      failed = true;
      Strictness.verify(wiring);
      failed = false;
    }
  }

  /** Adds the likely causes to a failure. */
  public Throwable explain(Throwable thrown) {
    failed = true;
    Throwable stall = wiring.virtualTime.stall(thrown);
    if (stall != null) {
      return stall;
    }
    try {
      if (!(thrown instanceof MisuseException)) {
        wiring.checkReach();
      }
    } catch (MisuseException likelyCause) {
      thrown.addSuppressed(likelyCause);
    }
    return wiring.diagnosis.explain(thrown);
  }

  /** Notes that an earlier scope of the same test class ran these methods too. */
  public void repeats(Supplier<List<Method>> methods) {
    wiring.diagnosis.setRepeated(
        () ->
            methods.get().stream()
                .map(
                    method ->
                        new Ref(
                            method.getDeclaringClass().getName(),
                            method.getName(),
                            MethodType.methodType(
                                    method.getReturnType(), method.getParameterTypes())
                                .toMethodDescriptorString(),
                            false))
                .toList());
  }

  /** The scope's own version of a failure that another scope has exported. */
  public Throwable bringIn(Throwable exported) {
    return boundary.enterWith(exported);
  }

  /** For a failure that a test framework caught inside the scope: the one to report outside. */
  public Throwable export(Throwable thrown) {
    Throwable failure = explain(thrown);
    ClassLoader inner = Thread.currentThread().getContextClassLoader();
    try {
      Thread.currentThread().setContextClassLoader(wiring.loader.getParent());
      return boundary.leaveWith(failure);
    } finally {
      Thread.currentThread().setContextClassLoader(inner);
    }
  }

  @Override
  public void close() {
    if (closed.get()) {
      return;
    }
    try {
      if (!wiring.maps.isEmpty()) {
        // The map may be the scope's copy of one outside.
        boundary.refresh();
        wiring.maps.restore();
        boundary.leave(null, true);
      }
      if (!failed) {
        verify(true);
      }
    } finally {
      release();
    }
  }

  private void release() {
    if (closed.compareAndSet(false, true)) {
      try {
        for (Runnable action : onClose) {
          action.run();
        }
      } finally {
        wiring.patches.close();
        wiring.virtualTime.close();
        wiring.files.close();
        wiring.environment.close();
        wiring.jvmChanges.undo();
        var unused = wiring.setOnce.takeBack();
        wiring.leftovers.release(boundary::hasCrossed);
      }
    }
  }
}
