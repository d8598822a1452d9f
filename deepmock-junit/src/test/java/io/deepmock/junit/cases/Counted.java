package io.deepmock.junit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.WithoutIsolation;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectClasses;

/** Classes in which a test could be lost, doubled, or told something untrue. */
public final class Counted {
  private Counted() {}

  @IsolatedMocks
  public static class Shuffled {
    static final class Case {
      final int number;

      Case(int number) {
        this.number = number;
      }
    }

    static Stream<Case> objects() {
      Log.add("read");
      return Stream.of(0, 1, 2).map(n -> new Case((n + Log.entries().size()) % 3));
    }

    static Stream<Runnable> lambdas() {
      Log.add("read");
      Runnable one = () -> {};
      Runnable other = () -> {};
      return Log.entries().size() == 1 ? Stream.of(one, other) : Stream.of(other, one);
    }

    @ParameterizedTest
    @MethodSource
    void objects(Object row) {}

    @ParameterizedTest
    @MethodSource
    void lambdas(Object row) {}
  }

  @IsolatedMocks
  public static class Closing {
    record Store(String name) implements AutoCloseable {
      @Override
      public void close() {
        Log.add("closed " + name);
      }
    }

    static Stream<Object> stores() {
      return Stream.of(new Store("a"), Named.of("named", new Store("b")));
    }

    @ParameterizedTest
    @MethodSource("stores")
    void uses(Store store) {
      Log.add("used " + store.name());
    }
  }

  @IsolatedMocks
  public static class Many {
    enum Kind {
      EVEN,
      ODD
    }

    private static int runs;

    static Stream<Arguments> rows() {
      return IntStream.range(0, 150)
          .mapToObj(
              n -> {
                Log.add("made");
                return Arguments.of(n, "#" + n, Kind.values()[n % 2]);
              });
    }

    @ParameterizedTest
    @MethodSource
    void rows(int n, String text, Kind kind, TestInfo info) {
      assertThat(runs++).isZero();
      assertThat(text).isEqualTo("#" + n);
      assertThat(kind).isSameAs(Kind.values()[n % 2]);
      assertThat(info.getDisplayName()).startsWith("[" + (n + 1) + "]");
    }

    @RepeatedTest(value = 120, failureThreshold = 2)
    void repeats(RepetitionInfo info) {
      Log.add(info.getCurrentRepetition() + "/" + info.getFailureCount());
      assertThat(info.getCurrentRepetition()).isNotIn(50, 110);
    }
  }

  @IsolatedMocks
  public static class FailingSetUp {
    @BeforeAll
    static void connects() {
      throw new IllegalStateException("flaky");
    }

    @RepeatedTest(2)
    void rows() {}
  }

  static class Nothing implements MockScope.Body {
    @Override
    public void run(MockScope scope) {}
  }

  @IsolatedMocks(setup = Nothing.class, restoreJvm = true)
  public static class EnabledByItsInitializer {
    static {
      System.setProperty("deepmock.test.db", "up");
    }

    @Test
    @EnabledIfSystemProperty(named = "deepmock.test.db", matches = "up")
    void runs() {}
  }

  static class Server implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
      ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
      if (store.get("server") == null) {
        Log.add("start");
        store.put("server", (AutoCloseable) () -> Log.add("stop"));
      }
    }
  }

  @WithoutIsolation
  @ExtendWith(Server.class)
  public static class Exempt {
    @Test
    void runs() {
      Log.add("test");
    }
  }

  public static class AlsoExempt extends Exempt {}

  @IsolatedMocks
  public static class InvalidLifecycle {
    @AfterAll
    @SuppressWarnings("JUnitMalformedDeclaration")
    void isNotStatic() {}

    @Test
    void runs() {}
  }

  public static class Threads {
    @RepeatedTest(4)
    void tells() {
      Log.add(Thread.currentThread().getName());
    }
  }

  public static class MoreThreads extends Threads {}

  @org.junit.platform.suite.api.Suite
  @IncludeEngines("junit-jupiter")
  @ConfigurationParameter(key = "deepmock.isolate.tests", value = "test")
  @SelectClasses(Threads.class)
  public static class OnlyJupiter {}
}
