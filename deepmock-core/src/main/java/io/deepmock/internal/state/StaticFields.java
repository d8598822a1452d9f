package io.deepmock.internal.state;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import org.jspecify.annotations.Nullable;

/** Writes static fields for a test. */
public final class StaticFields {
  private final Routes routes;
  private final FinalValues finals;
  private final Staleness staleness;

  public StaticFields(Routes routes, FinalValues finals, Staleness staleness) {
    this.routes = routes;
    this.finals = finals;
    this.staleness = staleness;
  }

  public void set(Member field, @Nullable Object given) {
    Class<?> type = field.resultType();
    Object value = Primitives.widen(given, type);
    if (value == null ? type.isPrimitive() : !Primitives.boxed(type).isInstance(value)) {
      String actual = value == null ? "null" : value.getClass().getTypeName();
      throw Misuse.of(
          field + " holds " + type.getTypeName() + ", so it cannot be set to " + actual + ".",
          actual.equals(type.getTypeName())
              ? "That object is from outside the scope. Make it inside."
              : "Give a value of type " + type.getTypeName() + ".");
    }
    try {
      Class.forName(field.owner.getName(), true, field.owner.getClassLoader());
      finals.runWaiting(field);
      if (field.isFinal()) {
        finals.setForReflection(field, value);
      } else {
        Members.lookupIn(field.owner).findStaticSetter(field.owner, field.name, type).invoke(value);
      }
    } catch (Throwable failure) {
      throw Traces.rethrow(failure);
    }
    // Not the field's own class: reloading that would undo the write.
    staleness.changed(
        field.title(),
        run ->
            !run.className.equals(field.owner.getName())
                && run.sites().stream().anyMatch(site -> reads(site, field)));
  }

  private boolean reads(Site site, Member field) {
    Callee callee =
        site.kind == Site.Kind.READ && site.name.equals(field.name) ? routes.resolve(site) : null;
    return callee != null && callee.member == field;
  }
}
