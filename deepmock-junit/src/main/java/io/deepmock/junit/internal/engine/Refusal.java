package io.deepmock.junit.internal.engine;

import io.deepmock.MisuseException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** A test that nothing can run as it was written, and that fails with the reason. */
final class Refusal extends AbstractTestDescriptor {
  private static final String CLASS = "refused-class";

  private final @Nullable String reason;

  private Refusal(UniqueId id, String name, TestSource source, @Nullable String reason) {
    super(id, name, source);
    this.reason = reason;
  }

  /** Adds a test below its class, as build tools expect, and returns it. */
  static TestDescriptor add(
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
    Refusal test = new Refusal(classId.append("refused-test", name), name, source, reason);
    parent.addChild(test);
    return test;
  }

  void report(Reporter reporter) {
    reporter.start(getUniqueId());
    getChildren().forEach(child -> ((Refusal) child).report(reporter));
    if (reason != null) {
      reporter.addResult(getUniqueId(), TestExecutionResult.failed(new MisuseException(reason)));
    }
    reporter.finish(getUniqueId());
  }

  @Override
  public Type getType() {
    return reason == null ? Type.CONTAINER : Type.TEST;
  }
}
