package io.deepmock.internal.neighbours;

import io.deepmock.internal.classpath.IsolationPolicy;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.function.Function;

/**
 * Build tools switch assertions on through the test's loader, and a child does not inherit that.
 */
record AssertStatements(ScopeLoader loader) implements Neighbour {
  @Override
  public Class<?> define(Definition definition, Function<Definition, Class<?>> next) {
    ClassModel model = definition.model();
    if (model.mentions("desiredAssertionStatus")) {
      loader.inheritAssertionStatus(IsolationPolicy.topLevel(model.name));
      loader.inheritAssertionStatus(model.name);
    }
    return next.apply(definition);
  }
}
