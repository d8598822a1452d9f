package io.deepmock.internal.boundary;

import io.deepmock.internal.boundary.shape.CannotCross;
import io.deepmock.internal.boundary.shape.Shape;
import io.deepmock.internal.member.Primitives;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Timer;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** Finds every object that a transfer has to look at, and which of them need twins. */
final class Search {
  /** The most objects that one transfer takes. Strings, numbers and shared leaves do not count. */
  static final int LIMIT = 1_000_000;

  /** Each object comes after its parts, except along a cycle. */
  final List<Node> order = new ArrayList<>();

  final Map<Object, Node> nodes = new IdentityHashMap<>();

  /** The timers and executors that were passed by. */
  final List<Object> resources = new ArrayList<>();

  boolean hasCycle;

  private final Transfer transfer;
  private final Set<Node> open = new HashSet<>();

  Search(Transfer transfer) {
    this.transfer = transfer;
  }

  /** Iterative, so that the depth of the graph does not matter. */
  void from(@Nullable Object root, Node.Origin origin) {
    Deque<Node> path = new ArrayDeque<>();
    visit(root, origin, path);
    while (!path.isEmpty()) {
      Node node = path.peek();
      if (node.visited == node.parts.length) {
        open.remove(node);
        order.add(path.pop());
      } else {
        int index = node.visited++;
        Object part = node.parts[index];
        if (part != Shape.SKIP && !Primitives.isPlain(part)) {
          transfer.reachedAsPart(Objects.requireNonNull(part));
          node.children[index] = visit(part, new Node.Origin(null, node, index), path);
        }
      }
    }
  }

  private @Nullable Node visit(@Nullable Object value, Node.Origin origin, Deque<Node> path) {
    if (value == null || Primitives.isPlain(value)) {
      return null;
    }
    Node node = nodes.get(value);
    if (node != null) {
      hasCycle |= open.contains(node);
      return node;
    }
    if (value instanceof ExecutorService
        || value instanceof Timer
        || value instanceof ThreadLocal<?>) {
      resources.add(value);
    }
    node = transfer.nodeFor(value, origin);
    if (node != null) {
      if (nodes.size() == LIMIT) {
        throw transfer.refusal(
            origin,
            new CannotCross(
                "it is part of more than 1,000,000 objects, the limit for one crossing",
                "Capture less, or build the data on the side where it is used."));
      }
      nodes.put(value, node);
      open.add(node);
      path.push(node);
    }
    return node;
  }

  /** A container needs a twin if anything in it does, unless it can be changed in place. */
  void spreadNeedForTwins() {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Node node : order) {
        if (!node.needsTwin
            && node.pair == null
            && !node.shape.isNeverCopied()
            && hasPartWithTwin(node)) {
          node.needsTwin = true;
          changed = hasCycle;
        }
      }
    }
  }

  static boolean hasPartWithTwin(Node node) {
    for (Node child : node.children) {
      if (child != null && child.needsTwin) {
        return true;
      }
    }
    return false;
  }
}
