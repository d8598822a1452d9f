package io.deepmock.junit.internal.descriptor;

import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** A test that nothing can run as it was written, and that fails with the reason. */
public final class Refusal extends AbstractTestDescriptor {
  private static final String CLASS = "refused-class";

  private final @Nullable String reason;

  private Refusal(UniqueId id, String name, TestSource source, @Nullable String reason) {
    super(id, name, source);
    this.reason = reason;
  }

  /** Adds a test below its class, as build tools expect, and returns it. */
  public static TestDescriptor add(
      TestDescriptor root, Class<?> testClass, String name, TestSource source, String reason) {
    UniqueId classId = root.getUniqueId().append(CLASS, testClass.getName());
    TestDescriptor parent =
        root.getChildren().stream()
            .filter(child -> child.getUniqueId().equals(classId))
            .<TestDescriptor>map(child -> child)
            .findFirst()
            .orElseGet(
                () ->
                    new Refusal(
                        classId, testClass.getSimpleName(), ClassSource.from(testClass), null));
    root.addChild(parent);
    // Two tests may have one name.
    Refusal test =
        new Refusal(
            classId.append("refused-test", parent.getChildren().size() + " " + name),
            name,
            source,
            reason);
    parent.addChild(test);
    return test;
  }

  /** Null for the class around refused tests. */
  public @Nullable String reason() {
    return reason;
  }

  @Override
  public Type getType() {
    return reason == null ? Type.CONTAINER : Type.TEST;
  }
}
