package io.deepmock.internal.scope;

import io.deepmock.MisuseException;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.hints.LibraryHint;
import io.deepmock.internal.hints.SharedLibraries;
import io.deepmock.internal.hints.Unseen;
import io.deepmock.internal.loader.LinkageAdvice;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.state.StaleStateHint;
import io.deepmock.internal.state.Staleness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds to a failure what the scope knows about its likely causes. */
final class Diagnosis {
  private final Wiring wiring;
  private volatile Supplier<List<Ref>> repeated = List::of;

  Diagnosis(Wiring wiring) {
    this.wiring = wiring;
  }

  void setRepeated(Supplier<List<Ref>> methods) {
    repeated = methods;
  }

  Throwable explain(Throwable thrown) {
    Throwable failure = LinkageAdvice.explain(thrown, wiring.loader);
    List<Staleness.Stale> stale = wiring.staleness.all();
    if (!stale.isEmpty() && !Strictness.isItsOwn(failure) && !has(failure, StaleStateHint.class)) {
      failure.addSuppressed(new StaleStateHint(stale));
    }
    boolean isExplained =
        failure == thrown
            && (failure instanceof MisuseException
                || failure instanceof VirtualMachineError
                || failure
                    .getClass()
                    .getSimpleName()
                    .matches("Test(Aborted|Skipped)Exception|AssumptionViolatedException"));
    List<String> hints =
        isExplained || has(failure, LibraryHint.class)
            ? List.of()
            : libraryHints(thrown, failure != thrown);
    if (!hints.isEmpty()) {
      failure.addSuppressed(new LibraryHint(hints));
    }
    return failure;
  }

  private static boolean has(Throwable failure, Class<?> hint) {
    return Arrays.stream(failure.getSuppressed()).anyMatch(hint::isInstance);
  }

  List<String> libraryHints(@Nullable Throwable failure, boolean sawRealClass) {
    try {
      SharedLibraries libraries = new SharedLibraries(wiring.loader);
      List<String> hints =
          new ArrayList<>(libraries.hints(changes(), repeated.get(), sawRealClass));
      if (failure != null) {
        hints.addAll(0, libraries.hintsOfTwins(failure, sawRealClass));
      }
      return hints;
    } catch (RuntimeException e) {
      // The test's own failure matters more, so this one must not take its place.
      return List.of("deepmock could not look into the libraries: " + e);
    }
  }

  private List<Unseen> changes() {
    List<Unseen> changes = new ArrayList<>();
    if (wiring.environment.hasVariables()) {
      changes.add(Unseen.ENVIRONMENT);
    }
    if (wiring.environment.hasProperties()) {
      changes.add(Unseen.PROPERTIES);
    }
    if (wiring.time.isSet()) {
      changes.add(Unseen.CLOCK);
    }
    if (!wiring.files.isEmpty()) {
      changes.add(Unseen.FILES);
    }
    for (PatchRule patch : wiring.patches.all()) {
      if (patch.isActive()
          && !(patch.pattern.object() instanceof Generated)
          && !ScopeLoader.takesPatches(patch.pattern.members.get(0).owner)) {
        changes.add(Unseen.patch(patch.toString(), patch.pattern.members));
      }
    }
    return changes;
  }
}
