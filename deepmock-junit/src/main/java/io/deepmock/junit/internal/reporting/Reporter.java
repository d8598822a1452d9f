package io.deepmock.junit.internal.reporting;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Ledger;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Mirror;
import io.deepmock.junit.internal.descriptor.Refusal;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;

/**
 * Tells the Launcher what happened. A class may run in many scopes, but it is started and finished
 * once, with the worst of its results. What was planned and never reported fails.
 */
public final class Reporter {
  private final EngineExecutionListener listener;
  private final @Nullable ClassLoader context = Thread.currentThread().getContextClassLoader();
  private final Map<UniqueId, Entry> entries = new HashMap<>();
  private final Ledger<UniqueId> ledger = new Ledger<>();

  private static final class Entry {
    final TestDescriptor descriptor;
    final @Nullable Entry parent;
    boolean started;
    boolean ended;
    @Nullable String skipReason;
    TestExecutionResult result = TestExecutionResult.successful();

    Entry(TestDescriptor descriptor, @Nullable Entry parent) {
      this.descriptor = descriptor;
      this.parent = parent;
    }

    UniqueId id() {
      return descriptor.getUniqueId();
    }

    boolean isSuccessful() {
      return result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
    }
  }

  public Reporter(TestDescriptor root, EngineExecutionListener listener) {
    this.listener = listener;
    plan(root, null);
  }

  private void plan(TestDescriptor descriptor, @Nullable Entry parent) {
    Entry entry = new Entry(descriptor, parent);
    entries.put(entry.id(), entry);
    ledger.plan(entry.id(), parent == null ? null : parent.id());
    descriptor.getChildren().forEach(child -> plan(child, entry));
  }

  private Entry entry(UniqueId id) {
    return Objects.requireNonNull(entries.get(id), id::toString);
  }

  public synchronized boolean knows(UniqueId id) {
    return entries.containsKey(id);
  }

  /** This id, or the nearest above it, that the Launcher knows of and that passes. */
  public synchronized UniqueId nearest(UniqueId id, Predicate<TestDescriptor> wanted) {
    Entry entry = entries.get(id);
    return entry != null && (entry.parent == null || wanted.test(entry.descriptor))
        ? id
        : nearest(id.removeLastSegment(), wanted);
  }

  /** Whether this is a test, and nothing is known yet of how it went. */
  public synchronized boolean isWaitingTest(UniqueId id) {
    Entry entry = entries.get(id);
    return entry != null && entry.descriptor.isTest() && !isReached(entry);
  }

  /** Whether a condition has turned off this, or something around it. */
  public synchronized boolean isSkipped(UniqueId id) {
    Entry entry = entry(nearest(id, any -> true));
    while (entry != null && (entry.skipReason == null || entry.started)) {
      entry = entry.parent;
    }
    return entry != null;
  }

  public synchronized boolean hasFailed(UniqueId id) {
    return knows(id) && entry(id).result.getStatus() == TestExecutionResult.Status.FAILED;
  }

  /** Adds a row or dynamic test, unless an earlier scope has. */
  public synchronized void register(TestDescriptor made) {
    if (!knows(made.getUniqueId())) {
      Entry parent = entry(made.getUniqueId().removeLastSegment());
      Mirror mirror = Mirror.detached(made);
      mirror.setParent(parent.descriptor);
      plan(mirror, parent);
      tell(() -> listener.dynamicTestRegistered(mirror));
    }
  }

  /** A container may be started by many scopes, and a test by only one. */
  public synchronized void start(UniqueId id) {
    Entry entry = entry(id);
    if (entry.descriptor.isTest() && ledger.isReported(id)) {
      addResult(
          entry.ended ? Objects.requireNonNull(entry.parent).id() : id,
          TestExecutionResult.failed(Ledger.doubled(entry.descriptor.getDisplayName())));
    }
    start(entry);
  }

  private void start(@Nullable Entry entry) {
    if (entry != null && ledger.report(entry.id())) {
      start(entry.parent);
      entry.started = true;
      tell(() -> listener.executionStarted(entry.descriptor));
    }
  }

  /** It shows as skipped, unless some scope starts it. */
  public synchronized void noteSkip(UniqueId id, String reason) {
    entry(id).skipReason = reason;
    ledger.excuse(id);
  }

  public synchronized void addResult(UniqueId id, TestExecutionResult result) {
    Entry entry = entry(id);
    Throwable known = entry.result.getThrowable().orElse(null);
    Throwable added = result.getThrowable().orElse(null);
    if (result.getStatus().compareTo(entry.result.getStatus()) > 0) {
      entry.result = result;
      ledger.excuse(id);
    } else if (known != null
        && added != null
        && !known.toString().equals(added.toString())
        && known.getSuppressed().length < 10) {
      known.addSuppressed(added);
    }
  }

  /** Ends this and all below it, once no scope has anything more to say of them. */
  public synchronized void settle(UniqueId id) {
    Entry entry = entries.get(id);
    if (entry == null || entry.ended) {
      return;
    }
    if (ledger.isLost(id) && ledger.childrenOf(id).isEmpty() && entry.parent != null) {
      addResult(id, TestExecutionResult.failed(Ledger.lost(entry.descriptor.getDisplayName())));
    }
    String reason = entry.skipReason;
    if (reason != null && !entry.started && entry.isSuccessful()) {
      start(entry.parent);
      entry.ended = ledger.report(id);
      tell(() -> listener.executionSkipped(entry.descriptor, reason));
    } else if (isReached(entry) || ledger.isLost(id)) {
      start(entry);
      for (UniqueId child : ledger.childrenOf(id)) {
        if (reason != null && !isReached(entry(child))) {
          noteSkip(child, reason);
        }
        settle(child);
      }
      entry.ended = true;
      tell(() -> listener.executionFinished(entry.descriptor, entry.result));
    }
  }

  private static boolean isReached(Entry entry) {
    return entry.started || entry.skipReason != null || !entry.isSuccessful();
  }

  public synchronized void refuse(Refusal refusal) {
    start(refusal.getUniqueId());
    refusal.getChildren().forEach(child -> refuse((Refusal) child));
    String reason = refusal.reason();
    if (reason != null) {
      addResult(refusal.getUniqueId(), TestExecutionResult.failed(new MisuseException(reason)));
    }
    settle(refusal.getUniqueId());
  }

  public synchronized void publish(
      UniqueId id, BiConsumer<EngineExecutionListener, TestDescriptor> event) {
    tell(() -> event.accept(listener, entry(nearest(id, any -> true)).descriptor));
  }

  /** A listener that loads classes must not get a scope's. Outside one, it may set the loader. */
  private void tell(Runnable event) {
    Thread thread = Thread.currentThread();
    ClassLoader inner = thread.getContextClassLoader();
    if (!TestScope.isOrIsBelowAScope(inner)) {
      event.run();
      return;
    }
    thread.setContextClassLoader(context);
    try {
      event.run();
    } finally {
      thread.setContextClassLoader(inner);
    }
  }
}
