package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.spi.Redirect;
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
  private final List<Redirect> all = new CopyOnWriteArrayList<>();

  Redirects(Routes routes) {
    this.routes = routes;
  }

  /** Adds a redirect. Each is asked in turn, until one answers. */
  public void add(Redirect redirect) {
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
    Redirect.Use use =
        new Use(reflected.computeIfAbsent(call.callee.member, Members::reflect), call);
    for (Redirect redirect : all) {
      Object result = redirect.answer(use);
      if (result != Redirect.PASS) {
        return result;
      }
    }
    return Redirect.PASS;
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

  private record Use(java.lang.reflect.Member member, Invocation call) implements Redirect.Use {
    @Override
    public @Nullable Object receiver() {
      return call.receiver;
    }

    @Override
    public @Nullable Object[] args() {
      return call.args;
    }

    @Override
    public Class<?> caller() {
      return call.callerClass();
    }

    @Override
    public @Nullable Object callReal() throws Throwable {
      return call.callReal();
    }
  }
}
