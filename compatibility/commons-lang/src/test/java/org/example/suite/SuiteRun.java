package org.example.suite;

import io.deepmock.DeepMockConfig;
import io.deepmock.MockScope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs Commons Lang's tests, and writes one line for each outcome. None of them uses the network.
 */
public final class SuiteRun implements TestExecutionListener {
  private static final String LIBRARY = "org.apache.commons.lang3";

  private final List<String> outcomes = Collections.synchronizedList(new ArrayList<>());

  private SuiteRun() {}

  /** Takes {@code plain} or {@code scope}, a pattern of class names, and the file to write. */
  public static void main(String[] args) throws IOException {
    String classes = args[1];
    List<String> outcomes =
        args[0].equals("plain")
            ? run(classes)
            : MockScope.call(
                DeepMockConfig.defaults().isolate(LIBRARY),
                scope -> {
                  if (StringUtils.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
                    throw new IllegalStateException("The library is not isolated");
                  }
                  return run(classes);
                });
    Files.write(Path.of(args[2]), outcomes);
    // Some of the tests leave threads running.
    System.exit(0);
  }

  private static List<String> run(String classes) {
    SuiteRun listener = new SuiteRun();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectPackage(LIBRARY))
                .filters(ClassNameFilter.includeClassNamePatterns(classes))
                .build(),
            listener);
    return listener.outcomes;
  }

  @Override
  public void executionSkipped(TestIdentifier test, String reason) {
    outcomes.add("SKIPPED " + test.getUniqueId());
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (test.isTest() || result.getThrowable().isPresent()) {
      outcomes.add(
          result.getStatus()
              + " "
              + test.getUniqueId()
              + result
                  .getThrowable()
                  .map(failure -> " " + failure.getClass().getName())
                  .orElse(""));
    }
    if (result.getStatus() == TestExecutionResult.Status.FAILED) {
      System.out.println(test.getUniqueId());
      result.getThrowable().ifPresent(failure -> failure.printStackTrace(System.out));
    }
  }
}
