package io.deepmock.internal.neighbours;

import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.tools.IntelliJAgent;
import io.deepmock.internal.tools.JaCoCoAgent;
import java.util.function.Function;

/** Keeps JaCoCo and IntelliJ's agent off a scope's classes, which already have their probes. */
final class Coverage implements Neighbour {
  private static final Class<? extends ScopeLoader> LOADER =
      JaCoCoAgent.needsSkippedLoader()
          ? RenamedLoader.subclassOf(ScopeLoader.class, Blueprint.class, JaCoCoAgent.SKIPPED_LOADER)
          : ScopeLoader.class;

  static ScopeLoader newLoader(Blueprint blueprint) {
    try {
      return LOADER == ScopeLoader.class
          ? new ScopeLoader(blueprint)
          : LOADER.getConstructor(Blueprint.class).newInstance(blueprint);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make a scope's class loader", e);
    }
  }

  @Override
  public Class<?> define(Definition definition, Function<Definition, Class<?>> next) {
    IntelliJAgent.setDefining(definition.model().name);
    try {
      return next.apply(
          JaCoCoAgent.needsNoLocation()
              ? new Definition(definition.model(), definition.bytes(), ScopeLoader.NO_LOCATION)
              : definition);
    } finally {
      IntelliJAgent.setDefining(null);
    }
  }
}
