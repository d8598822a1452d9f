package io.deepmock.internal.scope;

import io.deepmock.internal.boundary.Boundary;
import io.deepmock.internal.calls.Recording;
import io.deepmock.internal.cleanup.Leftovers;
import io.deepmock.internal.dispatch.Dispatcher;
import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.dispatch.Patches;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Capture;
import io.deepmock.internal.hook.Gates;
import io.deepmock.internal.hook.HookSink;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.hook.Tap;
import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Targets;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.mocks.MockRegistry;
import io.deepmock.internal.mocks.Mocks;
import io.deepmock.internal.state.FinalValues;
import io.deepmock.internal.state.Initializers;
import io.deepmock.internal.state.Reloader;
import io.deepmock.internal.state.Staleness;
import io.deepmock.internal.world.ContextLoader;
import io.deepmock.internal.world.DefaultZone;
import io.deepmock.internal.world.Environment;
import io.deepmock.internal.world.MapPatches;
import io.deepmock.internal.world.StandInFiles;
import io.deepmock.internal.world.Time;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One scope's parts, wired together, and the way in for its hooks. */
final class Parts implements HookSink, Dispatcher.Observer {
  final Session session;
  final ScopeLoader loader;
  final Routes routes;
  final MockRegistry registry = new MockRegistry();
  final Inspector inspector = new Inspector(registry);
  final Targets targets;
  final Recording recording;
  final Mocks mocks;
  final Patches patches;
  final Initializers initializers;
  final Staleness staleness;
  final Reloader reloader;
  final Environment environment;
  final Time time;
  final DefaultZone zone;
  final StandInFiles files;
  final MapPatches maps = new MapPatches();
  final Leftovers leftovers;
  final Diagnosis diagnosis = new Diagnosis(this);
  private final Dispatcher dispatcher;
  private final IndirectUse indirectUse = new IndirectUse(this);

  Parts(Blueprint blueprint, boolean strict, Session session) {
    this.session = session;
    AtomicLong ticks = new AtomicLong();
    loader = ScopeLoader.create(blueprint);
    routes = new Routes(loader);
    targets = new Targets(loader, inspector, indirectUse);
    recording = new Recording(inspector, targets, new ScopeRecords(this));
    mocks = new Mocks(registry, loader, routes, inspector, ticks, strict);
    patches = new Patches(loader, routes, mocks, recording, ticks);
    dispatcher = new Dispatcher(routes, mocks, recording, inspector, this);
    initializers = new Initializers(routes.gates, ticks);
    staleness = new Staleness(initializers, patches, routes, ticks);
    FinalValues finals = new FinalValues(routes);
    reloader = new Reloader(loader, initializers, staleness, finals);
    environment = new Environment(routes, initializers, staleness);
    zone = new DefaultZone(routes);
    time = new Time(routes, zone, staleness);
    files = new StandInFiles(routes, staleness, mocks);
    leftovers = new Leftovers(loader);
    routes.interceptWith(
        List.of(
            finals,
            environment,
            time,
            zone,
            files,
            new ContextLoader(loader, routes),
            indirectUse));
    loader.connect(this);
  }

  boolean isMock(Object value) {
    return registry.nameOf(value) != null;
  }

  @Override
  public Gates gates() {
    return routes.gates;
  }

  @Override
  public boolean watches(int site) {
    initializers.used(site);
    return routes.watches(site);
  }

  @Override
  public @Nullable Object call(
      int id, @Nullable Object receiver, @Nullable Object[] args, MethodHandles.Lookup caller)
      throws Throwable {
    Site site = Site.byId(id);
    if (site.step != Site.RUNS) {
      Capture.name(site, receiver, args);
      return null;
    }
    if (site.kind == Site.Kind.WRITE) {
      reloader.write(Objects.requireNonNull(routes.resolve(site)).member, args[0]);
      return null;
    }
    initializers.used(id);
    try {
      return dispatcher.call(site, receiver, args, caller);
    } catch (Throwable failure) {
      throw Traces.clean(failure);
    }
  }

  @Override
  public boolean beginInitializer(MethodHandles.Lookup owner) {
    return initializers.begin(owner);
  }

  @Override
  public MethodHandles.Lookup lookupOf(String className) {
    return initializers.lookupOf(className);
  }

  @Override
  public void endInitializer(@Nullable Throwable failure) {
    initializers.end(failure);
  }

  @Override
  public void tap(Tap tap, @Nullable Object subject, @Nullable Object detail) {
    leftovers.tap(tap, subject, detail);
  }

  @Override
  public @Nullable Object reflected(Field field, @Nullable Object value) {
    return indirectUse.reflected(field, value);
  }

  @Override
  public @Nullable Object text(Object value) {
    return indirectUse.text(value);
  }

  @Override
  public @Nullable Object path(@Nullable Object argument, int site, int index) {
    initializers.used(site);
    return files.forSuperConstructor(argument, Site.byId(site), index);
  }

  @Override
  public void constructed(Object self, int site) {
    initializers.used(site);
    time.constructed(self, Site.byId(site));
  }

  @Override
  public Object serialFormOf(Object mock) {
    return mocks.serialFormOf(mock);
  }

  @Override
  public void beginLazy(int field, int method) {
    initializers.beginLazy(Site.byId(field), method);
  }

  @Override
  public void endLazy(int method, @Nullable Throwable failure) {
    initializers.endLazy(method, failure);
  }

  @Override
  public void answered(PatchRule patch) {
    initializers.answeredBy(patch);
  }

  @Override
  public @Nullable Object[] deepCopy(@Nullable Object[] args) {
    return Boundary.deepCopy(args, loader, this::isMock);
  }
}
