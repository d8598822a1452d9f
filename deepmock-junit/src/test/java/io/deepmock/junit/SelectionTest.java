package io.deepmock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectIteration;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectPackage;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import io.deepmock.junit.cases.Cases;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.launcher.TagFilter;

class SelectionTest {

  private static List<String> ran(DiscoverySelector... selectors) {
    Launch launch = Launch.of(Map.of(), selectors);
    assertThat(launch.failures).isEmpty();
    return launch.log.stream().filter(entry -> !entry.matches("(init|before|after).*")).toList();
  }

  private static String idOf(Class<?> testClass, String displayName) {
    return Launch.of(testClass).ids.entrySet().stream()
        .filter(entry -> entry.getKey().endsWith(displayName))
        .findFirst()
        .orElseThrow()
        .getValue();
  }

  @Test
  void byMethodAndTag() {
    assertThat(ran(selectMethod(Cases.Lifecycle.class, "first"))).containsExactly("first 1");
    assertThat(Launch.of(Cases.Lifecycle.class, TagFilter.includeTags("fast")).outcomes())
        .containsExactly("SUCCESSFUL first", "SUCCESSFUL Lifecycle");
    assertThat(Launch.of(Cases.Rows.class, TagFilter.excludeTags("inner")).log)
        .containsExactly("p 0", "q 0");
    assertThat(Launch.of(Cases.Rows.class, TagFilter.includeTags("none")).events).isEmpty();
  }

  @Test
  void byPackage() {
    assertThat(ran(selectPackage("io.deepmock.junit.cases.alone"))).containsExactly("alone true");
  }

  @Test
  void byTheUniqueIdOfARow() {
    String row = idOf(Cases.Lifecycle.class, "y");
    assertThat(ran(selectUniqueId(row))).containsExactly("second y 1");
    assertThat(ran(selectUniqueId(row.replace("engine:deepmock", "engine:junit-jupiter"))))
        .containsExactly("second y 1");
    assertThat(ran(selectUniqueId(row), selectMethod(Cases.Lifecycle.class, "first")))
        .containsExactly("first 1", "second y 1");
  }

  @Test
  void byTheUniqueIdOfAPlainDynamicOrPerClassTest() {
    assertThat(ran(selectUniqueId(idOf(Cases.Mixed.class, "c()")))).containsExactly("c real");
    assertThat(ran(selectUniqueId(idOf(Cases.AllMixed.class, "b()")))).containsExactly("b Ann");
    assertThat(ran(selectUniqueId(idOf(Cases.Factory.class, "n")))).containsExactly("n true");
    assertThat(ran(selectUniqueId(idOf(Cases.OneScope.class, "2 of 2")))).containsExactly("b 0");
  }

  @Test
  void byUniqueIdsInAParameterizedClass() {
    assertThat(ran(selectUniqueId(idOf(Cases.Rows.class, "2")))).containsExactly("q2 0");
    assertThat(ran(selectUniqueId(idOf(Cases.Rows.class, "q"))))
        .containsExactly("q 0", "q1 0", "q2 0");
  }

  @Test
  void byIteration() {
    assertThat(ran(selectIteration(selectMethod(Cases.Rows.class, "two", int.class), 1)))
        .containsExactly("p2 0", "q2 0");
  }
}
