package io.deepmock.internal.boundary;

import io.deepmock.internal.boundary.shape.CannotCross;
import io.deepmock.internal.boundary.shape.Direction;
import io.deepmock.internal.boundary.shape.RecordShape;
import io.deepmock.internal.boundary.shape.SequenceShape;
import io.deepmock.internal.boundary.shape.Shape;
import io.deepmock.internal.boundary.shape.Shapes;
import io.deepmock.internal.boundary.shape.StandInShape;
import io.deepmock.internal.member.Primitives;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes and fills the twins of one transfer. Fields and lists come first, since constructors and
 * hash codes may need them. A twin that exists already takes only what its source has changed.
 */
final class Assembly {
  private final Transfer transfer;
  private final Direction direction;
  private final Ledger ledger;
  private final Shapes shapes;
  private final Search search;

  Assembly(Transfer transfer, Ledger ledger, Shapes shapes, Search search) {
    this.transfer = transfer;
    this.ledger = ledger;
    this.shapes = shapes;
    this.search = search;
    direction = transfer.direction;
  }

  void run() {
    for (Node node : search.order) {
      checkForConflict(node);
    }
    if (search.hasCycle) {
      // Along a cycle, parts come after their owner, so make whatever needs no parts first.
      for (Node node : search.order) {
        if (IntStream.range(0, node.parts.length)
            .noneMatch(i -> node.children[i] != null && node.shape.createsWith(node.source, i))) {
          create(node);
        }
      }
      search.order.forEach(node -> fill(node, !node.shape.inspectsContent(node.source)));
    }
    List<Node> waiting = search.order;
    while (!waiting.isEmpty()) {
      List<Node> later = new ArrayList<>();
      for (Node node : waiting) {
        if (!(create(node) && fill(node, true))) {
          later.add(node);
        }
      }
      if (later.size() == waiting.size()) {
        transfer.refuse(
            later.stream().filter(node -> !node.isReady()).findFirst().orElseThrow(),
            new CannotCross(
                "it is in a cycle of objects that can each be made only from the next",
                "Break the cycle with an ordinary field."));
      }
      waiting = later;
    }
    for (Node node : search.order) {
      if (search.hasCycle
          && node.pair == null
          && node.needsTwin
          && node.shape.inspectsContent(node.source)) {
        rehash(node);
      }
      remember(node);
    }
  }

  /** Returns whether the node is ready. */
  private boolean create(Node node) {
    if (node.isReady()) {
      return true;
    }
    @Nullable Object[] twins = new Object[node.parts.length];
    for (int i = 0; i < twins.length; i++) {
      twins[i] = node.twinOfPart(i);
      if (twins[i] == Shape.SKIP
          && node.children[i] != null
          && node.shape.createsWith(node.source, i)) {
        return false;
      }
    }
    try {
      node.twin = node.shape.create(node.source, twins, direction);
      node.created = true;
    } catch (ReflectiveOperationException | IOException | RuntimeException | LinkageError e) {
      transfer.refuse(node, e);
    }
    return true;
  }

