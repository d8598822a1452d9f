package com.example.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Compiles and runs the Java examples of the README and the guide. */
class ManualTest {
  private static final Pattern EXAMPLE = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final String GUIDE =
      """
      package com.example.manual;
      import static io.deepmock.Args.*;
      import static org.assertj.core.api.Assertions.*;
      import com.example.greeting.*;
      import com.example.recipes.Shop;
      import com.example.recipes.Shop.*;
      import io.deepmock.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.concurrent.*;
      @io.deepmock.junit.IsolatedMocks class GuideTest { %s }
      """;

  @TempDir Path directory;

  private static List<String> examplesIn(String page) throws IOException {
    return EXAMPLE
        .matcher(Files.readString(Path.of("../..", page)))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Test
  void theReadmesTestPasses() throws Exception {
    assertThat(examplesIn("README.md")).hasSize(2);
    assertPasses("WelcomeTest", examplesIn("README.md").get(0), 1);
  }

  @Test
  void theGuidesExamplesPass() throws Exception {
    List<String> examples = new ArrayList<>(examplesIn("docs/guide.md"));
    examples.add(examplesIn("README.md").get(1));
    String tests =
        IntStream.range(0, examples.size())
            .mapToObj(
                i ->
                    "@org.junit.jupiter.api.Test void example"
                        + (i + 1)
                        + "(MockScope scope) throws Exception {\n"
                        + examples.get(i)
                        + "}\n")
            .collect(Collectors.joining());
    assertPasses("com.example.manual.GuideTest", GUIDE.formatted(tests), examples.size());
  }

  private void assertPasses(String className, String source, int count) throws Exception {
    Path file = Files.writeString(directory.resolve("Example.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-d",
                    directory.toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader())) {
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(DiscoverySelectors.selectClass(loader.loadClass(className)))
                  .build(),
              listener);
      assertThat(listener.getSummary().getFailures())
          .extracting(
              failure ->
                  failure.getTestIdentifier().getDisplayName() + ": " + failure.getException())
          .isEmpty();
      assertThat(listener.getSummary().getTestsSucceededCount()).isPositive().isEqualTo(count);
    }
  }
}
