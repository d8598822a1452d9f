package io.deepmock.internal.state;

import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.message.Misuse;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The classes whose constructors return as soon as their superclass's has run. */
public final class SkippedConstructors {
  private final Routes routes;
  private final Staleness staleness;
  private final Set<String> classes = ConcurrentHashMap.newKeySet();

  public SkippedConstructors(Routes routes, Staleness staleness) {
    this.routes = routes;
    this.staleness = staleness;
  }

  public void skip(Class<?> type) {
    String name = type.getName();
    if (Members.declared(type, "<init>").isEmpty()) {
      throw Misuse.of(
          name + " has no constructor, so there is nothing to skip.",
          "Name the class that implements it.");
    }
    if (classes.add(name)) {
      routes.refresh(List.of(name));
      staleness.changed(
          "the constructor of " + name,
          run ->
              run.sites().stream()
                  .anyMatch(site -> site.kind == Site.Kind.BODY && site.owner.equals(name)));
    }
  }

  public boolean skips(Site body) {
    return classes.contains(body.owner);
  }
}
