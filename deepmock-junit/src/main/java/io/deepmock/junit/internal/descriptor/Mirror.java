package io.deepmock.junit.internal.descriptor;

import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** What tools see of a row or dynamic test. It refers to no class of a scope. */
public final class Mirror extends AbstractTestDescriptor {
  private final Type type;
  private final Set<TestTag> tags;
  private final String legacyName;

  private Mirror(TestDescriptor original, @Nullable TestSource source) {
    super(original.getUniqueId(), original.getDisplayName(), source);
    type = original.getType();
    tags = original.getTags();
    legacyName = original.getLegacyReportingName();
  }

  /** For a descriptor that was made inside a scope. */
  public static Mirror detached(TestDescriptor original) {
    TestSource source = original.getSource().orElse(null);
    if (source instanceof MethodSource method) {
      source =
          MethodSource.from(
              method.getClassName(), method.getMethodName(), method.getMethodParameterTypes());
    } else if (source instanceof ClassSource type) {
      source = ClassSource.from(type.getClassName(), type.getPosition().orElse(null));
    }
    return new Mirror(original, source);
  }

  @Override
  public Type getType() {
    return type;
  }

  @Override
  public Set<TestTag> getTags() {
    return tags;
  }

  @Override
  public String getLegacyReportingName() {
    return legacyName;
  }
}
