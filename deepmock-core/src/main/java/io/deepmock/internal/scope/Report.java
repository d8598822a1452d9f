package io.deepmock.internal.scope;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.state.InitializerRun;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes {@code scope.report()}. */
final class Report {
  private static final int MAX_LINES = 200;
  private static final int MAX_USES = 8;
  private static final int MAX_INDENT = 60;

  private final Wiring wiring;
  private final Map<InitializerRun, List<InitializerRun>> children = new HashMap<>();

  private record Branch(InitializerRun run, String first, String rest) {}

  Report(Wiring wiring) {
    this.wiring = wiring;
  }

  String text() {
    List<String> answered = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    Map<Object, Long> counts = wiring.recording.log.countsByPatch();
    for (PatchRule patch : wiring.patches.all()) {
      String where = (patch.isActive() ? "" : ", stopped") + "  at " + patch.line;
      long count = counts.getOrDefault(patch, 0L);
      if (patch.wasUsed()) {
        answered.add("  " + patch + ": " + count + (count == 1 ? " call" : " calls") + where);
      } else if (!patch.isLink) {
        unused.add("  " + patch + where);
      }
    }
    List<String> stale =
        wiring.staleness.all().stream()
            .map(one -> "  " + one.className() + ", computed from " + one.cause())
            .toList();
    String text =
        section("Static initializers", initializers())
            + section("Patches that answered", answered)
            + section("Unused patches", unused)
            + section("Stale state", stale)
            + section(
                "Shared libraries",
                wiring.diagnosis.libraryHints(null, false).stream()
                    .map(hint -> hint.indent(2).stripTrailing())
                    .toList());
    return text.isEmpty()
        ? "No static initializer ran, and nothing is patched."
        : text.stripTrailing();
  }

  private static String section(String title, List<String> lines) {
    if (lines.isEmpty()) {
      return "";
    }
    String more =
        lines.size() > MAX_LINES ? "\n  ... " + (lines.size() - MAX_LINES) + " more lines" : "";
    return title
        + "\n"
        + String.join("\n", lines.subList(0, Math.min(MAX_LINES, lines.size())))
        + more
        + "\n\n";
  }

  /** Each initializer with what it used, and under it those that it set off. */
  private List<String> initializers() {
    Deque<Branch> open = new ArrayDeque<>();
    Set<InitializerRun> runs = new LinkedHashSet<>(wiring.initializers.history());
    runs.addAll(wiring.initializers.lazyRuns());
    for (InitializerRun run : runs) {
      InitializerRun parent = run.parent;
      while (parent != null && !runs.contains(parent)) {
        parent = parent.parent;
      }
      if (parent == null) {
        open.add(new Branch(run, "  ", "  "));
      } else {
        children.computeIfAbsent(parent, key -> new ArrayList<>()).add(run);
      }
    }
    List<String> lines = new ArrayList<>();
    while (!open.isEmpty()) {
      Branch branch = open.pop();
      InitializerRun run = branch.run();
      List<InitializerRun> nested = children.getOrDefault(run, List.of());
      List<String> uses = uses(run);
      lines.add(branch.first() + run.className + status(run));
      for (int i = 0; i < uses.size(); i++) {
        lines.add(
            branch.rest()
                + (i == uses.size() - 1 && nested.isEmpty() ? "`- " : "+- ")
                + uses.get(i));
      }
      for (int i = nested.size() - 1; i >= 0; i--) {
        boolean last = i == nested.size() - 1;
        String deeper = branch.rest().length() > MAX_INDENT ? "" : last ? "   " : "|  ";
        open.push(
            new Branch(
                nested.get(i), branch.rest() + (last ? "`- " : "+- "), branch.rest() + deeper));
      }
    }
    return lines;
  }

  private static String status(InitializerRun run) {
    String kind =
        switch (run.kind) {
          case FIRST, GENERATED -> "";
          case RELOAD -> " (reloaded)";
          case LAZY -> " (a lazy field)";
          case SKIPPED -> " (skipped)";
        };
    return kind + (run.failed() ? " (failed)" : "");
  }

  /** The JDK's members are left out unless they were patched: they would bury the rest. */
  private List<String> uses(InitializerRun run) {
    Set<String> uses = new LinkedHashSet<>();
    run.patches().forEach(patch -> uses.add("patched: " + patch));
    run.settings().forEach(setting -> uses.add("reads " + Inspector.line(setting, false)));
    for (Site site : run.sites()) {
      Callee callee = Jdk.covers(site.owner) ? null : wiring.routes.resolve(site);
      boolean ownField = site.kind == Site.Kind.READ && site.owner.equals(run.className);
      if (callee != null
          && !ownField
          && run.patches().stream().noneMatch(patch -> wiring.routes.covers(patch, site))) {
        uses.add((callee.member.isField() ? "reads " : "calls ") + callee.member.title());
      }
    }
    List<String> shown = new ArrayList<>(uses);
    int limit = MAX_USES + run.patches().size();
    if (shown.size() > limit + 1) {
      shown.subList(limit, shown.size()).clear();
      shown.add("... " + (uses.size() - limit) + " more");
    }
    return shown;
  }
}
