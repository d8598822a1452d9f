package io.deepmock.junit.internal.descriptor;

import io.deepmock.junit.internal.jupiter.Jupiter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.platform.engine.UniqueId;

/** The segments of Jupiter's unique ids. */
public final class Ids {
  public static final String CLASS_ROW = "class-template-invocation";
  public static final String METHOD_ROW = "test-template-invocation";

  private Ids() {}

  public static boolean isClassTemplate(UniqueId id) {
    return isClassTemplate(id.getLastSegment());
  }

  public static boolean isClassTemplate(UniqueId.Segment segment) {
    return segment.getType().endsWith("class-template");
  }

  /** The child of this id that the target is, or is in. */
  public static UniqueId next(UniqueId id, UniqueId target) {
    return id.append(target.getSegments().get(id.getSegments().size()));
  }

  public static boolean isMethodTemplate(UniqueId id) {
    return id.getLastSegment().getType().equals("test-template");
  }

  /** Whether Jupiter makes this descriptor's children while it runs. */
  public static boolean registersTests(UniqueId id) {
    String type = id.getLastSegment().getType();
    return isClassTemplate(id)
        || isMethodTemplate(id)
        || type.equals("test-factory")
        || type.equals("dynamic-container");
  }

  public static boolean isDynamic(UniqueId.Segment segment) {
    return segment.getType().endsWith("-invocation") || segment.getType().startsWith("dynamic-");
  }

  /** The id of an invocation, counted from one. */
  public static UniqueId row(UniqueId template, int number) {
    return template.append(isClassTemplate(template) ? CLASS_ROW : METHOD_ROW, "#" + number);
  }

  /**
   * The ids of the classes around this one, outermost first, and last that of its method, if it has
   * one.
   */
  public static List<UniqueId> classesAndMethodOf(UniqueId id) {
    Deque<UniqueId> path = new ArrayDeque<>();
    for (UniqueId at = id;
        !at.getLastSegment().getType().equals("engine");
        at = at.removeLastSegment()) {
      if (!isDynamic(at.getLastSegment())) {
        path.push(at);
      }
    }
    return List.copyOf(path);
  }

  public static int numberOf(UniqueId.Segment dynamic) {
    return Integer.parseInt(dynamic.getValue().substring(1));
  }

  /** The root that Jupiter has beside ours, at the top level or in a suite. */
  public static UniqueId jupiterBeside(UniqueId root) {
    return root.getSegments().size() == 1
        ? UniqueId.forEngine(Jupiter.ID)
        : root.removeLastSegment().appendEngine(Jupiter.ID);
  }

  public static UniqueId moved(UniqueId id, UniqueId fromRoot, UniqueId toRoot) {
    UniqueId moved = toRoot;
    for (UniqueId.Segment segment :
        id.getSegments().subList(fromRoot.getSegments().size(), id.getSegments().size())) {
      moved = moved.append(segment);
    }
    return moved;
  }

  /** The engine that runs this, which in a suite is not the first in the id. */
  public static String engineOf(UniqueId id) {
    String engine = "";
    for (UniqueId.Segment segment : id.getSegments()) {
      engine = segment.getType().equals("engine") ? segment.getValue() : engine;
    }
    return engine;
  }
}
