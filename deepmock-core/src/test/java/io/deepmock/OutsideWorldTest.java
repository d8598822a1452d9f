package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.deepmock.fixture.User;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.IsoChronology;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.SystemProperties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutsideWorldTest {

  @Test
  void environmentVariablesAreSeenEveryWay() {
    MockScope.run(
        scope -> {
          scope.env("DEEPMOCK_MODE", "test");
          scope.env("PATH", null);
          UnaryOperator<String> reference = System::getenv;
          assertThat(
                  List.of(
                      reference.apply("DEEPMOCK_MODE"),
                      System.getenv().get("DEEPMOCK_MODE"),
                      new ProcessBuilder().environment().get("DEEPMOCK_MODE")))
              .containsOnly("test");
          assertThat(System.getenv("PATH")).isNull();
          assertThat(System.getenv()).doesNotContainKey("PATH");
        });
    assertThat(System.getenv("PATH")).isNotNull();
  }

  @Test
  void propertiesAreSeenEveryWayAndStayInTheScope() {
    MockScope.run(
        scope -> {
          scope.property("deepmock.size", "0x10");
          scope.property("deepmock.on", "TRUE");
          scope.property("user.name", null);
          assertThat(
                  List.of(
                      Integer.getInteger("deepmock.size"),
                      Long.getLong("deepmock.size", 1),
                      Boolean.getBoolean("deepmock.on"),
                      System.getProperty("user.name", "hidden"),
                      System.getProperties().getProperty("deepmock.on")))
              .containsExactly(16, 16L, true, "hidden", "TRUE");
          assertThat(System.setProperty("deepmock.on", "false")).isEqualTo("TRUE");
          assertThat(Boolean.getBoolean("deepmock.on")).isFalse();
          assertThat(SystemProperties.getUserName())
              .as("a shared library sees the JVM's own")
              .isNotNull();
          assertThat(scope.calls()).wasNotCalled();
        });
    assertThat(System.getProperty("deepmock.on")).isNull();
  }

  static final class Settings {
    static final String MODE = System.getProperty("deepmock.mode", "default");
  }

  @Test
  void onlyStateThatReadTheNameGoesStale() {
    MockScope.run(
        scope -> {
          assertThat(Settings.MODE).isEqualTo("default");
          scope.property("deepmock.other", "x");
          assertThat(scope.reloadStale()).isEmpty();
          scope.property("deepmock.mode", "test");
          assertThat(scope.reloadStale()).containsExactly(Settings.class.getName());
          assertThat(Settings.MODE).isEqualTo("test");
        });
  }

  @Test
  @SuppressWarnings({"JavaUtilDate", "JavaTimeDefaultTimeZone"})
  void everyWayOfAskingTheTimeFollowsTheClock() {
    MockScope.run(
        scope -> {
          Instant moment = Instant.parse("2001-02-03T23:30:00Z");
          scope.clock(Clock.fixed(moment, ZoneId.of("Asia/Tokyo")));
          assertThat(
                  List.of(
                      Instant.now(),
                      Instant.ofEpochMilli(System.currentTimeMillis()),
                      new Date().toInstant(),
                      Calendar.getInstance().toInstant(),
                      new GregorianCalendar().toInstant(),
                      Clock.systemUTC().instant(),
                      InstantSource.system().instant(),
                      ZonedDateTime.now().toInstant()))
              .containsOnly(moment);
          assertThat(
                  List.of(
                      LocalDate.now(),
                      IsoChronology.INSTANCE.dateNow(),
                      LocalDate.now(ZoneOffset.UTC).plusDays(1)))
              .containsOnly(LocalDate.of(2001, 2, 4));
          assertThat(Calendar.getInstance().get(Calendar.HOUR_OF_DAY)).isEqualTo(8);
          scope.clock(Clock.offset(Clock.systemUTC(), Duration.ofDays(365)));
          assertThat(Year.now().getValue()).isEqualTo(2002);
        });
  }

  @Test
  void readsAndWritesOfAFileGoToItsStandIn(@TempDir Path directory) {
    Path real = directory.resolve("absent/app.conf");
    Path standIn =
        MockScope.call(
            scope -> {
              Path made = scope.file(real.toString(), "caf\u00e9");
              File file = real.toFile();
              try (Reader reader = new FileReader(real.toString(), StandardCharsets.UTF_8);
                  Scanner scanner = new Scanner(file, StandardCharsets.UTF_8)) {
                assertThat(
                        List.of(
                            Files.readString(real),
                            new BufferedReader(reader).readLine(),
                            scanner.next()))
                    .containsOnly("caf\u00e9");
              }
              Files.createDirectories(real.getParent());
              assertThat((Object) Files.writeString(real, "new")).isSameAs(real);
              try (OutputStream out = new FileOutputStream(file, true)) {
                out.write('!');
              }
              assertThat(made).hasContent("new!");
              assertThat(file.length()).isEqualTo(4);
              return made;
            });
    assertThat(directory).isEmptyDirectory();
    assertThat(standIn).doesNotExist();
  }

  @Test
  void nullContentHidesAFile(@TempDir Path directory) throws IOException {
    Path real = Files.writeString(directory.resolve("app.conf"), "real");
    MockScope.run(
        scope -> {
          scope.file(real.toString(), null);
          assertThat(Files.exists(real) || real.toFile().delete()).isFalse();
        });
    assertThat(real).hasContent("real");
  }

  @Test
  void aPatchedMapIsRestoredAtClose() {
    Map<String, User> users = new LinkedHashMap<>(Map.of("a", new User("a")));
    Map<String, String> names = new HashMap<>(Map.of("a", "1"));
    MockScope.Body patch =
        scope -> {
          scope.patchMap(users, Map.of("a", new User("b"), "c", new User("c")));
          scope.patchMap(names, Map.of("b", "2"));
          names.remove("a");
          assertThat(users).hasSize(2);
          assertThatThrownBy(() -> scope.patchMap(Map.of(), Map.of(1, 2)))
              .isInstanceOf(MisuseException.class);
        };
    MockScope.run(patch);
    try (OpenScope open = MockScope.open()) {
      open.run(patch);
    }
    assertThat(users).containsOnly(entry("a", new User("a")));
    assertThat(names).containsOnly(entry("a", "1"));
  }
}
