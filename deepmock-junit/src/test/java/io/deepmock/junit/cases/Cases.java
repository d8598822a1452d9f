package io.deepmock.junit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.ref.WeakReference;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

/** Test classes for the engine's tests to run. Many fail on purpose. */
public final class Cases {
  private Cases() {}

  @IsolatedMocks(setup = App.AnnOwns.class)
  @TestMethodOrder(MethodOrderer.MethodName.class)
  public static class Lifecycle {
    static {
      Log.add("init " + App.OWNER);
    }

    private final MockScope scope;

    Lifecycle(MockScope scope) {
      this.scope = scope;
    }

    @BeforeAll
    static void beforeAll(MockScope scope) {
      Log.add("beforeAll " + App.counter++);
    }

    @BeforeEach
    void beforeEach(MockScope given) {
      Log.add("beforeEach " + (given == scope));
    }

    @Test
    @Tag("fast")
    void first() {
      Log.add("first " + App.counter++);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "y"})
    void second(String row, MockScope given) {
      Log.add("second " + row + " " + App.counter++);
    }

    @AfterAll
    static void afterAll() {
      Log.add("afterAll " + App.counter);
    }
  }

  @IsolatedMocks(per = IsolatedMocks.Per.CLASS)
  @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
  public static class OneScope {
    @Test
    @Order(2)
    void a() {
      Log.add("a " + App.counter++);
    }

    @RepeatedTest(2)
    @Order(1)
    void b() {
      Log.add("b " + App.counter++);
    }

    @Nested
    class Inner {
      @Test
      void c() {
        Log.add("c " + App.counter++);
      }
    }
  }

  @Retention(RetentionPolicy.RUNTIME)
  @IsolatedMocks(setup = App.AnnOwns.class)
  @Test
  @interface AnnTest {}

  @TestMethodOrder(MethodOrderer.MethodName.class)
  public static class Mixed {
    @BeforeAll
    static void beforeAll() {
      Log.add("beforeAll " + App.isIsolated());
    }

    @Test
    void a() {
      Log.add("a " + App.OWNER);
    }

    @AnnTest
    void b() {
      Log.add("b " + App.OWNER);
    }

    @Test
    void c() {
      Log.add("c " + App.OWNER);
    }
  }

  @IsolatedMocks
  @ParameterizedClass
  @ValueSource(strings = {"p", "q"})
  @TestMethodOrder(MethodOrderer.MethodName.class)
  public record Rows(String letter) {
    @Test
    void one() {
      Log.add(letter + " " + App.counter++);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    @Tag("inner")
    void two(int number) {
      Log.add(letter + number + " " + App.counter++);
    }
  }

  @IsolatedMocks
  public static class Factory {
    @TestFactory
    Stream<DynamicTest> tests() {
      return Stream.of("m", "n")
          .map(name -> DynamicTest.dynamicTest(name, () -> Log.add(name + " " + App.isIsolated())));
    }
  }

  /** A user's exception. */
  public static class Refused extends RuntimeException {
    Refused() {
      super("refused");
    }
  }

  @IsolatedMocks
  @TestMethodOrder(MethodOrderer.MethodName.class)
  public static class Failures {
    @Test
    void compares(MockScope scope) {
      System.getProperties()
          .put("deepmock.test.loader", new WeakReference<>(getClass().getClassLoader()));
      String before = App.OWNER;
      scope.patch(App::owner).thenReturn("Ann");
      org.junit.jupiter.api.Assertions.assertEquals("Ann", before);
    }

    @Test
    void throwsItsOwn() {
      throw new Refused();
    }

    @Test
    @IsolatedMocks(strict = true)
    void unusedPatch(MockScope scope) {
      scope.patch(App::owner);
    }
  }

  @IsolatedMocks
  public static class BadBeforeAll {
    @BeforeAll
    static void beforeAll() {
      throw new Refused();
    }

    @Test
    void test() {}
  }

  @IsolatedMocks
  public static class BadAfterAll {
    @Test
    void test() {}

    @AfterAll
    static void afterAll() {
      throw new Refused();
    }
  }

  @Disabled("off")
  @IsolatedMocks(strict = true, setup = App.AnnOwns.class)
  public static class DisabledAndStrict {
    @Test
    void test() {}
  }

  public static class NoAnnotation {
    @Test
    void test(MockScope scope) {}
  }

  abstract static class Abstract implements MockScope.Body {}

  @IsolatedMocks(setup = Abstract.class)
  public static class BadSetup {
    @Test
    void test() {}
  }

  @IsolatedMocks(withoutAnnotations = Test.class)
  public static class LosesItsTest {
    @Test
    void test() {}
  }

  @IsolatedMocks
  public static class Changing {
    private static int reads() {
      Log.add("read");
      return Log.entries().size();
    }

    static IntStream growing() {
      return IntStream.range(0, 1 + reads());
    }

    static IntStream shrinking() {
      return IntStream.range(0, 4 - reads());
    }

    static IntStream shifting() {
      return IntStream.of(0, reads());
    }

    static Stream<Object> identities() {
      return Stream.of(new Object(), new int[0], (Runnable) () -> {});
    }

    @ParameterizedTest
    @MethodSource
    void growing(int row) {}

    @ParameterizedTest
    @MethodSource
    void shrinking(int row) {}

    @ParameterizedTest
    @MethodSource
    void shifting(int row) {}

    @ParameterizedTest
    @MethodSource
    void identities(Object row) {}
  }

  public static class FakeApp {
    public static String owner() {
      return "fake";
    }
  }

  public static class Attributes {
    @Test
    @IsolatedMocks(skipInitializers = App.class)
    void skips() {
      assertThat(App.OWNER).isNull();
    }

    @Test
    @IsolatedMocks(
        replace =
            @IsolatedMocks.Replace(name = "io.deepmock.junit.cases.App", with = FakeApp.class))
    void replaces() {
      assertThat(App.owner()).isEqualTo("fake");
    }

    @Test
    @IsolatedMocks(share = "io.deepmock.junit.cases.App")
    void shares() {
      assertThat(App.isIsolated()).isFalse();
    }

    @Test
    @IsolatedMocks(withoutAnnotations = Deprecated.class)
    @Deprecated
    void strips(TestInfo test) {
      assertThat(test.getTestMethod().orElseThrow().isAnnotationPresent(Deprecated.class))
          .isFalse();
    }
  }

  @IsolatedMocks
  public static class Parallel {
    @RepeatedTest(3)
    void meets(RepetitionInfo repetition) throws Exception {
      // The first row runs alone, since it tells how many there are.
      if (repetition.getCurrentRepetition() > 1) {
        ((CyclicBarrier) System.getProperties().get("deepmock.test.barrier"))
            .await(1, TimeUnit.MINUTES);
      }
    }

    private static void hold() throws InterruptedException {
      Log.add("in");
      Thread.sleep(30);
      Log.add("out");
    }

    @RepeatedTest(3)
    @ResourceLock("log")
    void locks() throws InterruptedException {
      hold();
    }

    @Test
    @ResourceLock("log")
    void locksToo() throws InterruptedException {
      hold();
    }
  }

  @Suite
  @SelectClasses(Mixed.class)
  public static class AllMixed {}
}
