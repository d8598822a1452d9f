package io.deepmock.internal.boundary;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.internal.boundary.shape.Direction;
import io.deepmock.internal.boundary.shape.SequenceShape;
import io.deepmock.internal.boundary.shape.Shapes;
import io.deepmock.internal.classpath.IsolationPolicy;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.Muting;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The line between a scope and the code that opened it. */
public final class Boundary {
  private final ScopeLoader inside;
  private final Direction in;
  private final Direction out;
  private final Predicate<Object> isMock;
  private final Ledger ledger = new Ledger();

  public Boundary(ClassLoader outside, ScopeLoader inside, Predicate<Object> isMock) {
    this.inside = inside;
    this.isMock = isMock;
    in = new Direction(Direction.OUTSIDE, outside, inside);
    out = new Direction(Direction.INSIDE, inside, outside);
  }

  /** Links a body in the scope, with copies of what it captured. */
  public synchronized MockScope.Computation<@Nullable Object> enter(
      Object body, boolean returnsValue) {
    if (!in.converts(body.getClass())) {
      throw Misuse.of(
          "This body is written in "
              + IsolationPolicy.topLevel(body.getClass().getName())
              + ", which the scope does not isolate, so it would run against the real classes.",
          "Write the body in the test that opened the scope, or isolate that class.");
    }
    BodyLink link = new BodyLink(body, inside, returnsValue);
    return link.bind(transfer(in, link.captured(ledger), false));
  }

  /** Takes in what has changed outside since the last body. */
  public synchronized void refresh() {
    transfer(in, List.of(), false);
  }

  /**
   * Copies back every change, and returns the outside's version of the result.
   *
   * @param staysOpen whether what cannot leave may be stood in for until the next body
   */
  public synchronized @Nullable Object leave(@Nullable Object result, boolean staysOpen) {
    return transfer(out, List.of(new Transfer.Root(result, () -> "result")), staysOpen).get(0);
  }

  /** Takes across one element of an iterator or stream that has crossed. */
  private synchronized @Nullable Object element(@Nullable Object value, Direction direction) {
    Transfer transfer =
        new Transfer(direction, ledger, shapes(direction, false), Transfer.OnRefusal.THROW);
    return cross(transfer, value, "an element of an iterator or stream");
  }

  private Shapes shapes(Direction direction, boolean allowsStandIns) {
    return new Shapes(
        direction,
        isMock,
        allowsStandIns,
        direction == out ? new SequenceShape(value -> element(value, out)) : null);
  }

  /** The scope's version of a failure from outside. */
  public synchronized Throwable enterWith(Throwable failure) {
    Transfer transfer = new Transfer(in, new Ledger(), shapes(in, false), Transfer.OnRefusal.DROP);
    return Objects.requireNonNullElse((Throwable) cross(transfer, failure, "exception"), failure);
  }

  private static @Nullable Object cross(Transfer transfer, @Nullable Object value, String name) {
    return Muting.unpatched(() -> transfer.run(List.of(new Transfer.Root(value, () -> name))))
        .get(0);
  }

  private List<@Nullable Object> transfer(
      Direction direction, List<Transfer.Root> roots, boolean allowsStandIns) {
    List<Transfer.Root> all = new ArrayList<>(roots);
    for (Pair pair : ledger.pairs) {
      all.add(new Transfer.Root(pair.objects[direction.source], pair.origin));
    }
    List<@Nullable Object> values = new ArrayList<>();
    boolean anyObject = false;
    for (Transfer.Root root : all) {
      values.add(root.value());
      anyObject |= !Primitives.isPlain(root.value());
    }
    if (anyObject) {
      Transfer transfer =
          new Transfer(
              direction, ledger, shapes(direction, allowsStandIns), Transfer.OnRefusal.THROW);
      values = Muting.unpatched(() -> transfer.run(all));
    }
    return values.subList(0, roots.size());
  }

  /** The outside's version of a failure, which does not keep the scope's loader alive. */
  public synchronized Throwable leaveWith(Throwable failure) {
    Transfer transfer =
        new Transfer(out, ledger, new Shapes(out, isMock, false, null), Transfer.OnRefusal.DROP);
    Throwable outer;
    try {
      outer = (Throwable) cross(transfer, failure, "exception");
    } catch (MisuseException refusal) {
      transfer.dropped.add(refusal);
      outer = null;
    }
    // A failure that cannot cross is still the best account of what went wrong.
    Throwable result = outer == null ? failure : outer;
    transfer.dropped.stream()
        .filter(note -> !isAboutComparedValue(note))
        .limit(3)
        .forEach(result::addSuppressed);
    detach(result);
    return result;
  }

  // Those keep their text, which is what reports show.
  private static boolean isAboutComparedValue(MisuseException note) {
    return String.valueOf(note.getMessage()).matches("(?s)\\S*\\.(expected|actual)\\b.*");
  }

  /** Besides its stack trace, an exception holds the classes of the frames that made it. */
  private static void detach(Throwable root) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Throwable> open = new ArrayDeque<>(List.of(root));
    while (!open.isEmpty()) {
      Throwable failure = open.pop();
      if (seen.add(failure)) {
        StackTraceElement[] frames = Traces.clean(failure).getStackTrace();
        failure.fillInStackTrace();
        failure.setStackTrace(frames);
        Collections.addAll(open, failure.getSuppressed());
        Optional.ofNullable(failure.getCause()).ifPresent(open::push);
      }
    }
  }

  /** Whether this timer, executor or thread-local is known outside. */
  public synchronized boolean hasCrossed(Object resource) {
    return ledger.hasPassed(resource);
  }

  /** A deep copy within the scope. What cannot be copied is kept as it is. */
  public static @Nullable Object[] deepCopy(
      @Nullable Object[] values, ScopeLoader loader, Predicate<Object> isMock) {
    Direction within = new Direction(Direction.INSIDE, loader, loader);
    Transfer transfer =
        new Transfer(
            within, new Ledger(), new Shapes(within, isMock, false, null), Transfer.OnRefusal.KEEP);
    return (Object[]) Objects.requireNonNull(cross(transfer, values, "arguments"));
  }
}
