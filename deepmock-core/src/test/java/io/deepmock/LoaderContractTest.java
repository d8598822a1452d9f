package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.deepmock.fixture.Database;
import java.io.InputStream;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

class LoaderContractTest {
  private static final String PLUGIN = "io.deepmock.fixture.marked.Plugin";

  @Test
  void packagesKeepTheirAnnotations() {
    MockScope.run(
        scope ->
            assertThat(Class.forName(PLUGIN).getPackage().getAnnotations())
                .singleElement()
                .isInstanceOf(Deprecated.class));
  }

  @Test
  void aModuleFindsItsClassesAndResources() {
    MockScope.run(
        scope -> {
          Module module = Database.class.getModule();
          assertThat(Class.forName(module, PLUGIN).getClassLoader())
              .isSameAs(Database.class.getClassLoader());
          try (InputStream services =
              module.getResourceAsStream("META-INF/services/" + LongSupplier.class.getName())) {
            assertThat(services).hasContent(PLUGIN);
          }
        });
  }

  @SuppressWarnings("AssignmentExpression")
  static class Asserting {
    static final Object STATE = new Object();

    @SuppressWarnings("AssertionSideEffect")
    static boolean assertsRun() {
      boolean on = false;
      assert on = true;
      return on;
    }
  }

  static class Quiet {
    static final Object STATE = new Object();

    static void check() {
      assert STATE == Quiet.class;
    }
  }

  @Test
  void assertStatementsRunAsTheyDoOutside() {
    assertThat(Asserting.assertsRun()).isTrue();
    MockScope.run(scope -> assertThat(Asserting.assertsRun()).isTrue());
  }

  @Test
  void aSkippedInitializerKeepsAssertionsOff() {
    MockScope.run(
        scope -> {
          LoaderContractTest.class
              .getClassLoader()
              .setClassAssertionStatus(LoaderContractTest.class.getName(), false);
          scope.skipInitializer(Quiet.class);
          assertThatCode(Quiet::check).doesNotThrowAnyException();
          assertThat(Quiet.STATE).isNull();
        });
  }

  @Test
  void codeOnAnOlderPoolsThreadGetsTheScopesClasses() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      ClassLoader own = pool.submit(() -> Thread.currentThread().getContextClassLoader()).get();
      MockScope.run(
          scope -> {
            scope.patch(Database.class, "sum").thenReturn(42L);
            assertThat(
                    pool.submit(
                            () ->
                                ServiceLoader.load(LongSupplier.class)
                                    .findFirst()
                                    .orElseThrow()
                                    .getAsLong())
                        .get())
                .isEqualTo(42);
            assertThat(pool.submit(() -> Thread.currentThread().getContextClassLoader()).get())
                .isSameAs(Database.class.getClassLoader());
          });
      assertThat(pool.submit(() -> Thread.currentThread().getContextClassLoader()).get())
          .isSameAs(own);
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void aContextLoaderThatTheCodeSetsIsKept() {
    MockScope.run(
        scope -> {
          Thread.currentThread().setContextClassLoader(ClassLoader.getSystemClassLoader());
          assertThat(Thread.currentThread().getContextClassLoader())
              .isSameAs(ClassLoader.getSystemClassLoader());
        });
  }
}
