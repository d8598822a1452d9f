package io.deepmock.junit.internal.discovery;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit.internal.descriptor.Ids;
import io.deepmock.junit.internal.descriptor.Planned;
import io.deepmock.junit.internal.descriptor.Refusal;
import io.deepmock.junit.internal.descriptor.Selection;
import io.deepmock.junit.internal.extension.JUnitVersion;
import io.deepmock.junit.internal.jupiter.Jupiter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryListener;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;

/**
 * The engine's root. It takes whole top-level classes, plain tests included, because build tools
 * expect each class to be reported once.
 */
public final class Discovery extends EngineDescriptor {
  public final EngineDiscoveryRequest request;
  private final List<Planned> classes = new ArrayList<>();
  private Selection selection = Selection.ALL;

  private Discovery(UniqueId id, EngineDiscoveryRequest request) {
    super(id, "deepmock");
    this.request = request;
  }

  public static Discovery of(EngineDiscoveryRequest request, UniqueId id) {
    Discovery root = new Discovery(id, request);
    ForeignTests.reportTo(root);
    if (WholeSuite.isolationIn(request.getConfigurationParameters()) != null) {
      MissingEngine.refuseVintageTests(request, root);
    }
    if (!Jupiter.isPresent()) {
      MissingEngine.refuseJupiterTests(request, root);
    } else if (JUnitVersion.isSupported()) {
      root.takeClasses();
    }
    return root;
  }

  public List<Refusal> refusals() {
    return getChildren().stream()
        .filter(Refusal.class::isInstance)
        .map(Refusal.class::cast)
        .toList();
  }

  /** The top-level classes, with the tests that the Launcher's filters have left them. */
  public List<Planned> classes() {
    return classes.stream().filter(Planned::survivesFilters).toList();
  }

  public Selection selection() {
    return selection;
  }

  private void takeClasses() {
    UniqueId jupiter = Ids.jupiterBeside(getUniqueId());
    List<DiscoverySelector> selectors = new ArrayList<>();
    Set<UniqueId> ours = new HashSet<>();
    for (DiscoverySelector selector : request.getSelectorsByType(DiscoverySelector.class)) {
      UniqueId id = selector instanceof UniqueIdSelector byId ? byId.getUniqueId() : null;
      if (id != null && id.hasPrefix(getUniqueId())) {
        ours.add(id);
      }
      selectors.add(
          id != null && id.hasPrefix(jupiter)
              ? DiscoverySelectors.selectUniqueId(Ids.moved(id, jupiter, getUniqueId()))
              : selector);
    }
    List<UniqueId> taken = new ArrayList<>();
    ScopeOptions everywhere = WholeSuite.isolationIn(request.getConfigurationParameters());
    Findings findings = new Findings(request.getDiscoveryListener(), ours);
    for (TestDescriptor found : askJupiter(selectors, findings).getChildren()) {
      Planned planned = Planned.of(found, everywhere);
      // Exempt classes are taken too, so that they keep their place in JUnit's class order.
      if (everywhere != null
          || planned.methods().anyMatch(test -> test.isolation != null)
          || ScopeUse.isIn(planned)
          || ours.stream().anyMatch(id -> id.hasPrefix(found.getUniqueId()))) {
        if (everywhere != null) {
          TestScope.expect(everywhere, planned.classes.get(0));
        }
        addChild(found);
        classes.add(planned);
        taken.add(Ids.moved(found.getUniqueId(), getUniqueId(), jupiter));
      }
    }
    selection = Selection.of(selectors, some -> askJupiter(some, EngineDiscoveryListener.NOOP));
    TakenTests.add(taken);
    findings.passOnIssuesOf(classes);
  }

  private TestDescriptor askJupiter(
      List<DiscoverySelector> selectors, EngineDiscoveryListener listener) {
    return Jupiter.discover(
        getUniqueId(),
        request,
        new Jupiter.Overrides(selectors, true, request.getConfigurationParameters(), listener));
  }
}
