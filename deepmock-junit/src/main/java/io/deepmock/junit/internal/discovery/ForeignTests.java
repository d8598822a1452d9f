package io.deepmock.junit.internal.discovery;

import io.deepmock.MisuseException;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Refusal;
import io.deepmock.junit.internal.jupiter.Jupiter;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Finds {@code @IsolatedMocks} on the tests of other engines, such as Vintage and Spock. They would
 * run unisolated, so our engine fails them in their place.
 */
public final class ForeignTests implements PostDiscoveryFilter, LauncherDiscoveryListener {
  private static final Set<String> OURS = Set.of("deepmock", Jupiter.ID, "junit-platform-suite");
  private static final ThreadLocal<@Nullable Reference<TestDescriptor>> ROOT = new ThreadLocal<>();

  /**
   * The root of our engine in this discovery. One in a suite may be pruned, so the top one is kept.
   */
  static void reportTo(TestDescriptor root) {
    if (root.getUniqueId().getSegments().size() == 1) {
      ROOT.set(new WeakReference<>(root));
    }
  }

  @Override
  public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
    ROOT.remove();
  }

  @Override
  public FilterResult apply(TestDescriptor descriptor) {
    String engine = Ids.engineOf(descriptor.getUniqueId());
    // An engine may make a container for a class in which it then finds no test.
    boolean runsTests =
        descriptor.getChildren().isEmpty()
            && (descriptor.isTest() || descriptor.mayRegisterTests());
    TestSource source = OURS.contains(engine) || !runsTests ? null : sourceOf(descriptor);
    Class<?> testClass = source == null ? null : annotatedClassOf(source);
    if (source == null || testClass == null) {
      return FilterResult.included("not another engine's test with @IsolatedMocks");
    }
    String reason =
        testClass.getName()
            + " has @IsolatedMocks, but it is a test of the engine \""
            + engine
            + "\", and the annotation works only on Jupiter tests. It would run unisolated.\n"
            + "Open the scope in the test, with MockScope.run(scope -> ...), or make it a Jupiter test.";

    Reference<TestDescriptor> known = ROOT.get();
    TestDescriptor root = known == null ? null : known.get();
    if (root == null) {
      throw new MisuseException(reason);
    }
    Refusal.add(root, testClass, descriptor.getDisplayName(), source, reason);
    return FilterResult.excluded("failed by the deepmock engine");
  }

  private static @Nullable TestSource sourceOf(TestDescriptor descriptor) {
    return descriptor
        .getSource()
        .or(() -> descriptor.getParent().map(ForeignTests::sourceOf))
        .orElse(null);
  }

  private static @Nullable Class<?> annotatedClassOf(TestSource source) {
    try {
      if (source instanceof MethodSource test) {
        // Spock gives a feature's text as its method's name, so then any annotated method counts.
        List<Method> all =
            ReflectionSupport.findMethods(
                test.getJavaClass(), method -> true, HierarchyTraversalMode.TOP_DOWN);
        List<Method> named =
            all.stream().filter(method -> method.getName().equals(test.getMethodName())).toList();
        return isAnnotated(test.getJavaClass())
                || (named.isEmpty() ? all : named).stream().anyMatch(ForeignTests::isAnnotated)
            ? test.getJavaClass()
            : null;
      }
      return source instanceof ClassSource type && isAnnotated(type.getJavaClass())
          ? type.getJavaClass()
          : null;
    } catch (JUnitException | LinkageError notLoadable) {
      // That is for the test's own engine to report.
      return null;
    }
  }

  private static boolean isAnnotated(AnnotatedElement element) {
    return AnnotationSupport.isAnnotated(element, IsolatedMocks.class);
  }
}
