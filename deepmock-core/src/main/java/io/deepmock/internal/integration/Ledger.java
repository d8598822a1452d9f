package io.deepmock.internal.integration;

import io.deepmock.MisuseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Compares the tests that were planned with those that were reported. Each integration keeps one,
 * and fails what it finds: a test may be lost or doubled by any runner, filter or selector.
 *
 * @param <K> what tells one test or container from another
 */
public final class Ledger<K> {
  private final Map<K, Line> lines = new HashMap<>();

  private final class Line {
    final @Nullable Line parent;
    final List<K> children = new ArrayList<>(0);
    boolean isReported;
    boolean isExcused;

    Line(@Nullable Line parent) {
      this.parent = parent;
    }
  }

  /** Expects a report of this test or container. Its parent, if it has one, is planned first. */
  public synchronized void plan(K test, @Nullable K parent) {
    Line around = parent == null ? null : line(parent);
    if (lines.putIfAbsent(test, new Line(around)) == null && around != null) {
      around.children.add(test);
    }
  }

  public synchronized boolean isPlanned(K test) {
    return lines.containsKey(test);
  }

  /** Notes that this started or was skipped. Returns false if it had been reported before. */
  public synchronized boolean report(K test) {
    Line line = line(test);
    boolean isFirst = !line.isReported;
    line.isReported = true;
    return isFirst;
  }

  public synchronized boolean isReported(K test) {
    return line(test).isReported;
  }

  /** Notes that the container was skipped or failed, and so tells why its tests did not run. */
  public synchronized void excuse(K container) {
    line(container).isExcused = true;
  }

  /** Whether nothing was heard of this, and nothing around it tells why. */
  public synchronized boolean isLost(K test) {
    for (Line line = line(test); line != null; line = line.parent) {
      if (line.isExcused) {
        return false;
      }
    }
    return !isReported(test);
  }

  public synchronized List<K> childrenOf(K container) {
    return List.copyOf(line(container).children);
  }

  private Line line(K test) {
    return Objects.requireNonNull(lines.get(test), test::toString);
  }

  /** The failure of a test that {@link #isLost}. */
  public static MisuseException lost(String test) {
    return new MisuseException(
        test
            + " was planned, but it did not run in its scope.\nCheck that withoutAnnotations and replace leave the test as it is, and that its class gives the same tests each time.");
  }

  /** The failure of a test that {@link #report} has heard of before. */
  public static MisuseException doubled(String test) {
    return new MisuseException(
        test
            + " was planned once, but it ran again.\nGive its class one scope, with per = CLASS, so that its runner runs just once.");
  }
}
