package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;

/** A parameterized or repeated test or class whose rows get scopes of their own. */
final class RowsPlace extends Place {
  private final Planned template;

  RowsPlace(Execution execution, UniqueId id, Planned template) {
    super(execution, id, template.node().getExclusiveResources());
    this.template = template;
  }

  /** The first row tells how many there are. The others may then run in parallel. */
  @Override
  public EngineExecutionContext execute(
      EngineExecutionContext context, DynamicTestExecutor executor) throws InterruptedException {
    TemplateRows rows = new TemplateRows(mayRetry());
    execution.templates.put(id, rows);
    try {
      int number = execution.selection.firstRow(id);
      spawn(placeOf(Ids.row(id, number), rows), executor);
      executor.awaitFinished();
      while (number < rows.known().size() && !rows.hasChanged()) {
        TemplateRows.Row row = rows.known().get(number++);
        if (execution.selection.wants(row.shown().getUniqueId())) {

          Task place = placeOf(row.shown().getUniqueId(), rows);
          spawn(rows.grows ? place : place.in(row.mode()), executor);
        }
      }
      executor.awaitFinished();
    } finally {
      execution.templates.remove(id);
    }
    rows.requireUnchanged(template.displayName());
    return context;
  }

  private Task placeOf(UniqueId row, TemplateRows rows) {
    Place place =
        new Place(execution, row, Set.of()) {
          @Override
          void finished(TestExecutionResult result) {
            // A row that its scope never reached is known from the first read, and so is missed.
            if (!rows.hasChanged()) {
              rows.announce(row, execution.reporter);
            }
            super.finished(result);
            rows.failed.addAndGet(execution.reporter.hasFailed(row) ? 1 : 0);
          }
        };
    if (template.method != null) {
      place.addChild(Run.ofOneTest(execution, row, template));
    } else {
      new Planner(execution)
          .members(row, template, template.members(), Map.of())
          .forEach(place::addChild);
    }
    return place;
  }

  /** Jupiter's own templates know their rows before any has run. Others may not. */
  private boolean mayRetry() {
    return template.method != null
        && Stream.of(template.method.getAnnotations()).noneMatch(RowsPlace::isJupiters);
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
}
