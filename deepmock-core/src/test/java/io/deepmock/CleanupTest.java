package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.deepmock.fixture.Cache;
import io.deepmock.fixture.Client;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Singleton;
import io.deepmock.fixture.User;
import io.deepmock.fixture.UserService;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.security.Provider;
import java.security.Security;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class CleanupTest {

  static void assertCollected(Reference<?> reference) throws InterruptedException {
    for (int attempt = 0; attempt < 200 && !reference.refersTo(null); attempt++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(reference.refersTo(null)).as("the loader is collected").isTrue();
  }

  private static Reference<ClassLoader> loaderAfter(MockScope.Body body) {
    return MockScope.call(
        scope -> {
          body.run(scope);
          return new WeakReference<>(Thread.currentThread().getContextClassLoader());
        });
  }

  @Test
  void aClosedScopesLoaderCanBeCollected() throws InterruptedException {
    assertCollected(
        loaderAfter(
            scope -> {
              scope.mock(Client.class).id();
              scope.mock(Connection.class).close();
              scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
              scope.reload(UserService.class);
              scope.reload(UserService.class);
            }));
  }

  @Test
  void aKeptFailureDoesNotKeepTheLoader() throws InterruptedException {
    AtomicReference<Reference<ClassLoader>> loader = new AtomicReference<>();
    Throwable failure =
        catchThrowable(
            () ->
                MockScope.run(
                    scope -> {
                      loader.set(new WeakReference<>(User.class.getClassLoader()));
                      assertThat(new Client("a", 1)).isEqualTo(new Client("b", 1));
                    }));
    assertCollected(loader.get());
    assertThat(failure.getStackTrace()[0].getClassName()).isEqualTo(CleanupTest.class.getName());
  }

  public interface GaugeMXBean {
    int getValue();
  }

  static final class Leaky implements GaugeMXBean {
    static final ThreadLocal<List<User>> CURRENT =
        ThreadLocal.withInitial(() -> List.of(new User("a")));
    static final Timer TIMER = new Timer("leaky");
    static final ExecutorService POOL = Executors.newSingleThreadExecutor();

    @Override
    public int getValue() {
      return CURRENT.get().size();
    }
  }

  @Test
  @SuppressWarnings("ThreadLocalUsage")
  void releasesWhatScopeCodeLeftInTheJvm() throws InterruptedException {
    ThreadLocal<Object> shared = new ThreadLocal<>();
    for (int round = 0; round < 2; round++) {
      assertCollected(
          loaderAfter(
              scope -> {
                shared.set(new User("a"));
                Leaky.TIMER.schedule(
                    new TimerTask() {
                      @Override
                      public void run() {}
                    },
                    100_000);
                Leaky.POOL.submit(new Leaky()::getValue).get();
                assertThat(new Leaky().getValue()).isEqualTo(1);
                Runtime.getRuntime().addShutdownHook(new Thread(Database::reveal));
                Security.addProvider(new Provider("deepmock-test", "1", "") {});
              }));
    }
    assertThat(Security.getProvider("deepmock-test")).isNull();
  }

  @Test
  void anMBeanCanBeRegisteredInEachScope() throws Exception {
    ObjectName name = new ObjectName("io.deepmock:type=Gauge");
    for (int round = 0; round < 2; round++) {
      MockScope.run(
          scope -> ManagementFactory.getPlatformMBeanServer().registerMBean(new Leaky(), name));
    }
    assertThat(ManagementFactory.getPlatformMBeanServer().isRegistered(name)).isFalse();
  }

  @Test
  void anExecutorThatLeftTheScopeKeepsRunning() {
    ExecutorService executor = MockScope.call(scope -> Executors.newSingleThreadExecutor());
    assertThat(executor.isShutdown()).isFalse();
    executor.shutdown();
  }

  @Test
  void aThreadLeftRunningIsNamedAndStillSeesThePatches() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    CountDownLatch closed = new CountDownLatch(1);
    BlockingQueue<String> late = new LinkedBlockingQueue<>();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    PrintStream original = System.err;
    System.setErr(new PrintStream(errors, true, StandardCharsets.UTF_8));
    try {
      MockScope.run(
          scope -> {
            scope.patch(Singleton.class, "connect").thenReturn("patched");
            new Thread(
                    new FutureTask<>(
                        () -> {
                          started.countDown();
                          closed.await();
                          return late.add(Singleton.connect());
                        }),
                    "straggler")
                .start();
            started.await();
          });
    } finally {
      System.setErr(original);
    }
    closed.countDown();
    assertThat(late.take()).isEqualTo("patched");
    assertThat(errors.toString(StandardCharsets.UTF_8)).contains("\"straggler\"");
  }

  @Test
  void eachClassIsReadAndRewrittenOnce() {
    io.deepmock.internal.loader.Project project =
        io.deepmock.internal.loader.Project.of(CleanupTest.class);
    List<byte[]> versions = new ArrayList<>();
    for (String shared : List.of("one.library", "another.library")) {
      var blueprint =
          project.blueprint(
              io.deepmock.internal.spi.Settings.NONE.withRule(shared, false),
              CleanupTest.class,
              List.of());
      var model = blueprint.isolated(Cache.class.getName());
      versions.add(model.bytes());
      versions.add(blueprint.rewritten(model, io.deepmock.internal.rewrite.HookPlan.EVERY).bytes());
    }
    assertThat(versions.get(0)).isSameAs(versions.get(2));
    assertThat(versions.get(1)).isSameAs(versions.get(3));
  }
}
