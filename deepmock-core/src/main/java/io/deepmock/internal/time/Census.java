package io.deepmock.internal.time;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether all threads of a scope wait.
 *
 * <p>A thread is the scope's while it has the scope as its context loader, or if isolated code has
 * started it. Any pool's idle worker, and any new thread, may be on its way to such code, so those
 * are watched too.
 */
final class Census {
  /** The lock of each condition that isolated code has made. */
  final Map<Object, ReentrantLock> locks = Collections.synchronizedMap(new WeakHashMap<>());

  private final Timeline timeline;
  private final ScopeLoader loader;
  private final Supplier<Set<Thread>> visitors;
  private final Set<Thread> started = ConcurrentHashMap.newKeySet();
  private final Set<Thread> strangers = Collections.newSetFromMap(new WeakHashMap<>());
  private final Map<Thread, Watched> watched = new HashMap<>();
  private final KernelCheck kernel = new KernelCheck();

  /** The visitors are the threads on which a test is running in the scope. */
  Census(Timeline timeline, ScopeLoader loader, Supplier<Set<Thread>> visitors) {
    this.timeline = timeline;
    this.loader = loader;
    this.visitors = visitors;
    Threads.all().stream().filter(thread -> !isPoolsWorker(thread)).forEach(strangers::add);
  }

  private static boolean isPoolsWorker(Thread thread) {
    return thread instanceof ForkJoinWorkerThread
        || (thread != Thread.currentThread()
            && thread.getState() != Thread.State.RUNNABLE
            && !Threads.isTheJvms(thread)
            && Stream.of(thread.getStackTrace())
                .anyMatch(
                    frame ->
                        frame.getMethodName().matches("getTask|mainLoop")
                            && Jdk.covers(frame.getClassName())));
  }

  void adopt(Thread thread) {
    started.add(thread);
  }

  Set<Thread> visitors() {
    return visitors.get();
  }

  boolean isOwn(Thread thread) {
    return scopeOf(thread) == loader
        || timeline.waits().containsKey(thread)
        || started.contains(thread)
        || visitors().contains(thread);
  }

  private static @Nullable ClassLoader scopeOf(Thread thread) {
    ClassLoader context = thread.getContextClassLoader();
    while (context != null && !(context instanceof ScopeLoader)) {
      context = context.getParent();
    }
    return context;
  }

  List<Thread> own() {
    return threads().stream()
        .filter(thread -> isOwn(thread) && !Threads.isTheJvms(thread))
        .toList();
  }

  boolean isIsolated(StackTraceElement frame) {
    return loader.blueprint().isIsolated(frame.getClassName());
  }

  /** The JVM's list lacks virtual threads, and those that are just ending. */
  private Set<Thread> threads() {
    // A thread reads as terminated a moment before it is no longer alive, and wakes those that join
    // it.
    started.removeIf(thread -> thread.getState() == Thread.State.TERMINATED && !thread.isAlive());
    Set<Thread> threads = new LinkedHashSet<>(Threads.all());
    threads.addAll(timeline.waits().keySet());
    started.stream().filter(Thread::isAlive).forEach(threads::add);
    return threads;
  }

  private boolean mayJoin(Thread thread) {
    if (thread instanceof ForkJoinWorkerThread worker) {
      ForkJoinPool pool = worker.getPool();
      // A test runner's own pool is of no concern. A worker that another scope holds is, while
      // tasks are waiting for one.
      return pool == ForkJoinPool.commonPool()
          ? scopeOf(thread) == null
              || pool.getQueuedSubmissionCount() + pool.getQueuedTaskCount() > 0
          : scopeOf(thread) == null
              && visitors().stream()
                  .noneMatch(
                      visitor ->
                          visitor instanceof ForkJoinWorkerThread own && own.getPool() == pool);
    }
    return scopeOf(thread) == null
        && !strangers.contains(thread)
        && !thread.getName().startsWith("TestNG")
        && !thread.getName().startsWith("junit-");
  }

  boolean areAllWaiting() {
    if (visitors().isEmpty() || !areWaitsPending()) {
      return false;
    }
    long threadsStarted = Threads.BEAN.getTotalStartedThreadCount();
    Set<Thread> threads = threads();
    watched.keySet().retainAll(threads);
    List<Watched> unconfirmed = new ArrayList<>();
    for (Thread thread : threads) {
      Wait wait = timeline.waits().get(thread);
      boolean isOwn = isOwn(thread);
      if ((wait != null && wait.kind == Wait.Kind.SLEEP)
          || Threads.isTheJvms(thread)
          || !(isOwn || mayJoin(thread))) {
        continue;
      }
      Watched one = watched.computeIfAbsent(thread, key -> new Watched(key, locks));
      if (!one.seemsToWait(wait, this::isInitializerAsleep)) {
        if (isOwn || !one.hasOtherWork()) {
          return false;
        }
      } else if (!isVirtual(thread)) {
        unconfirmed.add(one);
      }
    }
    boolean areAsleep =
        kernel.isAvailable()
            ? kernel.areAsleep(unconfirmed, threads)
            : ProbeCheck.areAsleep(unconfirmed, timeline.waits());
    return areAsleep
        && areWaitsPending()
        && threadsStarted == Threads.BEAN.getTotalStartedThreadCount();
  }

  /** Such a thread's state is changed by whoever wakes it, and its carrier is watched. */
  private static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  private boolean areWaitsPending() {
    boolean arePending = true;
    // Each is asked, since asking wakes a sleeper whose test has passed.
    for (Wait wait : timeline.waits().values()) {
      arePending &=
          !wait.isEnding()
              && (wait.kind != Wait.Kind.SLEEP || wait.thread.getState() == Thread.State.WAITING);
    }
    return arePending;
  }

  private boolean isInitializerAsleep() {
    return timeline.waits().keySet().stream()
        .flatMap(thread -> Stream.of(thread.getStackTrace()))
        .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
  }

  void close() {
    kernel.close();
    watched.clear();
    started.clear();
  }
}
