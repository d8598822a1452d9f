package io.deepmock.internal.classpath;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.util.List;

/** What stays shared when every library is isolated: the tools that run, watch and judge tests. */
final class TestTools {
  /** Kotlin's library is here since the tools have its types in their signatures. */
  private static final List<String> PACKAGES =
      List.of(
          "junit.",
          "org.junit.",
          "org.junitpioneer.",
          "org.opentest4j.",
          "org.apiguardian.",
          "org.testng.",
          "com.beust.jcommander.",
          "net.jqwik.",
          "org.assertj.",
          "org.hamcrest.",
          "org.mockito.",
          "org.easymock.",
          "io.mockk.",
          "mockit.",
          "net.bytebuddy.",
          "org.objenesis.",
          "org.jacoco.",
          "org.pitest.",
          "sun.pitest.",
          "org.aspectj.weaver.loadtime.",
          "com.intellij.rt.",
          "org.eclipse.jdt.internal.junit",
          "org.apache.maven.surefire.",
          "org.gradle.api.internal.tasks.testing.",
          "worker.org.gradle.",
          "kotlin.");

  private static final String AGENT = "-javaagent:";

  /**
   * The names of their jars. A manifest does not tell, since libraries such as H2 can be agents
   * too.
   */
  private static final List<String> AGENTS =
      ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .filter(flag -> flag.startsWith(AGENT))
          .map(flag -> new File(flag.substring(AGENT.length()).replaceFirst("=.*", "")).getName())
          .toList();

  private TestTools() {}

  static boolean include(ClassSource source) {
    return PACKAGES.stream().anyMatch(source.name::startsWith)
        || AGENTS.contains(new File(source.root.location().getPath()).getName());
  }
}