  /** Returns false if some part's twin does not exist yet. */
  private boolean fill(Node node, boolean withContent) {
    Pair pair = node.pair;
    boolean inPlace = !node.needsTwin;
    Object target = inPlace ? node.source : node.twin;
    if (target == null
        || node.refused
        || (inPlace && !(node.shape.changesInPlace() && Search.hasPartWithTwin(node)))) {
      return true;
    }
    @Nullable Object[] agreed = pair == null || inPlace ? null : pair.parts[direction.source];
    int slots = node.shape.slots(node.source);
    boolean whole = true;
    try {

      for (int i = 0; i < slots; i++) {
        Object part = node.twinOfPart(i);
        whole &= part != Shape.SKIP || node.children[i] == null;
        if (part != Shape.SKIP
            && (inPlace
                ? part != node.parts[i]
                : agreed == null || !same(node.parts[i], agreed[i]))) {
          node.shape.setSlot(target, i, part);
        }
      }
      if (withContent && (agreed == null || !sameFrom(slots, node.parts, agreed))) {
        List<@Nullable Object> content = contentOf(node);
        if (content == null) {
          return false;
        }
        node.shape.setContent(target, content);
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      // Along a cycle, a key's hashCode may meet a field that is not set yet; rehash tries again.
      if (!(search.hasCycle
          && pair == null
          && !inPlace
          && node.shape.inspectsContent(node.source))) {
        transfer.refuse(node, e);
      }
    }
    return whole;
  }

  private static @Nullable List<@Nullable Object> contentOf(Node node) {
    List<@Nullable Object> content = new ArrayList<>();
    for (int i = node.shape.slots(node.source); i < node.parts.length; i++) {
      Object part = node.twinOfPart(i);
      if (part == Shape.SKIP) {
        return null;
      }
      content.add(part);
    }
    return content;
  }

  private void rehash(Node node) {
    try {
      if (node.twin != null && !node.refused) {
        node.shape.setContent(node.twin, List.of());
        node.shape.setContent(node.twin, Objects.requireNonNull(contentOf(node)));
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      transfer.refuse(node, e);
    }
  }

  /** Refuses, before anything is written, to overwrite a change that the other side made. */
  private void checkForConflict(Node node) {
    Pair pair = node.pair;
    if (pair == null
        || pair.isOneObject()
        || node.shape instanceof Shape.Immutable
        || sameFrom(0, node.parts, pair.parts[direction.source])) {
      return;
    }
    @Nullable Object[] agreed = pair.parts[direction.source];
    @Nullable Object[] theirs = node.shape.parts(pair.objects[direction.target()]);
    @Nullable Object[] theirsAgreed = pair.parts[direction.target()];
    int slots = node.shape.slots(node.source);
    CannotCross conflict =
        new CannotCross(
            "it was changed both inside and outside the scope, so one change would be lost",
            "Change it on one side only, or keep it in a shared type such as AtomicInteger.");
    for (int i = 0; i < slots; i++) {
      if (node.parts[i] != Shape.SKIP
          && theirsAgreed[i] != Shape.SKIP
          && !same(node.parts[i], agreed[i])
          && !same(theirs[i], theirsAgreed[i])) {
        throw transfer.refusal(new Node.Origin(null, node, i), conflict);
      }
    }
    if (!sameFrom(slots, node.parts, agreed) && !sameFrom(slots, theirs, theirsAgreed)) {
      throw transfer.refusal(node.origin, conflict);
    }
  }

  private void remember(Node node) {
    Object twin = node.needsTwin ? node.twin : node.source;
    Pair pair = node.pair;
    if (direction.clones
        || node.refused
        || twin == null
        || (pair == null && !node.needsTwin && !node.shape.changesInPlace())) {
      return;
    }
    if (pair == null) {
      pair = ledger.add(new Pair(node, twin, direction));
      pair.opaque = node.shape == StandInShape.INSTANCE || node.shape instanceof SequenceShape;
      if (node.shape instanceof RecordShape) {
        pairDefensiveCopies(node, twin);
      }
    }
    if (!pair.isOneObject() && !(node.shape instanceof Shape.Immutable)) {
      agree(pair, node, node.shape.parts(twin));
    }
  }

  /** What the other side changed on its own stays a change, for the way back. */
  private void agree(Pair pair, Node node, @Nullable Object[] theirs) {
    @Nullable Object[] agreed = pair.parts[direction.source];
    @Nullable Object[] theirsAgreed = pair.parts[direction.target()];
    @Nullable Object[] ours = node.parts.clone();
    @Nullable Object[] next = theirs;
    if (node.pair != null) {
      int slots = node.shape.slots(node.source);
      next = sameFrom(slots, node.parts, agreed) ? theirsAgreed.clone() : theirs.clone();
      for (int i = 0; i < slots; i++) {
        boolean written = ours[i] != Shape.SKIP && !same(ours[i], agreed[i]);
        next[i] = written ? theirs[i] : theirsAgreed[i];
        ours[i] = written ? ours[i] : agreed[i];
      }
    }
    pair.parts[direction.source] = ours;
    pair.parts[direction.target()] = next;
  }

  /** A record's constructor may copy a list; changes to that copy must still come back. */
  private void pairDefensiveCopies(Node record, Object twin) {
    @Nullable Object[] kept = record.shape.parts(twin);
    for (int i = 0; i < kept.length; i++) {
      Node child = record.children[i];
      Object copy = kept[i];
      if (child != null
          && copy != null
          && copy != record.twinOfPart(i)
          && child.shape.changesInPlace()
          && shapes.of(copy) == child.shape) {
        Pair pair = ledger.add(new Pair(child, copy, direction));
        pair.parts[direction.source] = child.parts;
        pair.parts[direction.target()] = child.shape.parts(copy);
      }
    }
  }

  /** Reflection boxes a primitive anew each time it is read. */
  private static boolean same(@Nullable Object one, @Nullable Object other) {
    return one == other || (one != null && Primitives.isPlain(one) && one.equals(other));
  }

  private static boolean sameFrom(int start, @Nullable Object[] one, @Nullable Object[] other) {
    boolean same = one.length == other.length;
    for (int i = start; same && i < one.length; i++) {
      same = same(one[i], other[i]);
    }
    return same;
  }
}
