package io.deepmock.junit.internal.reporting;

import io.deepmock.MisuseException;
import io.deepmock.junit.internal.descriptor.Mirror;
import io.deepmock.junit.internal.descriptor.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;

/**
 * Tells the Launcher what happened. A class may run in many scopes, but it is started and finished
 * once, with the worst of its results.
 */
public final class Reporter {
  private final EngineExecutionListener listener;
  private final @Nullable ClassLoader context = Thread.currentThread().getContextClassLoader();
  private final Map<UniqueId, Entry> entries = new HashMap<>();

  private static final class Entry {
    final TestDescriptor descriptor;
    boolean started;
    boolean ended;
    @Nullable String skipReason;
    TestExecutionResult result = TestExecutionResult.successful();

    Entry(TestDescriptor descriptor) {
      this.descriptor = descriptor;
    }
  }

  public Reporter(TestDescriptor root, EngineExecutionListener listener) {
    this.listener = listener;
    root.accept(descriptor -> entries.put(descriptor.getUniqueId(), new Entry(descriptor)));
  }

  private Entry entry(UniqueId id) {
    return Objects.requireNonNull(entries.get(id), id::toString);
  }

  public synchronized boolean knows(UniqueId id) {
    return entries.containsKey(id);
  }

  /** Whether this has started or been skipped. */
  public synchronized boolean hasReported(UniqueId id) {
    Entry entry = entries.get(id);
    return entry != null && (entry.started || entry.ended);
  }

  public synchronized boolean hasFailed(UniqueId id) {
    return knows(id) && entry(id).result.getStatus() == TestExecutionResult.Status.FAILED;
  }

  /** Adds a row or dynamic test, unless an earlier scope has. */
  public synchronized void register(Mirror mirror) {
    UniqueId id = mirror.getUniqueId();
    if (!knows(id)) {
      start(id.removeLastSegment());
      entry(id.removeLastSegment()).descriptor.addChild(mirror);
      entries.put(id, new Entry(mirror));
      tell(() -> listener.dynamicTestRegistered(mirror));
    }
  }

  public synchronized void start(UniqueId id) {
    Entry entry = entry(id);
    if (!entry.started) {
      if (knows(parentOf(id)) && !parentOf(id).equals(id)) {
        start(parentOf(id));
      }
      entry.started = true;
      tell(() -> listener.executionStarted(entry.descriptor));
    }
  }

  private static UniqueId parentOf(UniqueId id) {
    return id.getSegments().size() == 1 ? id : id.removeLastSegment();
  }

  /** It shows as skipped, unless some scope starts it. */
  public synchronized void noteSkip(UniqueId id, String reason) {
    entry(id).skipReason = reason;
  }

  public synchronized void addResult(UniqueId id, TestExecutionResult result) {
    Entry entry = entry(id);
    Throwable known = entry.result.getThrowable().orElse(null);
    Throwable added = result.getThrowable().orElse(null);
    if (result.getStatus().compareTo(entry.result.getStatus()) > 0) {
      entry.result = result;
    } else if (known != null
        && added != null
        && !known.toString().equals(added.toString())
        && known.getSuppressed().length < 10) {
      known.addSuppressed(added);
    }
  }

  public synchronized void finish(UniqueId id) {
    Entry entry = entry(id);
    String reason = entry.skipReason;
    if (entry.ended) {
      return;
    }
    if (reason != null
        && !entry.started
        && entry.result.getStatus() == TestExecutionResult.Status.SUCCESSFUL) {
      start(parentOf(id));
      tell(() -> listener.executionSkipped(entry.descriptor, reason));
    } else {
      start(id);
      if (reason != null) {
        for (TestDescriptor child : List.copyOf(entry.descriptor.getChildren())) {
          noteSkip(child.getUniqueId(), reason);
          finish(child.getUniqueId());
        }
      }
      tell(() -> listener.executionFinished(entry.descriptor, entry.result));
    }
    entry.ended = true;
  }

  public synchronized void refuse(Refusal refusal) {
    start(refusal.getUniqueId());
    refusal.getChildren().forEach(child -> refuse((Refusal) child));
    String reason = refusal.reason();
    if (reason != null) {
      addResult(refusal.getUniqueId(), TestExecutionResult.failed(new MisuseException(reason)));
    }
    finish(refusal.getUniqueId());
  }

  /** Ends a container if something in it was reported; else it is left to a skipped parent. */
  public synchronized void finishIfReached(UniqueId id) {
    Entry entry = entries.get(id);
    if (entry != null
        && (entry.started
            || entry.skipReason != null
            || entry.result.getStatus() != TestExecutionResult.Status.SUCCESSFUL)) {
      finish(id);
    }
  }

  public synchronized void publish(
      UniqueId id, BiConsumer<EngineExecutionListener, TestDescriptor> event) {
    tell(() -> event.accept(listener, entry(id).descriptor));
  }

  /** A listener that loads classes must not get a scope's. */
  private void tell(Runnable event) {
    Thread thread = Thread.currentThread();
    ClassLoader inner = thread.getContextClassLoader();
    thread.setContextClassLoader(context);
    try {
      event.run();
    } finally {
      thread.setContextClassLoader(inner);
    }
  }
}
