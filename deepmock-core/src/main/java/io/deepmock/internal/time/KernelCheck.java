package io.deepmock.internal.time;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Confirms through Linux that threads are asleep. The kernel marks a thread as runnable the moment
 * that it is woken. So if each is seen asleep, and none has used any CPU from before the first look
 * until after the last, none has a wake-up pending.
 */
final class KernelCheck {
  /** The system property with which deepmock's stress run takes the other way. */
  private static final String PORTABLE = "deepmock.time.portable";

  private static final File TASKS = new File("/proc/self/task");
  private static final int MAX_MISSES = 20;

  private final Map<Thread, Task> tasks = new HashMap<>();
  private final byte[] buffer = new byte[64];
  private int misses =
      Boolean.getBoolean(PORTABLE) || !new File("/proc/thread-self/schedstat").exists()
          ? MAX_MISSES
          : 0;

  private record Task(String id, RandomAccessFile stat) {}

  boolean isAvailable() {
    return misses < MAX_MISSES;
  }

  boolean areAsleep(List<Watched> threads, Set<Thread> alive) {
    forgetAllBut(alive);
    try {
      List<Watched> unread = threads.stream().filter(one -> !one.awaitsSignal()).toList();
      if (!findTasks(unread)) {
        return false;
      }
      for (Watched one : unread) {
        if (!isAsleep(Objects.requireNonNull(tasks.get(one.thread)).stat())) {
          return false;
        }
      }
    } catch (IOException ended) {
      return false;
    }
    return threads.stream().allMatch(Watched::hasNotRun);
  }

  /** The state follows the thread's name, which is in brackets and may hold anything. */
  private boolean isAsleep(RandomAccessFile stat) throws IOException {
    stat.seek(0);
    int at = stat.read(buffer) - 3;
    while (at > 0 && buffer[at] != ')') {
      at--;
    }
    return at > 0 && buffer[at + 2] == 'S';
  }

  /**
   * Java does not tell a thread's id in the kernel. Its CPU time does, being exact to the
   * nanosecond.
   */
  private boolean findTasks(List<Watched> threads) throws IOException {
    List<Watched> unknown = threads.stream().filter(one -> !tasks.containsKey(one.thread)).toList();
    if (unknown.isEmpty()) {
      return true;
    }
    Set<String> ids =
        new HashSet<>(List.of(Objects.requireNonNullElse(TASKS.list(), new String[0])));
    tasks.values().forEach(task -> ids.remove(task.id()));
    Map<String, List<String>> byCpuTime =
        ids.stream().collect(Collectors.groupingBy(KernelCheck::cpuTimeOf));
    for (Watched one : unknown) {
      List<String> found = byCpuTime.getOrDefault(Long.toString(one.cpu), List.of());
      if (!one.hasNotRun()) {
        return false;
      }
      if (found.size() != 1) {
        misses++;
        return false;
      }
      tasks.put(
          one.thread,
          new Task(
              found.get(0), new RandomAccessFile(new File(TASKS, found.get(0) + "/stat"), "r")));
      misses = 0;
    }
    return true;
  }

  private static String cpuTimeOf(String id) {
    try (InputStream in = new FileInputStream(new File(TASKS, id + "/schedstat"))) {
      String line = new String(in.readNBytes(64), StandardCharsets.US_ASCII);
      return line.substring(0, Math.max(0, line.indexOf(' ')));
    } catch (IOException ended) {
      return "";
    }
  }

  private void forgetAllBut(Set<Thread> alive) {
    for (Thread thread : List.copyOf(tasks.keySet())) {
      if (!alive.contains(thread)) {
        try {
          Objects.requireNonNull(tasks.remove(thread)).stat().close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  void close() {
    forgetAllBut(Set.of());
  }
}
