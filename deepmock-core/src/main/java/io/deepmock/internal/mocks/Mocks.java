package io.deepmock.internal.mocks;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.dispatch.MockObjects;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Muting;
import io.deepmock.internal.member.Generics;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.rewrite.Rewritten;
import io.deepmock.internal.spi.UserLine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Makes a scope's mocks and spies. */
public final class Mocks implements MockObjects {
  final Inspector inspector;
  final AtomicLong ticks;
  private final MockRegistry registry;
  private final ScopeLoader loader;
  private final Routes routes;
  private final boolean strict;
  private final Map<Class<?>, Integer> unnamed = new ConcurrentHashMap<>();
  private final AtomicReference<@Nullable String> unpatchedCall = new AtomicReference<>();

  public Mocks(
      MockRegistry registry,
      ScopeLoader loader,
      Routes routes,
      Inspector inspector,
      AtomicLong ticks,
      boolean strict) {
    this.registry = registry;
    this.loader = loader;
    this.routes = routes;
    this.inspector = inspector;
    this.ticks = ticks;
    this.strict = strict;
  }

  public <T> T mock(Class<T> type, @Nullable String name) {
    return type.cast(
        create(type, name == null ? nameFor(type) : name, Mock.Kind.EMPTY, null, null));
  }

  public <T> T deepMock(Class<T> type) {
    return type.cast(create(type, nameFor(type), Mock.Kind.DEEP, null, Generics.of(type)));
  }

  @Override
  public Object blank(Class<?> type) {
    return create(type, nameFor(type), Mock.Kind.ANONYMOUS, null, null);
  }

  private String nameFor(Class<?> type) {
    int number = unnamed.merge(type, 1, Integer::sum);
    return "mock(" + Member.simpleName(type.getName()) + ")" + (number == 1 ? "" : "#" + number);
  }

  Object create(
      Class<?> type,
      String name,
      Mock.Kind kind,
      @Nullable Object parent,
      @Nullable Generics generics) {
    return register(
        instantiate(MockClasses.forMock(type), name, null),
        new Mock(this, name, kind, parent, null, generics));
  }

  /** An object whose calls can all be hooked is its own spy. Any other gets a wrapper. */
  @SuppressWarnings("unchecked")
  public <T> T spyOn(T real) {
    Mock known = registry.of(real);
    if (known != null) {
      if (known.kind != Mock.Kind.SPY) {
        throw Misuse.of(
            known.name + " is a mock, so it has no real behaviour to spy on.",
            "Its calls are recorded already: use callsOn.");
      }
      return real;
    }
    Class<?> wrapper = MockClasses.forSpy(real.getClass());
    String name = "spy(" + Member.simpleName(real.getClass().getName()) + ")";
    return wrapper == null
        ? (T) register(real, new Mock(this, name, Mock.Kind.SPY, null, null, null))
        : (T)
            register(
                instantiate(wrapper, name, real),
                new Mock(this, name, Mock.Kind.SPY, null, real, null));
  }

  /** A spy is serialized as the real object behind it. */
  public Object serialFormOf(Object mock) {
    Mock known = Objects.requireNonNull(registry.of(mock));
    Object real = known.delegate();
    return real == null ? SerializedMock.of(mock, known.name) : real;
  }

  private Object instantiate(Class<?> type, String name, @Nullable Object real) {
    Object object = JdkInstances.make(type, name, real);
    if (object instanceof Generated generated) {
      generated.deepmock$connect(loader.sink());
    }
    return object;
  }

  private Object register(Object object, Mock mock) {
    for (Rewritten.Gap gap :
        object instanceof Generated ? List.<Rewritten.Gap>of() : loader.classes().gaps()) {
      Callee callee = gap.site().kind == Site.Kind.ENTRY ? routes.resolve(gap.site()) : null;
      if (callee != null && callee.member.isVirtual() && callee.member.owner.isInstance(object)) {
        throw Misuse.of(
            mock.name
                + " cannot be made: the method "
                + gap.where()
                + " is at the JVM's limit of 64 KB, and has no room for a hook.",
            "Split that method.");
      }
    }
    registry.add(object, mock);
    routes.addMocked(object, mock.kind == Mock.Kind.SPY);
    return object;
  }

  @Override
  public @Nullable Mock behaviourOf(Object receiver) {
    return registry.of(receiver);
  }

  /** In a strict scope, fails now and again at the end, in case the caller swallows this. */
  void unpatchedCall(Member member, Object mock, List<@Nullable Object> args) {
    if (strict && Muting.current().records()) {
      String message =
          UserLine.here()
              .frame(
                  "Strict scope: "
                      + inspector.showCall(member, mock, inspector.showAll(args))
                      + " is an unpatched call on a mock.",
                  "Patch that call.");
      unpatchedCall.compareAndSet(null, message);
      throw Traces.trimTop(new AssertionError(message));
    }
  }

  boolean isStrict() {
    return strict;
  }

  /** The message about the first unpatched call in a strict scope, or null. */
  public @Nullable String firstUnpatchedCall() {
    return unpatchedCall.get();
  }
}
