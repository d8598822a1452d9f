package io.deepmock.internal.neighbours;

import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.ArrayList;
import java.util.List;

/** Lists the neighbours. To work beside another, write a {@link Neighbour} and add it here. */
public final class Neighbours {
  private Neighbours() {}

  /** A loader that the agents in this JVM can live with. */
  public static ScopeLoader newLoader(Blueprint blueprint) {
    return Coverage.newLoader(blueprint);
  }

  public static List<Neighbour> of(ScopeLoader loader) {
    List<Neighbour> all =
        new ArrayList<>(
            List.of(
                new AssertStatements(loader),
                new GroovyClasses(),
                new MockitoState(loader),
                new MockitoCaches(loader),
                new Coverage()));
    if (Pit.IS_RUNNING) {
      all.add(new Pit(loader));
    }
    return List.copyOf(all);
  }
}
