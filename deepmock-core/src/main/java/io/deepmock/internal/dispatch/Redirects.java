package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The members that an integration answers by itself. */
public final class Redirects {
  private final Routes routes;
  private final Map<String, Set<Member>> watched = new ConcurrentHashMap<>();
  private final Map<Member, java.lang.reflect.Member> reflected = new ConcurrentHashMap<>();
  private final List<Handler> all = new CopyOnWriteArrayList<>();

  /** The core's side of an integration's redirect. */
  public interface Handler {
    /** Returns {@link Invocation#REAL_CODE} to leave the call as it is. */
    @Nullable Object answer(java.lang.reflect.Member member, Invocation call) throws Throwable;

    boolean skipsBody(Constructor<?> constructor, Object self);

    void constructed(Object self);
  }

  Redirects(Routes routes) {
    this.routes = routes;
  }

  /** Adds a redirect. Each is asked in turn, until one answers. */
  public void add(Handler redirect) {
    all.add(redirect);
  }

  public void watch(Collection<? extends java.lang.reflect.Member> members) {
    List<String> keys = new ArrayList<>();
    for (java.lang.reflect.Member given : members) {
      Member member = Members.of(given);
      String key = Site.key(member.owner.getName(), member.name);
      reflected.putIfAbsent(member, given);
      if (watched.computeIfAbsent(key, unused -> ConcurrentHashMap.newKeySet()).add(member)) {
        keys.add(key);
      }
    }
    if (!keys.isEmpty()) {
      routes.refresh(keys);
    }
  }

  public boolean watches(String key) {
    return watched.containsKey(key);
  }

  boolean mayCover(Site site) {
    return site.kind != Site.Kind.MOCK && watched.containsKey(site.key());
  }

  /** A member with a hook at its entry is redirected there alone. */
  boolean covers(Callee callee) {
    Member used = callee.member;
    return !callee.isSecondHook()
        && watched.getOrDefault(callee.site.key(), Set.of()).stream()
            .anyMatch(
                member ->
                    member == used
                        || (!callee.site.isEntry()
                            && member.isVirtual()
                            && used.isVirtual()
                            && member.parameters.equals(used.parameters)
                            && (callee.via.isAssignableFrom(member.owner)
                                || member.owner.isAssignableFrom(callee.via))));
  }

  @Nullable Object answer(Invocation call) throws Throwable {
    java.lang.reflect.Member member =
        reflected.computeIfAbsent(call.callee.member, Members::reflect);
    for (Handler redirect : all) {
      Object result = redirect.answer(member, call);
      if (result != Invocation.REAL_CODE) {
        return result;
      }
    }
    return Invocation.REAL_CODE;
  }

  public boolean skipsBody(Site body, Object self) {
    Callee callee = mayCover(body) ? routes.resolve(body) : null;
    return callee != null
        && reflected.get(callee.member) instanceof Constructor<?> constructor
        && all.stream().anyMatch(redirect -> redirect.skipsBody(constructor, self));
  }

  public void constructed(Site body, Object self) {
    if (self.getClass().getName().equals(body.owner)) {
      all.forEach(redirect -> redirect.constructed(self));
    }
  }
}
