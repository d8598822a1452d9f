package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.Gates;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.kotlin.DefaultsStub;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.member.Companions;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.spi.Matcher;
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
import java.util.stream.Stream;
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
   * @param verified whether the test may ask for this member's calls, so that all must be recorded
   * @param mayBeBehindProxy whether a call may have come through a proxy that is patched or spied
   *     on
   */
  record Route(
      int site,
      @Nullable Callee callee,
      List<PatchRule> patches,
      @Nullable Interceptor interceptor,
      boolean mayBeMock,
      boolean verified,
      boolean mayBeBehindProxy,
      boolean redirected) {}

  /** The routes worked out since the last change. */
  private static final class Table {
    final @Nullable Route[] recent = new Route[RECENT];
    final Map<Integer, Route> watched = new ConcurrentHashMap<>();
  }

  public final Gates gates = new Gates();
  public final Redirects redirects = new Redirects(this);
  final KnownProxies proxies = new KnownProxies();
  private final ScopeLoader loader;
  private final Set<String> spiedProxyMethods = ConcurrentHashMap.newKeySet();
  private volatile Map<String, List<Site>> verifiedByKey = Map.of();
  private final Set<Class<?>> mockedClasses = ConcurrentHashMap.newKeySet();
  private final Map<String, Deque<PatchRule>> patchesByKey = new ConcurrentHashMap<>();
  private final Set<String> mockedNames = ConcurrentHashMap.newKeySet();
  private volatile List<Interceptor> interceptors = List.of();
  private final Map<Site, Callee> callees = new ConcurrentHashMap<>();
  private volatile boolean watchesConstructors;
  private volatile boolean watchesMethods;
  private final Map<Site, Site> constructions = new ConcurrentHashMap<>();
  private volatile Table table = new Table();

  public Routes(ScopeLoader loader) {
    this.loader = loader;
  }

  /** Takes note of a patch's pattern, which may have changed. */
  void narrowed(PatchRule patch) {
    Object object = patch.pattern.object();
    if (object != null && !(object instanceof Generated)) {
      proxies.add(object);
    }
    refresh(patch.keys);
  }

  void add(PatchRule patch) {
    for (String key : patch.keys) {
      patchesByKey.putIfAbsent(key, new ConcurrentLinkedDeque<>());
      Objects.requireNonNull(patchesByKey.get(key)).addFirst(patch);
    }
    if (patch.pattern.members.get(0).isConstructor()) {
      watchConstructors();
    } else {
      watchMethods();
    }
    narrowed(patch);
  }

  /** From now on, a constructor that reflection calls is treated as {@code new} would be. */
  public void watchConstructors() {
    if (!watchesConstructors) {
      watchesConstructors = true;
      refresh(List.of(REFLECTIVE_NEW));
    }
  }

  public boolean watchesConstructors() {
    return watchesConstructors;
  }

  /** From now on, a method that reflection or a proxy's handler is given is treated as a call. */
  private void watchMethods() {
    if (!watchesMethods) {
      watchesMethods = true;
      refresh(List.of(Gates.HANDLERS));
    }
  }

  public boolean watchesMethods() {
    return watchesMethods;
  }

  /** False if no patch, spy or question concerns a member with this key. */
  public boolean mayWatch(String key) {
    return patchesByKey.containsKey(key)
        || verifiedByKey.containsKey(key)
        || mockedNames.contains(key);
  }

  /** The route that {@code new} would take to this constructor; null if nothing concerns it. */
  @Nullable Route routeOfConstruction(Site body) {
    return mayWatch(body.key())
        ? route(
            constructions.computeIfAbsent(
                    body, it -> Site.of(Site.Kind.NEW, it.owner, it.name, it.descriptor))
                .id)
        : null;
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
  public synchronized void addMocked(Object mock, boolean isSpy) {
    Class<?> type = mock.getClass();
    boolean isProxy = isSpy && !(mock instanceof Generated) && proxies.add(mock);
    if (!mockedClasses.contains(type) || isProxy) {
      Set<String> names = new HashSet<>();
      for (Class<?> owner : Members.lineage(type)) {
        for (Member member : Members.declared(owner)) {
          if (member.isVirtual()
              && !(owner == Object.class && member.isFinal())
              && !member.isSynthetic()
              && (member.isFinal()
                  || !Generated.class.isAssignableFrom(type)
                  || (member.access & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0)) {
            names.add(member.name);
          }
        }
      }
      loader.classes().requireHooks(names, () -> "A mock of " + type.getTypeName());
      mockedClasses.add(type);
      mockedNames.addAll(names);
      if (isProxy) {
        spiedProxyMethods.addAll(names);
        watchMethods();
      }
      refresh(names);
    }
  }

  /** Records every call of the members that these sites name, whether or not a patch takes it. */
  public void recordAll(Map<String, List<Site>> sitesByKey) {
    if (!sitesByKey.isEmpty()) {
      verifiedByKey = sitesByKey;
      if (sitesByKey.values().stream().anyMatch(sites -> sites.get(0).name.equals("<init>"))) {
        watchConstructors();
      }
      watchMethods();
      refresh(sitesByKey.keySet());
    }
  }

  /** Whether every call of this member, on something of this type, has been recorded. */
  public boolean recordsAll(Member member, Class<?> via) {
    return verified(Site.key(member.owner.getName(), member.name))
        .anyMatch(named -> named.member == member && named.via.isAssignableFrom(via));
  }

  private Stream<Callee> verified(String key) {
    return verifiedByKey.getOrDefault(key, List.of()).stream()
        .map(this::resolve)
        .filter(Objects::nonNull)
        .flatMap(Routes::asWritten);
  }

  private static Stream<Callee> asWritten(Callee named) {
    return Companions.doorsTo(named.member.asWritten()).stream()
        .map(
            member ->
                member == named.member ? named : new Callee(named.site, member.owner, member));
  }

  /** Forgets the routes, and opens the gates of these keys. */
  public void refresh(Collection<String> keys) {
    table = new Table();
    gates.open(keys);
  }

  public boolean watches(int site) {
    return route(site).callee() != null;
  }

  /** Whether a call on this object at this site is watched, and would be seen by no later hook. */
  public boolean seesCallOn(Object receiver, Site site) {
    Callee callee = route(site.id).callee();
    return callee != null && (sees(callee, receiver.getClass()) || proxies.contains(receiver));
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
    boolean verified = verifiedByKey.containsKey(site.key());
    boolean isHandler = watchesMethods && site.isHandler();
    boolean isStub = DefaultsStub.mayBe(site.name, site.descriptor) && mayWatch(site.key());
    Callee callee =
        interceptor != null
                || isHandler
                || named != null
                || mayBeMock
                || verified
                || redirects.mayCover(site)
                || mockedNames.contains(site.name)
                || isStub
            ? resolve(site)
            : null;
    if (callee == null) {
      return new Route(site.id, null, List.of(), null, false, false, false, false);
    }
    List<PatchRule> patches = new ArrayList<>();
    boolean behindProxy = spiedProxyMethods.contains(site.name) && callee.member.isVirtual();
    mayBeMock |= behindProxy;
    for (PatchRule patch : named == null ? List.<PatchRule>of() : named) {
      if (covers(patch, callee) && isOffered(patch.pattern, callee)) {
        patches.add(patch);
        behindProxy |= proxies.contains(patch.pattern.object());
      }
    }
    for (Class<?> mocked : mockedClasses) {
      mayBeMock |= callee.member.isVirtual() && sees(callee, mocked);
    }
    boolean forSuperPatches = callee.isSecondHook() && site.kind == Site.Kind.SPECIAL;
    mayBeMock &= !forSuperPatches;
    verified =
        verified
            && !forSuperPatches
            && verified(site.key())
                .anyMatch(
                    one -> CallPattern.mayBeOne(one.member, one.via, callee.member, callee.via));
    boolean redirected = redirects.mayCover(site) && redirects.covers(callee);
    return new Route(
        site.id,
        interceptor != null
                || isHandler
                || isStub
                || mayBeMock
                || verified
                || redirected
                || !patches.isEmpty()
            ? callee
            : null,
        patches,
        interceptor,
        mayBeMock,
        verified,
        behindProxy && site.isEntry(),
        redirected);
  }

  /**
   * A patch on every instance waits for a proxy's target, so that its transactions and retries run.
   */
  static boolean isOffered(CallPattern pattern, Callee callee) {
    return pattern.superCaller != null
        || !callee.isSecondHook()
        || (callee.site.kind == Site.Kind.VIRTUAL && !pattern.isOnEveryInstance());
  }

  /** Whether the patch could answer a call made at this site. */
  public boolean covers(PatchRule patch, Site site) {
    Callee callee =
        patch.keys.contains(site.key()) && site.kind != Site.Kind.BODY ? resolve(site) : null;
    return callee != null && covers(patch, callee);
  }

  private boolean covers(PatchRule patch, Callee callee) {
    if (patch.pattern.superCaller != null) {
      return callee.site.kind == Site.Kind.SPECIAL && patch.pattern.members.contains(callee.member);
    }
    Object object = patch.pattern.object();
    if (proxies.contains(object)) {
      return patch.pattern.on(Matcher.ANY).covers(callee.member, callee.via);
    }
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
