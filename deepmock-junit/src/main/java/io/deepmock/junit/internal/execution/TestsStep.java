package io.deepmock.junit.internal.execution;

import io.deepmock.junit.internal.descriptor.Discovered;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.UniqueId;

/** One nested run: a test in its own scope, the tests of a per-class scope, or plain tests. */
final class TestsStep extends Step {

  TestsStep(Execution run, List<Discovered> mirrors) {
    super(run, mirrors, mirrors.get(0).getUniqueId());
  }

  @Override
  void runBelow(UniqueId parent) {
    List<Discovered> methods = new ArrayList<>();
    List<UniqueId> subjects = new ArrayList<>();
    for (Discovered mirror : mirrors) {
      UniqueId id = parent.append(mirror.getUniqueId().getLastSegment());
      if (run.selection.wants(id)) {
        subjects.add(id);
        mirror.methods().forEach(methods::add);
      }
    }
    if (!subjects.isEmpty()) {
      new NestedRun(run, methods, subjects).execute();
    }
  }
}
