package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.text.DateFormat;
import java.text.SimpleDateFormat;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.commons.lang3.SystemProperties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@SuppressWarnings({"deprecation", "JavaUtilDate", "JavaTimeDefaultTimeZone"})
class EnvironmentAndZoneTest {
  private static final Clock TOKYO =
      Clock.fixed(Instant.parse("2001-02-03T23:30:00Z"), ZoneId.of("Asia/Tokyo"));

  private static String outputOf(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void everyWayOfStartingAProcessPassesTheVariables() {
    MockScope.run(
        scope -> {
          String[] command = {"printenv", "DEEPMOCK_REGION"};
          scope.env("DEEPMOCK_REGION", "us");
          ProcessBuilder early = new ProcessBuilder(command);
          assertThat(early.environment()).containsEntry("DEEPMOCK_REGION", "us");
          ProcessBuilder own = new ProcessBuilder(command);
          own.environment().put("DEEPMOCK_REGION", "own");
          scope.env("DEEPMOCK_REGION", "eu");
          assertThat(
                  List.of(
                      outputOf(early.start()),
                      outputOf(Runtime.getRuntime().exec(command)),
                      outputOf(
                          Runtime.getRuntime()
                              .exec("printenv DEEPMOCK_REGION", null, new File("."))),
                      outputOf(
                          ProcessBuilder.startPipeline(
                                  List.of(new ProcessBuilder(command), new ProcessBuilder("cat")))
                              .get(1))))
              .containsOnly("eu");
          assertThat(outputOf(own.start())).isEqualTo("own");
        });
  }

  @Test
  void aPropertyEndsWithItsScopeHoweverThePropertiesAreRestored() {
    Properties before = System.getProperties();
    try {
      MockScope.run(
          scope -> {
            scope.property("deepmock.leak", "scoped");
            System.setProperties(System.getProperties());
            System.setProperties((Properties) System.getProperties().clone());
            System.setProperties(new Properties(System.getProperties()));
            assertThat(System.getProperty("deepmock.leak")).isEqualTo("scoped");
            assertThat(SystemProperties.getProperty("deepmock.leak")).isNull();
            before.putAll(System.getProperties());
            System.setProperties(before);
          });
      assertThat(System.getProperty("deepmock.leak")).isNull();
    } finally {
      System.setProperties(before);
    }
    assertThat(before).doesNotContainKey("deepmock.leak");
  }

  static class Stamp extends Date {
    private static final long serialVersionUID = 1L;
  }

  @Test
  void aClockThatWasTakenEarlierFollows() {
    Clock outside = Clock.systemUTC();
    MockScope.run(
        scope -> {
          Clock local = Clock.systemDefaultZone();
          Clock ahead = Clock.offset(Clock.systemUTC(), Duration.ofHours(1));
          assertThat(Clock.systemUTC()).isEqualTo(outside).hasToString(outside.toString());
          scope.clock(TOKYO);
          assertThat(
                  List.of(
                      outside.instant(),
                      Instant.now(outside),
                      ahead.instant().minusSeconds(3600),
                      new Stamp().toInstant()))
              .containsOnly(TOKYO.instant());
          assertThat(LocalDateTime.now(local)).isEqualTo("2001-02-04T08:30");
        });
  }

  @Test
  @SuppressWarnings("DateChecker")
  void isolatedCodeSeesOneDefaultZone() {
    TimeZone before = TimeZone.getDefault();
    MockScope.run(
        scope -> {
          scope.clock(TOKYO);
          assertThat(
                  List.of(
                      ZoneId.systemDefault(),
                      TimeZone.getDefault().toZoneId(),
                      new GregorianCalendar(2001, 1, 4).getTimeZone().toZoneId(),
                      DateFormat.getDateInstance().getTimeZone().toZoneId(),
                      new Calendar.Builder().build().getTimeZone().toZoneId()))
              .containsOnly(TOKYO.getZone());
          Date now = new Date();
          assertThat(new SimpleDateFormat("dd HH:mm", Locale.ROOT).format(now))
              .isEqualTo("04 08:30");
          assertThat("" + now).isEqualTo("Sun Feb 04 08:30:00 JST 2001");
          assertThat(
                  List.of(
                      new Date(101, 1, 4, 8, 30),
                      new GregorianCalendar(2001, 1, 4, 8, 30).getTime()))
              .containsOnly(now);
          assertThat(java.sql.Timestamp.valueOf("2001-02-04 08:30:00").toInstant())
              .isEqualTo(TOKYO.instant());
          now.setHours(now.getHours() + 1);
          assertThat(now.toInstant()).isEqualTo(TOKYO.instant().plusSeconds(3600));
          TimeZone.setDefault(TimeZone.getTimeZone("Europe/Paris"));
          assertThat(LocalDateTime.now()).isEqualTo("2001-02-04T00:30");
        });
    assertThat(TimeZone.getDefault()).isEqualTo(before);
  }
}
