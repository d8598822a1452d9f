package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Cache;
import io.deepmock.fixture.Client;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Singleton;
import io.deepmock.fixture.Sources;
import io.deepmock.fixture.User;
import io.deepmock.fixture.UserService;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.AnnotatedElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.SystemUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigurationTest {
  private static final DeepMockConfig DEFAULTS = DeepMockConfig.defaults();

  private static boolean isolates(DeepMockConfig config, String className) {
    return MockScope.call(
        config,
        scope ->
            Class.forName(className).getClassLoader()
                == Thread.currentThread().getContextClassLoader());
  }

  @Test
  void isolatesALibraryFromItsJar() {
    DeepMockConfig lang = DEFAULTS.isolate("org.apache.commons.lang3");
    for (String system : List.of("Windows 11", "Mac OS X")) {
      MockScope.run(
          lang,
          scope -> {
            scope.patch(() -> System.getProperty("os.name")).thenReturn(system);
            assertThat(List.of(SystemUtils.IS_OS_WINDOWS, SystemUtils.IS_OS_MAC))
                .containsExactly(system.startsWith("W"), system.startsWith("M"));
          });
    }
    assertThat(SystemUtils.OS_NAME).isEqualTo(System.getProperty("os.name"));
  }

  @Test
  void theLongerNameWins() {
    DeepMockConfig config =
        DEFAULTS.share("io.deepmock.fixture.*").isolate("io.deepmock.fixture.Client");
    assertThat(isolates(DEFAULTS, User.class.getName())).isTrue();
    assertThat(isolates(DEFAULTS, SystemUtils.class.getName())).isFalse();
    assertThat(isolates(config, User.class.getName())).isFalse();
    assertThat(isolates(config, Client.Secure.class.getName())).isTrue();
    assertThat(isolates(DEFAULTS.share("io.deepmock.fixture.User"), UserService.class.getName()))
        .isTrue();
  }

  @Test
  void refusesEntriesThatCannotWork() {
    assertThatThrownBy(() -> isolates(DEFAULTS.isolate("org.apache.commons.lang4"), ""))
        .hasMessageContaining("Nearest: org.apache.commons.lang3");
    assertThatThrownBy(() -> isolates(DEFAULTS.isolate("java.util"), ""))
        .hasMessageContaining("JDK");
    assertThatThrownBy(() -> isolates(DEFAULTS.share(ConfigurationTest.class.getName()), ""))
        .hasMessageContaining("unisolated");
    assertThatThrownBy(() -> isolates(DEFAULTS.roots(Path.of("absent")), ""))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(() -> DEFAULTS.isolate("a b")).isInstanceOf(MisuseException.class);
  }

  @Test
  void aSharedClassWithAnIsolatedTypeInASignatureIsNamedWithIt() {
    assertThatThrownBy(
            () ->
                MockScope.call(
                    DEFAULTS.share(Database.class.getName()), scope -> Database.fetchUser("")))
        .isInstanceOf(MisuseException.class)
        .hasMessageContainingAll("fixture.Database is shared", "fixture.User", "isolate(");
  }

  @Test
  void rootsReplaceTheDefault(@TempDir Path directory) throws IOException {
    Sources.compile(directory, "extra.Plugin", "package extra; public class Plugin {}");
    assertThat(isolates(DEFAULTS.roots(directory), "extra.Plugin")).isTrue();
    assertThat(isolates(DEFAULTS.roots(directory), User.class.getName())).isFalse();
  }

  @Test
  void configureSetsTheDefaultsAndResetUndoesIt() {
    DeepMockConfig.configure(
        DEFAULTS.setup(scope -> scope.patch(Singleton::connect).thenReturn("fixture")));
    try {
      assertThat(MockScope.<String>call(scope -> Singleton.CONNECTION)).isEqualTo("fixture");
    } finally {
      DeepMockConfig.reset();
    }
    assertThat(DeepMockConfig.defaults()).isEqualTo(DEFAULTS);
  }

  @Test
  void setupRunsBeforeCapturedObjectsInitializeTheirClasses() {
    DeepMockConfig config =
        DEFAULTS.setup(
            scope -> scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann")));
    Eager captured = new Eager();
    assertThat(MockScope.<String>call(config, scope -> captured.owner())).isEqualTo("Ann");
  }

  static final class Eager {
    private static final User OWNER = Database.fetchUser("owner");

    String owner() {
      return OWNER.name();
    }
  }

  @Test
  void strictFailsOnUnusedPatchesStaleStateAndUnpatchedCalls() {
    DeepMockConfig strict = DEFAULTS.strict();
    assertThatThrownBy(() -> MockScope.run(strict, scope -> scope.patch(Singleton::connect)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("Singleton.connect() is unused", "ConfigurationTest.java");
    assertThatThrownBy(
            () ->
                MockScope.run(
                    strict,
                    scope -> {
                      assertThat(Cache.SYSTEM).isNotNull();
                      scope.patch(() -> Database.fetchUser(any()));
                      Database.fetchUser("");
                    }))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("fixture.Cache");
    assertThatThrownBy(
            () ->
                MockScope.run(
                    strict, scope -> assertThatThrownBy(scope.mock(Client.class, "client")::id)))
        .hasMessageContaining("client.id() is an unpatched call");
    OpenScope open = MockScope.open(strict);
    open.run(scope -> scope.patch(Singleton::connect));
    assertThatThrownBy(open::close).isInstanceOf(AssertionError.class);
    open.close();
  }

  static final class FakeSingleton {
    public static final String CONNECTION =
        new Supplier<String>() {
          @Override
          public String get() {
            return hidden();
          }
        }.get();

    private static String hidden() {
      Supplier<String> lambda = () -> "from " + FakeSingleton.class.getSimpleName();
      return lambda.get();
    }
  }

  public static class FakeBase {
    public String vendor() {
      return "fake vendor";
    }
  }

  @Test
  void replacesAClassWithAFake() {
    assertThat(
            MockScope.<String>call(
                DEFAULTS.replaceClass(Singleton.class.getName(), FakeSingleton.class),
                scope -> Singleton.CONNECTION))
        .isEqualTo("from Singleton");
  }

  @Test
  void replacesABaseClassThatIsAbsent(@TempDir Path directory) throws IOException {
    Sources.compile(
        directory,
        "vendor.Base",
        "package vendor; public class Base { public String vendor() { return null; } }");
    Sources.compile(
        directory,
        "app.Screen",
        "package app; public class Screen extends vendor.Base { public String toString() { return vendor(); } }");
    Files.delete(directory.resolve("vendor/Base.class"));
    DeepMockConfig config = DEFAULTS.roots(directory).replaceClass("vendor.Base", FakeBase.class);
    assertThat(
            MockScope.<String>call(
                config,
                scope -> Class.forName("app.Screen").getConstructor().newInstance().toString()))
        .isEqualTo("fake vendor");
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Secured {}

  @Secured
  record Guarded(@Secured String value) {}

  @Test
  void takesAnAnnotationOffEverywhere() {
    MockScope.Computation<Long> count =
        scope ->
            Stream.<AnnotatedElement>of(
                    Guarded.class,
                    Guarded.class.getDeclaredField("value"),
                    Guarded.class.getMethod("value"),
                    Guarded.class.getDeclaredConstructors()[0].getParameters()[0])
                .filter(element -> element.isAnnotationPresent(Secured.class))
                .count();
    assertThat(MockScope.call(count)).isEqualTo(4);
    assertThat(MockScope.call(DEFAULTS.withoutAnnotation(Secured.class), count)).isZero();
  }

  @Test
  void aStarIsolatesEveryLibraryButTheTestTools() {
    MockScope.run(
        DeepMockConfig.defaults().isolate("*").share("com.tngtech"),
        scope -> {
          scope
              .patch(() -> org.apache.commons.lang3.StringUtils.isBlank(Args.any()))
              .thenReturn(true);
          assertThat(org.apache.commons.lang3.StringUtils.defaultIfBlank("tea", "none"))
              .isEqualTo("none");
          assertThat(
                  Stream.of(
                      org.assertj.core.data.Offset.class,
                      com.tngtech.archunit.ArchConfiguration.class))
              .allMatch(type -> type.getClassLoader() == MockScope.class.getClassLoader());
        });
  }
}
