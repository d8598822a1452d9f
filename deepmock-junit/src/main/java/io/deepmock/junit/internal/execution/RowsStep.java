package io.deepmock.junit.internal.execution;

import io.deepmock.MisuseException;
import io.deepmock.junit.internal.descriptor.Discovered;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Mirror;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;

/** A parameterized or repeated test or class whose rows get scopes of their own. */
final class RowsStep extends Step {
  private final Discovered template;
  private final List<Step> perRow;
  private final int failureThreshold;

  RowsStep(Execution run, Discovered template) {
    super(run, List.of(template), template.getUniqueId());
    this.template = template;
    perRow = plan(run, template.members(), true);
    failureThreshold =
        AnnotationSupport.findAnnotation(Optional.ofNullable(template.method), RepeatedTest.class)
            .map(RepeatedTest::failureThreshold)
            .orElse(Integer.MAX_VALUE);
  }

  @Override
  void runBelow(UniqueId parent) {
    Rows rows = new Rows(idBelow(parent));
    rows.runFirst().forEach(rows::run);
    rows.end();
  }

  /** Jupiter's own templates know their rows before any has run. Others may not. */
  private boolean mayRetry() {
    return template.method != null
        && Stream.of(template.method.getAnnotations()).noneMatch(RowsStep::isJupiters);
  }

  private static boolean isJupiters(Annotation annotation) {
    return Stream.concat(
            Stream.of(annotation), Stream.of(annotation.annotationType().getAnnotations()))
        .anyMatch(
            one ->
                one.annotationType()
                    .getName()
                    .matches("org\\.junit\\.jupiter\\..*\\.(Repeated|Parameterized)Test"));
  }

  /** The first row tells how many there are. The others may then run in parallel. */
  @Override
  public EngineExecutionContext execute(
      EngineExecutionContext context, DynamicTestExecutor executor) throws InterruptedException {
    Rows rows = new Rows(getUniqueId());
    for (Mirror row : rows.runFirst()) {
      Step step =
          new Step(run, mirrors, row.getUniqueId()) {
            @Override
            void runBelow(UniqueId parent) {
              rows.run(row);
            }

            @Override
            public Set<ExclusiveResource> getExclusiveResources() {
              return Set.of();
            }
          };
      step.setParent(this);
      executor.execute(step);
    }
    executor.awaitFinished();
    rows.end();
    return context;
  }

  /** One pass through the template. */
  private final class Rows {
    private final UniqueId id;
    private final TemplateRows read;
    private final AtomicInteger failures = new AtomicInteger();

    Rows(UniqueId id) {
      this.id = id;
      read = run.beginTemplate(id, mayRetry());
    }

    /** Returns the other wanted rows. */
    List<Mirror> runFirst() {
      int first = run.selection.firstRow(id);
      if (run.selection.wants(id)) {
        runRow(Ids.row(id, first));
      }
      int done = first;
      while (read.grows && done < known().size()) {
        Mirror next = known().get(done++);
        if (run.selection.wants(next.getUniqueId())) {
          run(next);
        }
      }
      return known().stream()
          .skip(done)
          .filter(row -> run.selection.wants(row.getUniqueId()))
          .toList();
    }

    private List<Mirror> known() {
      return Objects.requireNonNullElse(read.rows(), List.of());
    }

    void run(Mirror row) {
      // Jupiter counts failures too, but each scope would start its count anew.
      if (failures.get() >= failureThreshold) {
        run.reporter.register(row);
        run.reporter.noteSkip(
            row.getUniqueId(), "Failure threshold [" + failureThreshold + "] exceeded");
        run.reporter.finish(row.getUniqueId());
      } else if (!read.hasChanged()) {
        runRow(row.getUniqueId());
      }
    }

    private void runRow(UniqueId row) {
      if (template.method != null) {
        new NestedRun(run, mirrors, List.of(row)).execute();
      }
      perRow.forEach(step -> step.runBelow(row));
      run.reporter.finishIfReached(row);
      if (run.reporter.hasFailed(row)) {
        failures.incrementAndGet();
      }
    }

    void end() {
      MisuseException complaint = read.complaint(template.getDisplayName());
      if (complaint != null) {
        run.reporter.addResult(id, TestExecutionResult.failed(complaint));
      }
      run.reporter.finishIfReached(id);
    }
  }
}
