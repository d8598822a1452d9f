package io.deepmock.internal.neighbours;

import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.Neighbour;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.tools.GroovyCode;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** Notes the Groovy classes of a scope, whose dynamic calls pass no hook. */
public final class GroovyClasses implements Neighbour {
  private final Queue<GroovyCode> defined = new ConcurrentLinkedQueue<>();

  GroovyClasses() {}

  /** Those defined so far. */
  public static Collection<GroovyCode> in(ScopeLoader loader) {
    return loader.neighbour(GroovyClasses.class).defined;
  }

  @Override
  public Class<?> define(Definition definition, Function<Definition, Class<?>> next) {
    ClassModel model = definition.model();
    if (model.mentions(GroovyCode.MARK)) {
      defined.add(model.derive(GroovyCode.class, GroovyCode::of));
    }
    return next.apply(definition);
  }
}
