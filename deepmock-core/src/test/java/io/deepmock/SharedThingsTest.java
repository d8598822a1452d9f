package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Database;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.FileHandler;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What scopes share with each other and with the JVM never keeps, or finds, the wrong one's things.
 */
class SharedThingsTest {
  private static final DeepMockConfig RESTORING = DeepMockConfig.defaults().restoringJvm();
  private static final String KEY = "deepmock.shared";

  static class Task implements Callable<Boolean> {
    @Override
    public Boolean call() throws Exception {
      return ClassUtils.getClass(Task.class.getName()) == Task.class;
    }
  }

  @Test
  void aLibraryOnAnOlderThreadFindsTheScopesClasses() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      Callable<ClassLoader> context = () -> Thread.currentThread().getContextClassLoader();
      ClassLoader before = pool.submit(context).get();
      for (int i = 0; i < 2; i++) {
        MockScope.run(
            scope -> {
              assertThat(pool.submit(new Task()).get()).isTrue();
              assertThat(pool.submit(() -> ClassUtils.getClass(Task.class.getName())).get())
                  .isSameAs(Task.class);
            });
        assertThat(pool.submit(context).get()).isSameAs(before);
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void whatSomeoneElseRemovedIsNotRevived() {
    try (OpenScope open = MockScope.open(RESTORING)) {
      System.setProperty(KEY, "an extension's");
      open.run(scope -> System.getProperties().remove(KEY));
      System.clearProperty(KEY);
    }
    assertThat(System.getProperty(KEY)).isNull();
  }

  @Test
  void aStreamThatSomeoneElseTookBackStaysAway() {
    PrintStream real = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
    try (OpenScope open = MockScope.open(RESTORING)) {
      open.run(scope -> System.setErr(new PrintStream(OutputStream.nullOutputStream())));
      System.setErr(real);
    }
    assertThat(System.err).isSameAs(real);
  }

  @Test
  void aHandlerIsPutBackOnlyIfItStillWorks(@TempDir Path top) throws IOException {
    Logger logger = Logger.getLogger(KEY);
    Handler handler = new FileHandler(top.resolve("log").toString());
    logger.addHandler(handler);
    logger.setUseParentHandlers(false);
    MockScope.run(RESTORING, scope -> LogManager.getLogManager().reset());
    logger.info("afterwards");
    assertThat(top.resolve("log")).content().contains("afterwards");
    MockScope.run(
        RESTORING,
        scope -> {
          Handler own = Logger.getLogger(KEY).getHandlers()[0];
          Logger.getLogger(KEY).removeHandler(own);
          own.close();
        });
    assertThat(logger.getHandlers()).isEmpty();
  }

  static class Settings {
    static final String MODE = "real".trim();
  }

  @Test
  void aLibraryThatReflectsSeesASetStatic() {
    MockScope.run(
        scope -> {
          scope.setStatic(Settings.class, "MODE", "set");
          assertThat(FieldUtils.readDeclaredStaticField(Settings.class, "MODE", true))
              .isEqualTo("set");
          scope.reload(Settings.class);
          assertThat(FieldUtils.readDeclaredStaticField(Settings.class, "MODE", true))
              .isEqualTo("real");
        });
  }

  @Test
  void aSecondListOfArgumentsIsRefused() {
    MockScope.run(
        scope -> {
          Patch<?> patch = scope.patch(Database.class, "fetchUser").withArguments("a");
          assertThatThrownBy(() -> patch.withArguments("b"))
              .hasMessageContaining("one patch for each");
        });
  }
}
