package io.deepmock.junit.internal.execution;

import io.deepmock.MisuseException;
import io.deepmock.junit.internal.descriptor.Mirror;
import io.deepmock.junit.internal.jupiter.ExtensionDetection;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.reporting.FileEntry;
import org.junit.platform.engine.reporting.ReportEntry;

/**
 * Passes on the events of one nested run. Its subjects, and all below them, are its own to report.
 * The containers above them are shared with other runs, so their results are only collected.
 */
final class NestedEvents implements EngineExecutionListener {
  private final Execution run;
  private final Reporter reporter;
  private final List<UniqueId> subjects;
  private final Map<UniqueId, TestExecutionResult> above =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private final int depth;
  private volatile UnaryOperator<Throwable> export = failure -> failure;
  private volatile boolean skippedAbove;

  /** The subjects are children of one parent. */
  NestedEvents(Execution run, List<UniqueId> subjects) {
    this.run = run;
    this.subjects = subjects;
    reporter = run.reporter;
    depth = subjects.get(0).getSegments().size();
  }

  void exportWith(UnaryOperator<Throwable> exporter) {
    export = exporter;
  }

  private boolean isAbove(TestDescriptor descriptor) {
    return descriptor.getUniqueId().getSegments().size() < depth;
  }

  private UniqueId known(TestDescriptor descriptor) {
    if (!reporter.knows(descriptor.getUniqueId())) {
      descriptor.getParent().ifPresent(this::known);
      reporter.register(Mirror.detached(descriptor));
    }
    return descriptor.getUniqueId();
  }

  @Override
  public void dynamicTestRegistered(TestDescriptor descriptor) {
    known(descriptor);
  }

  @Override
  public void executionStarted(TestDescriptor descriptor) {
    ExtensionDetection.end();
    reporter.start(known(descriptor));
  }

  @Override
  public void executionSkipped(TestDescriptor descriptor, String reason) {
    reporter.noteSkip(known(descriptor), reason);
    if (isAbove(descriptor)) {
      skippedAbove = true;
    } else {
      reporter.finish(descriptor.getUniqueId());
    }
  }

  @Override
  public void executionFinished(TestDescriptor descriptor, TestExecutionResult result) {
    UniqueId id = known(descriptor);
    if (result.getStatus() != TestExecutionResult.Status.SUCCESSFUL) {
      Throwable failure = result.getThrowable().map(export).orElse(null);
      TestExecutionResult outer =
          result.getStatus() == TestExecutionResult.Status.FAILED
              ? TestExecutionResult.failed(failure)
              : TestExecutionResult.aborted(failure);
      if (isAbove(descriptor)) {
        above.put(id, outer);
      } else {
        reporter.addResult(id, outer);
      }
    }
    // A lone subject waits for the scope to close, which may yet fail it.
    if (!isAbove(descriptor) && !subjects.equals(List.of(id))) {
      reporter.finish(id);
    }
  }

  @Override
  public void reportingEntryPublished(TestDescriptor descriptor, ReportEntry entry) {
    reporter.publish(
        known(descriptor), (listener, mirror) -> listener.reportingEntryPublished(mirror, entry));
  }

  @Override
  public void fileEntryPublished(TestDescriptor descriptor, FileEntry file) {
    reporter.publish(
        known(descriptor), (listener, mirror) -> listener.fileEntryPublished(mirror, file));
  }

  /**
   * Settles the subjects. {@code failure} is what went wrong outside Jupiter, in opening or
   * closing.
   */
  void end(@Nullable TestExecutionResult failure) {
    List<UniqueId> unrun = subjects.stream().filter(id -> !reporter.hasReported(id)).toList();
    // A skipped test leaves its fixture's patches unused, and that is no failure.
    TestExecutionResult left = skippedAbove ? null : failure;
    if (!unrun.isEmpty() && !skippedAbove) {
      // What kept a test from running, such as its @BeforeAll, is that test's own failure.
      TestExecutionResult cause =
          above.isEmpty() ? failure : above.remove(above.keySet().iterator().next());
      left = cause == failure ? null : failure;
      unrun.forEach(id -> settle(id, cause));
    }
    UniqueId owner =
        nearestKnown(subjects.size() == 1 ? subjects.get(0) : subjects.get(0).removeLastSegment());
    if (left != null) {
      reporter.addResult(owner, left);
    }
    above.forEach(
        (id, result) ->
            reporter.addResult(id.equals(run.discovery.getUniqueId()) ? owner : id, result));
    subjects.forEach(reporter::finishIfReached);
  }

  private void settle(UniqueId subject, @Nullable TestExecutionResult cause) {
    if (cause != null) {
      TemplateRows template = run.rowsOf(subject.removeLastSegment());
      List<Mirror> rows = template == null ? null : template.rows();
      if (rows != null) {
        rows.stream().filter(row -> row.getUniqueId().equals(subject)).forEach(reporter::register);
      }
      reporter.addResult(nearestKnown(subject), cause);
    } else if (reporter.knows(subject)) {
      reporter.addResult(
          subject,
          TestExecutionResult.failed(
              new MisuseException(
                  "Jupiter did not find this test in the scope's copy of its class, so it did not run.\nCheck that withoutAnnotations and replace leave the test as it is.")));
    }
  }

  private UniqueId nearestKnown(UniqueId start) {
    UniqueId id = start;
    while (!reporter.knows(id)) {
      id = id.removeLastSegment();
    }
    return id;
  }
}
