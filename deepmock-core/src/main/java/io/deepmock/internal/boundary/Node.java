package io.deepmock.internal.boundary;

import io.deepmock.internal.boundary.shape.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One object in a transfer. */
final class Node {
  private static final int SHOWN_STEPS = 12;

  final Object source;
  final Shape shape;
  final @Nullable Object[] parts;

  /** For each part, its node; null if it crosses as it is. */
  final @Nullable Node[] children;

  final Origin origin;

  @Nullable Pair pair;

  /** Whether the other side gets another object than the source. */
  boolean needsTwin;

  /** What the other side gets, once it exists. */
  @Nullable Object twin;

  boolean created;

  /** Set if it could not cross, and was dropped or kept as it is. */
  boolean refused;

  /** How many children the search has looked at. */
  int visited;

  /** How an object was reached: from a named root, or as a part of another. */
  record Origin(@Nullable Supplier<String> root, @Nullable Node parent, int index) {

    /** Such as {@code this.client.handler}. */
    String path() {
      Deque<Origin> steps = new ArrayDeque<>();
      for (Origin step = this;
          step != null;
          step = step.parent == null ? null : step.parent.origin) {
        steps.push(step);
      }
      StringBuilder path = new StringBuilder();
      int at = 0;
      for (Origin step : steps) {
        if (at < SHOWN_STEPS || at >= steps.size() - SHOWN_STEPS) {
          path.append(
              step.parent == null
                  ? Objects.requireNonNull(step.root).get()
                  : step.parent.shape.label(step.parent.source, step.index));
        } else if (at == SHOWN_STEPS) {
          path.append(" ... ");
        }
        at++;
      }
      return path.toString();
    }
  }

  Node(Object source, Shape shape, @Nullable Object[] parts, Origin origin) {
    this.source = source;
    this.shape = shape;
    this.parts = parts;
    this.origin = origin;
    children = new Node[parts.length];
  }

  boolean isReady() {
    return !needsTwin || created;
  }

  /** What the other side gets for a part; {@link Shape#SKIP} if that does not exist yet. */
  @Nullable Object twinOfPart(int index) {
    Node child = children[index];
    return child == null || !child.needsTwin
        ? parts[index]
        : child.created ? child.twin : Shape.SKIP;
  }
}
