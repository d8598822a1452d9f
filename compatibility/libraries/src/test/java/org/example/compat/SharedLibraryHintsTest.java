package org.example.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Ticker;
import io.deepmock.DeepMockConfig;
import io.deepmock.MockScope;
import java.io.File;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.SystemUtils;
import org.apache.commons.lang3.time.StopWatch;
import org.example.compat.support.Jvm;
import org.example.compat.support.Program;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedLibraryHintsTest {
  record Parcel(String to) implements Serializable {}

  /** Runs a body that fails, and then again with the setting that its hint names. */
  private static String hintThatCures(MockScope.Body body) {
    Throwable failure = catchThrowable(() -> MockScope.run(body));
    assertThat(failure.getSuppressed()).hasSize(1);
    String hint = failure.getSuppressed()[0].getMessage();
    String setting =
        hint.lines().filter(line -> line.contains("isolate = ")).findFirst().orElseThrow();
    MockScope.run(
        DeepMockConfig.defaults()
            .isolate(
                Pattern.compile("\"(.+?)\"")
                    .matcher(setting)
                    .results()
                    .map(name -> name.group(1))
                    .toArray(String[]::new)),
        body);
    return hint;
  }

  @Test
  void aLibraryThatMissesTheEnvironmentIsNamed() {
    assertThat(
            hintThatCures(
                scope -> {
                  scope.env("DEEPMOCK_REGION", "eu");
                  assertThat(SystemUtils.getEnvironmentVariable("DEEPMOCK_REGION", "none"))
                      .isEqualTo("eu");
                }))
        .contains(
            "commons-lang3-", "environment variables", "isolate = \"org.apache.commons.lang3\"");
  }

  @Test
  void aLibraryThatMissesTheClockOrAPatchIsNamed() {
    assertThat(
            hintThatCures(
                scope -> {
                  scope.clock(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
                  assertThat(StopWatch.createStarted().getStartInstant()).isEqualTo(Instant.EPOCH);
                }))
        .contains("the scope's clock");
    assertThat(
            hintThatCures(
                scope -> {
                  scope.patch(System::nanoTime).thenReturn(7L);
                  assertThat(Ticker.systemTicker().read()).isEqualTo(7);
                }))
        .contains("guava-", "the patch of System.nanoTime()");
  }

  @Test
  void aLibraryThatDeserializesTheRealClassIsNamed() {
    assertThat(
            hintThatCures(
                scope ->
                    assertThat(SerializationUtils.roundtrip(new Parcel("Ann")).to())
                        .isEqualTo("Ann")))
        .contains("by name");
    assertThat(
            hintThatCures(
                scope ->
                    assertThat(SerializationUtils.<Serializable>roundtrip(new Parcel("Ann")))
                        .isEqualTo(new Parcel("Ann"))))
        .contains("by name");
  }

  @Test
  void anAppenderThatLogbackLoadsByNameIsNamed(@TempDir Path directory) throws Exception {
    Program program =
        new Program(directory)
            .add(
                "app.Main",
"""
public class Main {
  public static class Memory extends ch.qos.logback.core.AppenderBase<Object> {
    static int events;
    protected void append(Object event) { events++; }
  }
  public static void main(String[] isolated) {
    System.out.println(MockScope.<String>call(DeepMockConfig.defaults().isolate(isolated), scope -> {
      org.slf4j.LoggerFactory.getLogger("app").info("hello");
      return Memory.events == 1 ? "seen" : scope.report();
    }));
  }
}""");
    Files.writeString(
        program.classes.resolve("logback-test.xml"),
        "<configuration><appender name='m' class='app.Main$Memory'/><root level='INFO'><appender-ref ref='m'/></root></configuration>");
    List<String> command =
        new ArrayList<>(
            List.of("-cp", program.classes + File.pathSeparator + Jvm.CLASS_PATH, "app.Main"));
    String report = Jvm.java(command.toArray(String[]::new)).out();
    assertThat(report).contains("Shared libraries", "logback-test.xml", "app.Main$Memory");
    Pattern.compile("\"(.+?)\"")
        .matcher(report)
        .results()
        .forEach(name -> command.add(name.group(1)));
    assertThat(Jvm.java(command.toArray(String[]::new)).out()).isEqualTo("seen");
  }

  @Test
  void aLibraryThatReadsNothingOfTheScopesIsNotBlamed() {
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      scope.env("DEEPMOCK_REGION", "eu");
                      assertThat(StringUtils.capitalize(System.getenv("DEEPMOCK_REGION")))
                          .isEqualTo("Us");
                    }))
        .hasNoSuppressedExceptions();
  }
}
