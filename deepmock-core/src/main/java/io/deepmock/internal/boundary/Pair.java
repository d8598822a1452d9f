package io.deepmock.internal.boundary;

import io.deepmock.internal.boundary.shape.Direction;
import org.jspecify.annotations.Nullable;

/**
 * An object and its twin, by {@link Direction side}, with the parts that each had when they last
 * agreed. Those show which side has changed what. A container that crossed as it is pairs with
 * itself.
 */
final class Pair {
  final Object[] objects = new Object[2];
  final @Nullable Object[][] parts = new Object[2][0];
  final Node.Origin origin;

  /** Set for a stand-in, whose parts mean nothing. */
  boolean opaque;

  Pair(Node node, Object twin, Direction direction) {
    origin = node.origin;
    objects[direction.source] = node.source;
    objects[direction.target()] = twin;
  }

  boolean isOneObject() {
    return objects[0] == objects[1];
  }
}
