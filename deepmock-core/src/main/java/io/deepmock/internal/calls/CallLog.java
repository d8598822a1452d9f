package io.deepmock.internal.calls;

import io.deepmock.internal.member.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** One scope's calls, in the order they began. Past {@link #LIMIT}, calls are only counted. */
public final class CallLog {
  static final int LIMIT = 500_000;

  private final Map<Object, Map<Member, List<Overflow>>> overflowBySource = new IdentityHashMap<>();
  private final List<Overflow> overflows = new ArrayList<>();
  private RecordedCall[] calls = new RecordedCall[16];
  private int size;
  private long total;
  private int waiting;
  private boolean closed;

  /** The calls past the limit that have one member, patch and mock. The latest stands for them. */
  static final class Overflow {
    RecordedCall latest;
    long count;
    long position;

    Overflow(RecordedCall latest) {
      this.latest = latest;
    }
  }

  /** How many calls were not kept, and the latest of them. */
  record Dropped(RecordedCall latest, long count) {}

  /** The log at one moment. The dropped calls are in the order of their latest. */
  record Snapshot(List<RecordedCall> kept, List<Dropped> dropped, long total) {

    /** This one with the calls that nothing patched, each where it began. */
    Snapshot with(Snapshot unpatched) {
      if (unpatched.kept.isEmpty()) {
        return this;
      }
      List<RecordedCall> merged = new ArrayList<>(kept.size() + unpatched.kept.size());
      int next = 0;
      for (RecordedCall call : unpatched.kept) {
        while (next < Math.min(call.position, kept.size())) {
          merged.add(kept.get(next++));
        }
        merged.add(call);
      }
      merged.addAll(kept.subList(next, kept.size()));
      return new Snapshot(
          merged,
          Stream.concat(dropped.stream(), unpatched.dropped.stream()).toList(),
          total + unpatched.total);
    }
  }

  public synchronized void add(RecordedCall call) {
    if (closed) {
      return;
    }
    total++;
    if (size < LIMIT) {
      if (size == calls.length) {
        calls = Arrays.copyOf(calls, Math.min(LIMIT, size * 2));
      }
      calls[size++] = call;
    } else {
      Overflow overflow = overflowOf(call);
      overflow.latest = call;
      overflow.count++;
      overflow.position = total;
    }
    if (waiting > 0) {
      notifyAll();
    }
  }

  private Overflow overflowOf(RecordedCall call) {
    List<Overflow> similar =
        overflowBySource
            .computeIfAbsent(call.mock == null ? call.patch : call.mock, source -> new HashMap<>())
            .computeIfAbsent(call.member, member -> new ArrayList<>(1));
    for (Overflow overflow : similar) {
      if (overflow.latest.patch == call.patch) {
        return overflow;
      }
    }
    Overflow overflow = new Overflow(call);
    similar.add(overflow);
    overflows.add(overflow);
    return overflow;
  }

  // Entries are never overwritten, so the array can be read outside the lock.
  synchronized Snapshot snapshot() {
    List<Dropped> dropped =
        overflows.stream()
            .sorted(Comparator.comparingLong(one -> one.position))
            .map(one -> new Dropped(one.latest, one.count))
            .toList();
    return new Snapshot(Arrays.asList(calls).subList(0, size), dropped, total);
  }

  synchronized int size() {
    return size;
  }

  /** Waits for the next call, but no longer than this. The caller's loop looks at the log again. */
  @SuppressWarnings("WaitNotInLoop")
  synchronized void awaitCall(long nanos) throws InterruptedException {
    waiting++;
    try {
      TimeUnit.NANOSECONDS.timedWait(this, nanos);
    } finally {
      waiting--;
    }
  }

  /** How many calls each patch has in the log. */
  public Map<Object, Long> countsByPatch() {
    Snapshot snapshot = snapshot();
    Map<Object, Long> counts = new IdentityHashMap<>();
    snapshot.kept().forEach(call -> counts.merge(call.patch, 1L, Long::sum));
    snapshot.dropped().forEach(some -> counts.merge(some.latest().patch, some.count(), Long::sum));
    return counts;
  }

  public synchronized void reset() {
    calls = new RecordedCall[16];
    size = 0;
    overflowBySource.clear();
    overflows.clear();
  }

  /** Later calls are not recorded. The log stays readable. */
  public synchronized void close() {
    closed = true;
  }
}
