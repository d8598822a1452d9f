package io.deepmock.junit.internal.discovery;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Drops from Jupiter the classes that our engine took in this very discovery. If the engine was
 * excluded, nothing is dropped, and each test fails with the reason.
 */
public final class TakenTests implements PostDiscoveryFilter, LauncherDiscoveryListener {
  /** Jupiter's ids of the classes; once the filter has met one, also the tree that it was in. */
  private static final ThreadLocal<Map<UniqueId, Reference<TestDescriptor>>> TAKEN =
      ThreadLocal.withInitial(HashMap::new);

  private static final ThreadLocal<String> WHOLE_SUITE =
      ThreadLocal.withInitial(() -> WholeSuite.OFF);

  private static final Reference<TestDescriptor> NOT_MET = new WeakReference<>(null);

  static void add(List<UniqueId> classes) {
    classes.forEach(id -> TAKEN.get().put(id, NOT_MET));
  }

  @Override
  public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
    TAKEN.remove();
    WHOLE_SUITE.set(
        request.getConfigurationParameters().get(WholeSuite.KEY).orElse(WholeSuite.OFF));
  }

  @Override
  public FilterResult apply(TestDescriptor descriptor) {
    Map<UniqueId, Reference<TestDescriptor>> taken = TAKEN.get();
    for (TestDescriptor current = descriptor;
        current != null && !taken.isEmpty();
        current = current.getParent().orElse(null)) {
      Reference<TestDescriptor> met = taken.get(current.getUniqueId());
      if (met == NOT_MET) {
        taken.put(current.getUniqueId(), new WeakReference<>(current));
      }
      if (met != null && (met == NOT_MET || met.refersTo(current))) {
        return FilterResult.excluded("run by the deepmock engine");
      }
    }
    WholeSuite.cover(descriptor, WHOLE_SUITE.get());
    return FilterResult.included("not a class with @IsolatedMocks");
  }
}
