package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.jupiter.ExtensionDetection;
import io.deepmock.junit.internal.jupiter.NestedConfiguration;
import io.deepmock.junit.internal.reporting.Reporter;
import java.util.function.Consumer;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.FileEntry;
import org.junit.platform.engine.reporting.ReportEntry;

/** Hands each event of Jupiter's to its task. What Jupiter says of a test itself is passed on. */
final class Events implements EngineExecutionListener {
  private final Reporter reporter;
  private final NestedConfiguration configuration;
  private final Consumer<TestExecutionResult> ofRoot;

  Events(
      Reporter reporter, NestedConfiguration configuration, Consumer<TestExecutionResult> ofRoot) {
    this.reporter = reporter;
    this.configuration = configuration;
    this.ofRoot = ofRoot;
  }

  @Override
  public void dynamicTestRegistered(TestDescriptor descriptor) {
    if (!(descriptor instanceof Task)) {
      reporter.register(descriptor);
    }
  }

  @Override
  public void executionStarted(TestDescriptor descriptor) {
    ExtensionDetection.end();
    if (descriptor instanceof Task task) {
      task.started();
    } else {
      configuration.endStartUp();
    }
  }

  /** A root is skipped only when the run is cancelled. */
  @Override
  public void executionSkipped(TestDescriptor descriptor, String reason) {
    if (descriptor instanceof Task task) {
      task.skipped(reason);
    } else {
      reporter.noteSkip(descriptor.getUniqueId(), reason);
    }
  }

  @Override
  public void executionFinished(TestDescriptor descriptor, TestExecutionResult result) {
    if (descriptor instanceof Task task) {
      task.finished(result);
    } else {
      ofRoot.accept(result);
    }
  }

  @Override
  public void reportingEntryPublished(TestDescriptor descriptor, ReportEntry entry) {
    reporter.publish(
        descriptor.getUniqueId(),
        (listener, shown) -> listener.reportingEntryPublished(shown, entry));
  }

  @Override
  public void fileEntryPublished(TestDescriptor descriptor, FileEntry file) {
    reporter.publish(
        descriptor.getUniqueId(), (listener, shown) -> listener.fileEntryPublished(shown, file));
  }
}
