package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.junit.cases.Suite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

class WholeSuiteTest {
  private static List<String> launch(String value, Map<String, String> more, Class<?>... classes) {
    Map<String, String> configuration = new HashMap<>(more);
    configuration.put("deepmock.isolate.tests", value);
    return Launch.of(
            configuration,
            Stream.of(classes)
                .map(DiscoverySelectors::selectClass)
                .toArray(DiscoverySelector[]::new))
        .events
        .stream()
        .filter(event -> event.startsWith("ENTRY"))
        .map(event -> event.replaceAll(".*=|}.*", ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"class, 2", "test, 1"})
  void testsNeedNoAnnotation(String value, int second) {
    assertThat(launch(value, Map.of(), Suite.A.class, Suite.C.class))
        .containsExactly("A isolated 1", "A isolated " + second, "C isolated 1", "C isolated 1");
    assertThat(System.getProperty("suite.spoiled")).isNull();
  }

  @Test
  void classOrderHoldsAcrossExemptClasses() {
    List<String> log =
        launch(
            "class",
            Map.of("junit.jupiter.testclass.order.default", ClassOrderer.ClassName.class.getName()),
            Suite.C.class,
            Suite.B.class,
            Suite.A.class);
    assertThat(log)
        .map(entry -> entry.replaceAll(" \\d+", ""))
        .containsExactly(
            "A isolated",
            "A isolated",
            "B plain",
            "annotated isolated",
            "nested plain",
            "C isolated",
            "C isolated");
  }

  @Test
  void aWrongValueListsTheRightOnes() {
    assertThatThrownBy(() -> launch("method", Map.of(), Suite.A.class))
        .hasStackTraceContaining("Write class, test or none.");
  }

  @Test
  void theExecutorSettingOfJUnit61IsHonoured() {
    List<String> log =
        launch(
            "class",
            Map.of(
                "junit.jupiter.execution.parallel.enabled",
                "true",
                "junit.jupiter.execution.parallel.config.executor-service",
                "worker_thread_pool"),
            Suite.OnThread.class);
    boolean hasSetting =
        ReflectionSupport.tryToLoadClass(
                "org.junit.platform.engine.support.hierarchical.WorkerThreadPoolHierarchicalTestExecutorService")
            .toOptional()
            .isPresent();
    assertThat(log).containsExactly("fork-join " + !hasSetting);
  }

  @Test
  void aBuildThatLeavesOutTheEngineIsRefused() {
    LauncherDiscoveryRequest request =
        LauncherDiscoveryRequestBuilder.request()
            .selectors(DiscoverySelectors.selectClass(Suite.A.class))
            .filters(EngineFilter.includeEngines("junit-jupiter"))
            .configurationParameter("deepmock.isolate.tests", "class")
            .build();
    assertThatThrownBy(() -> LauncherFactory.create().discover(request))
        .hasStackTraceContaining("add deepmock");
  }
}
