package io.deepmock.internal.scope;

import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.state.StaleStateHint;
import io.deepmock.internal.state.Staleness;
import java.util.ArrayList;
import java.util.List;

/** The checks at the end of a strict scope. */
final class Strictness {
  private static final String HEADING = "Strict scope: ";

  private Strictness() {}

  static void verify(Wiring wiring) {
    List<String> problems = new ArrayList<>();
    String unpatched = wiring.mocks.firstUnpatchedCall();
    if (unpatched != null) {
      problems.add(unpatched);
    }
    for (PatchRule patch : wiring.patches.all()) {
      if (!patch.wasUsed() && !patch.isLink) {
        problems.add(
            patch.line.frame(
                HEADING + "the patch of " + patch + " is unused.",
                "Remove it, or correct its arguments."));
      }
    }
    List<Staleness.Stale> stale = wiring.staleness.all();
    if (!stale.isEmpty()) {
      problems.add(HEADING + StaleStateHint.describe(stale));
    }
    if (!problems.isEmpty()) {
      throw Traces.trimTop(
          new AssertionError(
              String.join("\n\n", problems.subList(0, Math.min(20, problems.size())))));
    }
  }

  /** Whether the failure already tells of stale state. */
  static boolean isItsOwn(Throwable failure) {
    return failure.getClass() == AssertionError.class
        && String.valueOf(failure.getMessage()).contains(HEADING + "Static state");
  }
}
