package io.deepmock.internal.loader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.deepmock.MockScope;
import io.deepmock.fixture.Sources;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test has an application whose body has run in three scopes, and looks at the fourth. */
class PreloaderTest {
  private static final String APP =
      """
      import io.deepmock.*;
      import java.util.function.*;
      public class App {
        public static void run(Object step) {
          System.getProperties().put("preloader.step", step);
          try {
            MockScope.run(scope ->
                ((BiConsumer<MockScope, ClassLoader>) System.getProperties().get("preloader.step"))
                    .accept(scope, App.class.getClassLoader()));
          } finally {
            System.getProperties().remove("preloader.step");
          }
        }
      }
      class Source { static String fetch() { return "real"; } }
      class Asserting { static void check() { assert false; } }
      class BelowAsserting extends Asserting {}
      """;

  private static final List<String> CHAIN = IntStream.range(0, 20).mapToObj(i -> "C" + i).toList();

  @TempDir Path classes;
  private final List<URLClassLoader> opened = new ArrayList<>();

  private interface Step extends BiConsumer<MockScope, ClassLoader> {
    void run(MockScope scope, ScopeLoader loader) throws Exception;

    @Override
    default void accept(MockScope scope, ClassLoader loader) {
      try {
        run(scope, (ScopeLoader) loader);
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
  }

  @BeforeEach
  void needsASecondCore() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
  }

  @AfterEach
  void closeLoaders() throws IOException {
    for (URLClassLoader loader : opened) {
      loader.close();
    }
  }

  private Consumer<Step> trainedApp(String name, String more) throws Exception {
    StringBuilder source = new StringBuilder(APP + more);
    source.append("class Huge { static void run(int i) { " + "i++;".repeat(21_840) + " } }");
    CHAIN.forEach(
        link -> source.append("class " + link + " { static final String V = Source.fetch(); }\n"));
    Path directory = classes.resolve(name);
    Sources.compile(directory, "App", source.toString());
    URLClassLoader loader =
        new URLClassLoader(new URL[] {directory.toUri().toURL()}, getClass().getClassLoader());
    opened.add(loader);
    var run = loader.loadClass("App").getMethod("run", Object.class);
    Consumer<Step> app =
        step -> {
          try {
            run.invoke(null, step);
          } catch (ReflectiveOperationException e) {
            throw new LinkageError("The application failed", e);
          }
        };
    for (int i = 0; i < 3; i++) {
      app.accept(
          (scope, inner) -> {
            Class.forName("BelowAsserting", true, inner);
            Class.forName("Huge", true, inner);
            for (String link : CHAIN) {
              assertThat(valueOf(link, inner)).isEqualTo("real");
            }
          });
    }
    return app;
  }

  private static Object valueOf(String link, ClassLoader loader) throws Exception {
    var field = loader.loadClass(link).getDeclaredField("V");
    field.setAccessible(true);
    return field.get(null);
  }

  private static void awaitChain(ScopeLoader loader) throws InterruptedException {
    for (int i = 0; i < 6000 && !loader.askedFor().containsAll(CHAIN); i++) {
      Thread.sleep(10);
    }
    assertThat(loader.askedFor()).containsAll(CHAIN);
  }

  @Test
  void preloadedClassesAreInitializedUnderLaterPatches() throws Exception {
    trainedApp("app", "")
        .accept(
            (scope, loader) -> {
              awaitChain(loader);
              assertThat(scope.report()).doesNotContain(CHAIN);
              scope.patch("Source", "fetch").thenReturn("mock");
              scope.skipInitializer(loader.loadClass("C1"));
              assertThat(valueOf("C0", loader)).isEqualTo("mock");
              assertThat(valueOf("C1", loader)).isNull();
            });
  }

  @Test
  void assertionsCanStillBeSwitched() throws Exception {
    trainedApp("app", "")
        .accept(
            (scope, loader) -> {
              awaitChain(loader);
              assertThat(loader.askedFor()).doesNotContain("Asserting", "BelowAsserting");
              loader.setDefaultAssertionStatus(false);
              assertThat(loader.loadClass("Asserting").desiredAssertionStatus()).isFalse();
            });
  }

  @Test
  void aClassThatLacksAHookWaitsForItsUse() throws Exception {
    trainedApp("app", "")
        .accept(
            (scope, loader) -> {
              awaitChain(loader);
              assertThat(loader.gaps()).isEmpty();
              loader.loadClass("Huge");
              assertThat(loader.gaps()).hasSize(1);
            });
  }

  @Test
  void testsThatMayDefineClassesThemselvesGetNone() throws Exception {
    Consumer<Step> plain = trainedApp("plain", "");
    trainedApp(
            "injecting",
            "class Injector { void put(byte[] b) throws Exception { java.lang.invoke.MethodHandles.lookup().defineClass(b); } }")
        .accept(
            (scope, loader) -> {
              // One thread serves scopes in turn, so it is past this one when it has done the next.
              plain.accept((next, other) -> awaitChain(other));
              assertThat(loader.askedFor()).doesNotContainAnyElementsOf(CHAIN);
            });
  }

  @Test
  void theThreadKeepsNoScopeAndIsNotInTheTestsGroup() throws Exception {
    List<WeakReference<ClassLoader>> seen = new ArrayList<>();
    trainedApp("app", "")
        .accept(
            (scope, loader) -> {
              awaitChain(loader);
              seen.add(new WeakReference<>(loader));
            });
    for (int i = 0; i < 100 && !seen.get(0).refersTo(null); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(seen.get(0).get()).isNull();
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> thread.getName().equals("deepmock-preloader"))
        .singleElement()
        .matches(thread -> thread.isDaemon() && thread.getThreadGroup().getParent() == null);
  }
}
