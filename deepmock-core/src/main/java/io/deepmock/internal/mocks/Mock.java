package io.deepmock.internal.mocks;

import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.MockObjects;
import io.deepmock.internal.member.EmptyValues;
import io.deepmock.internal.member.Generics;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Omitted;
import io.deepmock.internal.member.Primitives;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One mock or spy: its name, and what it does where no patch matches. */
public final class Mock implements MockObjects.Behaviour {

  /** What an unpatched call gives. */
  enum Kind {
    EMPTY,
    /** Empty values, also in a strict scope: the test has no hold on the mock to patch it. */
    ANONYMOUS,
    DEEP,
    SPY
  }

  final String name;
  final Kind kind;

  /** The mock that this one is chained from. */
  final @Nullable Object parent;

  private final Mocks factory;
  private final @Nullable Object delegate;
  private final @Nullable Generics generics;
  private final long madeAt;
  private final Map<List<Object>, List<Child>> children = new HashMap<>();

  private record Child(List<@Nullable Object> args, Object mock) {}

  Mock(
      Mocks factory,
      String name,
      Kind kind,
      @Nullable Object parent,
      @Nullable Object delegate,
      @Nullable Generics generics) {
    this.factory = factory;
    this.name = name;
    this.kind = kind;
    this.parent = parent;
    this.delegate = delegate;
    this.generics = generics;
    madeAt = kind == Kind.SPY ? 0 : factory.ticks.incrementAndGet();
  }

  @Override
  public @Nullable Object delegate() {
    return delegate;
  }

  @Override
  public long madeAt() {
    return madeAt;
  }

  @Override
  public @Nullable Object answer(Invocation call) throws Throwable {
    Member member = call.callee.member;
    Object self = Objects.requireNonNull(call.receiver);
    if (member.isIdentityMethod()
        && (kind != Kind.SPY
            || (delegate != null && call.args.length == 1 && call.args[0] == self))) {
      return switch (member.name) {
        case "toString" -> name;
        case "hashCode" -> System.identityHashCode(self);
        default -> call.args[0] == self;
      };
    }
    if (delegate != null && member.name.equals("equals") && member.isIdentityMethod()) {
      Mock other = call.args[0] == null ? null : factory.behaviourOf(call.args[0]);
      return delegate.equals(
          other == null || other.delegate == null ? call.args[0] : other.delegate);
    }
    if (kind == Kind.SPY) {
      return Invocation.REAL_CODE;
    }
    if (member.name.equals("compareTo")
        && self instanceof Comparable<?>
        && call.args.length == 1
        && member.resultType() == int.class) {
      // In the order they were made, so that a sorted collection keeps mocks apart.
      Mock other = call.args[0] == null ? null : factory.behaviourOf(call.args[0]);
      if (other != null) {
        return Long.compare(madeAt, other.madeAt);
      }
    }
    if (kind != Kind.ANONYMOUS) {
      factory.unpatchedCall(member, self, Omitted.valuesOf(call.written));
    }
    return kind == Kind.DEEP
        ? deepResult(self, member, Omitted.valuesOf(call.written))
        : call.emptyValue();
  }

  /** An empty value where the type has one, or else the mock for this call. */
  synchronized @Nullable Object deepResult(
      Object self, Member member, List<@Nullable Object> args) {
    Generics known = Objects.requireNonNull(generics);
    Type declared = Generics.returnType(member);
    Class<?> type = known.erase(declared);
    Object empty =
        member.source().isKotlin()
                && type == member.resultType()
                && type != member.source().resultType()
            ? member.source().empty(null)
            : EmptyValues.of(type);
    if (empty != null || type == Object.class || !MockClasses.canMock(type)) {
      return empty;
    }
    // Only strings and boxes are hashed: another argument's hashCode might throw.
    List<Object> key = new ArrayList<>(List.of(member.name, member.parameters));
    args.forEach(arg -> key.add(arg != null && Primitives.isPlain(arg) ? arg : ""));
    List<Child> similar = children.computeIfAbsent(key, unused -> new ArrayList<>(1));
    for (Child child : similar) {
      if (IntStream.range(0, args.size())
          .allMatch(i -> factory.inspector.equal(child.args().get(i), args.get(i)))) {
        return child.mock();
      }
    }
    String childName = factory.inspector.showCall(member, self, factory.inspector.showAll(args));
    Object child = factory.create(type, childName, Kind.DEEP, self, known.within(declared));
    similar.add(new Child(args, child));
    return child;
  }
}
