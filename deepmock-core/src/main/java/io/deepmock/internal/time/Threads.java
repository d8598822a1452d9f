package io.deepmock.internal.time;

import io.deepmock.internal.classpath.Jdk;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.regex.Pattern;

/** What the JVM tells of its threads. */
final class Threads {
  static final ThreadMXBean BEAN = ManagementFactory.getThreadMXBean();

  private static final Pattern FRAMEWORKS =
      Pattern.compile(
          "(org\\.junit|junit|org\\.testng|org\\.spockframework|org\\.apache\\.maven\\.surefire|org\\.gradle)\\..*");

  /** Where a thread waits for others, or for work, though the JDK gives that wait a time-out. */
  private static final Pattern IDLE =
      Pattern.compile(
          "java\\.util\\.(concurrent\\.(ThreadPoolExecutor\\.getTask|ForkJoinPool\\.(awaitWork|deactivate)|DelayScheduler\\.loop|\\w+\\.close)|TimerThread\\.mainLoop)|java\\.lang\\.ref\\.ReferenceQueue\\.remove");

  private Threads() {}

  @SuppressWarnings("deprecation") // JDK 17 has no threadId.
  static long idOf(Thread thread) {
    return thread.getId();
  }

  static List<Thread> all() {
    ThreadGroup root = Jdk.rootThreadGroup();
    for (int room = 64; ; room *= 4) {
      Thread[] threads = new Thread[room];
      int count = root.enumerate(threads);
      if (count < room) {
        return Arrays.asList(threads).subList(0, count);
      }
    }
  }

  /** In nanoseconds; negative if the JVM does not tell. */
  static long cpuTimeOf(Thread thread) {
    return BEAN.isThreadCpuTimeSupported() ? BEAN.getThreadCpuTime(idOf(thread)) : -1;
  }

  /** Nanoseconds that grow while this thread runs. */
  static long ownWork() {
    long cpu = cpuTimeOf(Thread.currentThread());
    return cpu < 0 ? System.nanoTime() : cpu;
  }

  /**
   * Whether the thread belongs to the JVM itself, as the one that unblocks virtual threads does.
   */
  static boolean isTheJvms(Thread thread) {
    ThreadGroup group = thread.getThreadGroup();
    return thread instanceof Keeper
        || thread.getClass().getName().equals("jdk.internal.misc.InnocuousThread")
        || (group != null
            && group.getParent() == null
            && !(thread instanceof ForkJoinWorkerThread));
  }

  /**
   * Whether a timed wait with this stack is for work, or is a test framework's time-out. Any other
   * is a real sleep.
   */
  static boolean isIdle(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (IDLE.matcher(frame.getClassName() + "." + frame.getMethodName()).matches()) {
        return true;
      }
      if (!Jdk.covers(frame.getClassName())) {
        return isOfAFramework(frame);
      }
    }
    return false;
  }

  static boolean isOfAFramework(StackTraceElement frame) {
    return FRAMEWORKS.matcher(frame.getClassName()).matches();
  }
}
