package io.deepmock.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.internal.spi.Settings;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IsolationPolicyTest {
  private static final String LIBRARY = "org.apache.commons.lang3";
  private static final String MINE = "io.deepmock.fixture.Database";

  private final ClassPath classPath = new ClassPath(getClass().getClassLoader());

  private List<String> isolated(
      Settings settings, String basePackage, Set<String> testClasses, String... classes) {
    IsolationPolicy policy =
        new IsolationPolicy(
            classPath, settings, classPath.find(MINE).root, basePackage, testClasses);
    return Stream.of(classes)
        .filter(name -> policy.find(name) != null && policy.isolates(policy.find(name)))
        .toList();
  }

  @Test
  void byDefaultOnlyClassDirectoriesAreIsolatedAndNeverDeepmockItself() {
    assertThat(
            isolated(
                Settings.NONE,
                "com.acme",
                Set.of(),
                MINE,
                LIBRARY + ".StringUtils",
                "java.util.List",
                "io.deepmock.MockScope",
                "no.such.Type"))
        .containsExactly(MINE);
  }

  @Test
  void aJarInTheTestsBasePackageIsASibling() {
    assertThat(isolated(Settings.NONE, "org.apache.commons", Set.of(), LIBRARY + ".StringUtils"))
        .hasSize(1);
  }

  @Test
  void theLongestRuleWinsAndAClassTakesInItsNestedOnes() {
    Settings settings =
        Settings.NONE
            .withRule(LIBRARY, true)
            .withRule(LIBRARY + ".time", false)
            .withRule(LIBRARY + ".time.StopWatch", true);
    assertThat(
            isolated(
                settings,
                "",
                Set.of(),
                LIBRARY + ".StringUtils",
                LIBRARY + ".time.DateUtils",
                LIBRARY + ".time.StopWatch$State"))
        .containsExactly(LIBRARY + ".StringUtils", LIBRARY + ".time.StopWatch$State");
  }

  @Test
  void testToolsAreSharedUnlessNamedExactly() {
    String test = "org.junit.jupiter.api.Test";
    assertThat(isolated(Settings.NONE.withRule("org", true), "", Set.of(), test)).isEmpty();
    assertThat(isolated(Settings.NONE.withRule("org.junit", true), "", Set.of(), test))
        .containsExactly(test);
  }

  @Test
  void theTestsOwnClassOutranksAShareRule() {
    assertThat(
            isolated(
                Settings.NONE.withRule("io.deepmock.fixture", false),
                "",
                Set.of(MINE),
                MINE,
                "io.deepmock.fixture.User"))
        .containsExactly(MINE);
  }

  @Test
  void rootsReplaceTheDefault() throws URISyntaxException {
    Path jar = Path.of(classPath.find(LIBRARY + ".StringUtils").root.location().toURI());
    assertThat(
            isolated(
                Settings.NONE.withRoots(List.of(jar)),
                "",
                Set.of(),
                MINE,
                LIBRARY + ".StringUtils"))
        .containsExactly(LIBRARY + ".StringUtils");
  }
}
