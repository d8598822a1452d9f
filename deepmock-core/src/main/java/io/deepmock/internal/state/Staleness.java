package io.deepmock.internal.state;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.dispatch.Patches;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the classes whose static state was computed from something that has since changed. */
public final class Staleness {

  /** A stale class. {@code cause} ends the sentence "It was computed from ...". */
  public record Stale(String className, String cause) {}

  private record WorldChange(long tick, String cause, Predicate<InitializerRun> concerns) {}

  private final Initializers initializers;
  private final Patches patches;
  private final Routes routes;
  private final AtomicLong ticks;
  private final Queue<WorldChange> worldChanges = new ConcurrentLinkedQueue<>();

  public Staleness(Initializers initializers, Patches patches, Routes routes, AtomicLong ticks) {
    this.initializers = initializers;
    this.patches = patches;
    this.routes = routes;
    this.ticks = ticks;
  }

  /** Notes a change to the outside world, such as "the clock". */
  public void changed(String what, Predicate<InitializerRun> concerns) {
    worldChanges.add(
        new WorldChange(
            ticks.incrementAndGet(), what + ", which has since been patched", concerns));
  }

  /** Each class comes after those that it is computed from. */
  public List<Stale> all() {
    return among(initializers.current(name -> true));
  }

  /** The stale ones among this class and those that it is computed from. */
  List<Stale> behind(String className) {
    return among(initializers.current(className::equals));
  }

  private List<Stale> among(List<InitializerRun> starts) {
    Map<InitializerRun, Map<InitializerRun, Member>> graph = inDependencyOrder(starts);
    Map<InitializerRun, String> causes = new HashMap<>();
    graph.forEach(
        (run, sources) -> {
          String cause = directCause(run, sources);
          if (cause != null) {
            causes.put(run, cause);
          }
        });
    // One pass would do, but for initializers that read each other.
    int known = 0;
    while (known != causes.size()) {
      known = causes.size();
      graph.forEach(
          (run, sources) ->
              sources.forEach(
                  (source, field) -> {
                    String cause = causes.get(source);
                    if (cause != null) {
                      int indirect = cause.indexOf(" (through ");
                      causes.putIfAbsent(
                          run,
                          (indirect < 0 ? cause : cause.substring(0, indirect))
                              + " (through "
                              + field
                              + ")");
                    }
                  }));
    }
    Map<String, Stale> byClass = new LinkedHashMap<>();
    for (InitializerRun run : graph.keySet()) {
      String cause = causes.get(run);
      if (cause != null) {
        byClass.putIfAbsent(run.className, new Stale(run.className, cause));
      }
    }
    return List.copyOf(byClass.values());
  }

  /** Each run with its sources, sources first. Iterative, since chains can be thousands long. */
  private Map<InitializerRun, Map<InitializerRun, Member>> inDependencyOrder(
      List<InitializerRun> starts) {
    Map<InitializerRun, Map<InitializerRun, Member>> seen = new HashMap<>();
    Map<InitializerRun, Map<InitializerRun, Member>> ordered = new LinkedHashMap<>();
    Deque<InitializerRun> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      InitializerRun run = open.peek();
      Map<InitializerRun, Member> sources = seen.get(run);
      if (!hasState(run)) {
        open.pop();
      } else if (sources == null) {
        sources = sourcesOf(run);
        seen.put(run, sources);
        sources.keySet().stream().filter(source -> !seen.containsKey(source)).forEach(open::push);
      } else {
        ordered.putIfAbsent(open.pop(), sources);
      }
    }
    return ordered;
  }

  static boolean hasState(InitializerRun run) {
    return !run.failed
        && run.finishedAt != Long.MAX_VALUE
        && run.kind != InitializerRun.Kind.SKIPPED
        && run.kind != InitializerRun.Kind.GENERATED;
  }

  /** The classes whose fields the run read, each with one such field. */
  private Map<InitializerRun, Member> sourcesOf(InitializerRun run) {
    Map<InitializerRun, Member> sources = new LinkedHashMap<>();
    for (Site site : run.sites()) {
      Callee callee = site.kind == Site.Kind.READ ? routes.resolve(site) : null;
      InitializerRun source = callee == null ? null : initializers.sourceOf(callee.member);
      if (callee != null && source != null && source != run) {
        sources.putIfAbsent(source, callee.member);
      }
    }
    return sources;
  }

  private @Nullable String directCause(InitializerRun run, Map<InitializerRun, Member> sources) {
    List<Site> sites = run.sites();
    for (PatchRule patch : patches.all()) {
      String change = patch.changeSince(run.finishedAt);
      for (Site site :
          change == null || patch.isOnMockNewerThan(run.finishedAt) ? List.<Site>of() : sites) {
        if (routes.covers(patch, site)) {
          return Objects.requireNonNull(routes.resolve(site)).member.title()
              + ", which has since been "
              + change;
        }
      }
    }
    for (WorldChange change : worldChanges) {
      if (change.tick() > run.finishedAt && change.concerns().test(run)) {
        return change.cause();
      }
    }
    for (Map.Entry<InitializerRun, Member> source : sources.entrySet()) {
      // Reloading a class also empties its lazy fields.
      InitializerRun other =
          Objects.requireNonNullElse(
              initializers.latest(source.getKey().className), source.getKey());
      // Of two initializers that read each other, one always has to be reloaded last.
      if (other.kind == InitializerRun.Kind.RELOAD
          && !other.className.equals(run.className)
          && other.finishedAt > run.finishedAt
          && !(run.kind == InitializerRun.Kind.RELOAD
              && inDependencyOrder(List.of(other)).containsKey(run))) {
        return source.getValue() + ", which has since been reloaded";
      }
    }
    return null;
  }
}
