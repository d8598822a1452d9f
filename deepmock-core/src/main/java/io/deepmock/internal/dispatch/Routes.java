package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.Gates;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** Knows which patches, mocks and interceptors concern each site, and opens the gates for them. */
public final class Routes {
  /** The methods through which reflection calls a constructor. */
  public static final String REFLECTIVE_NEW = "newInstance";

  private static final int RECENT = 128;

  /**
   * What concerns one site.
   *
   * @param callee null if nothing does
   * @param patches the latest first
   */
  record Route(
      int site,
      @Nullable Callee callee,
      List<PatchRule> patches,
      @Nullable Interceptor interceptor,
      boolean mayBeMock) {}

  /** The routes worked out since the last change. */
  private static final class Table {
    final @Nullable Route[] recent = new Route[RECENT];
    final Map<Integer, Route> watched = new ConcurrentHashMap<>();
  }

  public final Gates gates = new Gates();
  private final ScopeLoader loader;
  private final Set<Class<?>> mockedClasses = ConcurrentHashMap.newKeySet();
  private final Map<String, Deque<PatchRule>> patchesByKey = new ConcurrentHashMap<>();
  private final Set<String> mockedNames = ConcurrentHashMap.newKeySet();
  private volatile List<Interceptor> interceptors = List.of();
  private final Map<Site, Callee> callees = new ConcurrentHashMap<>();
  private volatile boolean hasPatchedConstructor;
  private volatile Table table = new Table();

  public Routes(ScopeLoader loader) {
    this.loader = loader;
  }

  void add(PatchRule patch) {
    for (String key : patch.keys) {
      patchesByKey.putIfAbsent(key, new ConcurrentLinkedDeque<>());
      Objects.requireNonNull(patchesByKey.get(key)).addFirst(patch);
    }
    if (patch.pattern.members.get(0).isConstructor()) {
      hasPatchedConstructor = true;
      gates.open(List.of(REFLECTIVE_NEW));
    }
    refresh(patch.keys);
  }

  public boolean hasPatchedConstructor() {
    return hasPatchedConstructor;
  }

  void remove(PatchRule patch) {
    for (String key : patch.keys) {
      Objects.requireNonNull(patchesByKey.get(key)).remove(patch);
    }
    refresh(List.of());
  }

  /** The first to cover a site handles it. Each sees only calls whose gates are open. */
  public void interceptWith(List<Interceptor> all) {
    interceptors = all;
  }

  /** Watches those methods of a mock's or spy's class that no generated override sees. */
  public synchronized void addMocked(Class<?> type) {
    if (mockedClasses.add(type)) {
      Set<String> names = new HashSet<>();
      for (Class<?> owner : Members.lineage(type)) {
        for (Member member : Members.declared(owner)) {
          if (member.isVirtual()
              && (member.isFinal()
                  || !Generated.class.isAssignableFrom(type)
                  || (member.access & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0)) {
            names.add(member.name);
          }
        }
      }
      mockedNames.addAll(names);
      refresh(names);
    }
  }

  /** Forgets the routes, and opens the gates of these keys. */
  public void refresh(Collection<String> keys) {
    table = new Table();
    gates.open(keys);
  }

  public boolean watches(int site) {
    return route(site).callee() != null;
  }

  Route route(int site) {
    Table current = table;
    Route route = current.recent[site % RECENT];
    if (route == null || route.site() != site) {
      route = current.watched.get(site);
      if (route == null) {
        route = plan(Site.byId(site));
      }
      if (route.callee() != null) {
        current.watched.put(site, route);
      }
      current.recent[site % RECENT] = route;
    }
    return route;
  }

  private Route plan(Site site) {
    Interceptor interceptor = null;
    for (Interceptor candidate : interceptors) {
      interceptor = interceptor == null && candidate.covers(site) ? candidate : interceptor;
    }
    Deque<PatchRule> named = patchesByKey.get(site.key());
    boolean mayBeMock = site.kind == Site.Kind.MOCK;
    Callee callee =
        interceptor != null || named != null || mayBeMock || mockedNames.contains(site.name)
            ? resolve(site)
            : null;
    if (callee == null) {
      return new Route(site.id, null, List.of(), null, false);
    }
    List<PatchRule> patches = new ArrayList<>();
    for (PatchRule patch : named == null ? List.<PatchRule>of() : named) {
      if (covers(patch, callee)) {
        patches.add(patch);
      }
    }
    for (Class<?> mocked : mockedClasses) {
      mayBeMock |= callee.member.isVirtual() && sees(callee, mocked);
    }
    return new Route(
        site.id,
        interceptor != null || mayBeMock || !patches.isEmpty() ? callee : null,
        patches,
        interceptor,
        mayBeMock);
  }

  /** Whether the patch could answer a call made at this site. */
  public boolean covers(PatchRule patch, Site site) {
    Callee callee = patch.keys.contains(site.key()) ? resolve(site) : null;
    return callee != null && covers(patch, callee);
  }

  private static boolean covers(PatchRule patch, Callee callee) {
    Object object = patch.pattern.object();
    return patch.pattern.covers(callee.member, callee.via)
        && (object == null || sees(callee, object.getClass()));
  }

  private static boolean sees(Callee callee, Class<?> receiver) {
    return callee.via.isAssignableFrom(receiver) && callee.pathFor(receiver) == Callee.Path.OWN;
  }

  /** Null if the member is absent; the instruction then fails as it would outside a scope. */
  public @Nullable Callee resolve(Site site) {
    Callee callee = callees.get(site);
    if (callee == null) {
      try {
        Class<?> via = Class.forName(site.owner, false, loader);
        Member member = Members.resolve(via, site.name, site.descriptor);
        if (member != null) {
          callee = new Callee(site, via, member);
          callees.put(site, callee);
        }
      } catch (ClassNotFoundException | LinkageError absent) {
        return null;
      }
    }
    return callee;
  }
}
