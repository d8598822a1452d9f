package io.deepmock.internal.boundary;

import io.deepmock.MisuseException;
import io.deepmock.internal.boundary.shape.CannotCross;
import io.deepmock.internal.boundary.shape.Direction;
import io.deepmock.internal.boundary.shape.SequenceShape;
import io.deepmock.internal.boundary.shape.Shape;
import io.deepmock.internal.boundary.shape.Shapes;
import io.deepmock.internal.boundary.shape.StandInShape;
import io.deepmock.internal.message.Misuse;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes some values across a boundary once: finds their objects, makes twins, and fills those in.
 */
public final class Transfer {

  /** A value to take across, and its name in messages. */
  record Root(@Nullable Object value, Node.Origin origin) {
    Root(@Nullable Object value, Supplier<String> name) {
      this(value, new Node.Origin(name, null, 0));
    }
  }

  /** What to do with a value that cannot cross. */
  enum OnRefusal {
    THROW,
    /** For a failure, which matters more than any of its fields. */
    DROP,
    /** For a deep copy. */
    KEEP
  }

  final Direction direction;

  /** Why values were dropped. */
  final List<MisuseException> dropped = new ArrayList<>();

  private final Ledger ledger;
  private final Shapes shapes;
  private final OnRefusal onRefusal;
  private boolean searchAgain;

  Transfer(Direction direction, Ledger ledger, Shapes shapes, OnRefusal onRefusal) {
    this.direction = direction;
    this.ledger = ledger;
    this.shapes = shapes;
    this.onRefusal = onRefusal;
  }

  /** Returns what the other side gets for each root. */
  List<@Nullable Object> run(List<Root> roots) {
    Search search;
    do {
      searchAgain = false;
      search = new Search(this);
      for (Root root : roots) {
        search.from(root.value(), root.origin());
      }
    } while (searchAgain);
    search.spreadNeedForTwins();
    ledger.passed(search.resources);
    new Assembly(this, ledger, shapes, search).run();
    List<@Nullable Object> results = new ArrayList<>();
    for (Root root : roots) {
      Node node = search.nodes.get(root.value());
      results.add(node == null || !node.needsTwin ? root.value() : node.twin);
    }
    return results;
  }

  /** Code that holds the object by another route can read any of its fields. */
  void reachedAsPart(Object part) {
    searchAgain |= direction.source == Direction.OUTSIDE && ledger.reachAllFields(part);
  }

  /** Null for a value that crosses as it is. */
  @Nullable Node nodeFor(Object value, Node.Origin origin) {
    Pair pair = ledger.pairOf(value, direction);
    Node node;
    try {
      Shape shape = pair != null && pair.opaque ? StandInShape.INSTANCE : shapes.of(value);
      if (shape == null && direction.source == Direction.OUTSIDE && SequenceShape.fits(value)) {
        ledger.passed(List.of(value));
      }
      // An iterator that came from outside goes back as it is.
      if (shape == null || (shape instanceof SequenceShape && ledger.hasPassed(value))) {
        return null;
      }
      node = new Node(value, shape, ledger.reachableParts(value, shape), origin);
      node.needsTwin =
          pair == null ? direction.clones || shape.converts(value, direction) : !pair.isOneObject();
    } catch (RuntimeException | LinkageError e) {
      // A shared container that another thread is changing, or that cannot be read, is left alone.
      if (onRefusal == OnRefusal.KEEP
          || (!(e instanceof CannotCross)
              && pair == null
              && !direction.converts(value.getClass()))) {
        return null;
      }
      node = new Node(value, StandInShape.INSTANCE, new Object[0], origin);
      node.needsTwin = true;
      refuse(node, e);
      return node;
    }
    node.pair = pair;
    if (pair != null) {
      node.twin = pair.objects[direction.target()];
      node.created = true;
    }
    return node;
  }

  /** Throws, or settles the node as {@link OnRefusal} says. */
  void refuse(Node node, Throwable problem) {
    if (onRefusal == OnRefusal.THROW) {
      throw refusal(node.origin, problem);
    }
    if (onRefusal == OnRefusal.DROP) {
      dropped.add(refusal(node.origin, problem));
    }
    if (!node.created) {
      node.twin = onRefusal == OnRefusal.KEEP ? node.source : null;
      node.created = true;
      node.refused = true;
    }
  }

  MisuseException refusal(Node.Origin origin, Throwable problem) {
    String start =
        origin.path()
            + (direction.clones
                ? " cannot be copied: "
                : direction.source == Direction.OUTSIDE
                    ? " cannot cross into the scope: "
                    : " cannot cross out of the scope: ");
    if (problem instanceof CannotCross known) {
      return Misuse.of(start + known.reason + ".", known.fix);
    }
    Throwable cause =
        problem instanceof InvocationTargetException && problem.getCause() != null
            ? problem.getCause()
            : problem;
    return Misuse.of(
        start
            + "making its copy failed with "
            + (cause instanceof ExceptionInInitializerError
                ? "a static initializer's " + cause.getCause()
                : cause)
            + ".",
        CannotCross.KEEP_ON_ONE_SIDE,
        cause);
  }
}
