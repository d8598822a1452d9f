package io.deepmock.junit.cases;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;
import java.net.URL;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junitpioneer.jupiter.RetryingTest;

/** Cases in which Jupiter must behave as it does without the annotation. */
public final class Faithful {
  private Faithful() {}

  @IsolatedMocks
  public static class Retrying {
    static class Busy extends RuntimeException {
      private static final long serialVersionUID = 1L;
    }

    @BeforeEach
    void before() {
      Log.add("before " + App.counter++);
    }

    @RetryingTest(maxAttempts = 5, name = "attempt {index}", onExceptions = Busy.class)
    void passesTheThirdTime() {
      if (Log.entries().size() < 3) {
        throw new Busy();
      }
    }

    @RetryingTest(maxAttempts = 2, name = "attempt {index}")
    void neverPasses() {
      throw new Busy();
    }
  }

  public static class Noisy implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      Log.add("setup");
    }
  }

  public static class Never implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return ConditionEvaluationResult.disabled(
          "never " + context.getRequiredTestMethod().getName());
    }
  }

  @IsolatedMocks(setup = Noisy.class)
  @TestMethodOrder(MethodOrderer.MethodName.class)
  public static class PartlyDisabled {
    @Test
    @Disabled("off")
    void a() {}

    @RepeatedTest(2)
    @EnabledIfSystemProperty(named = "deepmock.absent", matches = ".*")
    void b() {}

    @Test
    @ExtendWith(Never.class)
    void c() {}

    @Test
    void d() {}
  }

  @IsolatedMocks(setup = Noisy.class, per = IsolatedMocks.Per.CLASS)
  @Disabled("off")
  public static class WhollyDisabled {
    @Test
    void a() {}
  }

  @IsolatedMocks
  public static class Ports {
    private static int port() {
      Log.add("read");
      return 8000 + Log.entries().size();
    }

    static Stream<String> paths() {
      String host = "localhost:" + port();
      return Stream.of(host + "/a", host + "/b/1", host + "/b/2");
    }

    static Stream<String> portsAlone() {
      return Stream.of("localhost:" + port(), "localhost:" + port());
    }

    @ParameterizedTest
    @MethodSource
    void paths(String url) {}

    @ParameterizedTest
    @MethodSource
    void portsAlone(String url) {}
  }

  public static class OnJUnit4 {
    @org.junit.Test
    @IsolatedMocks
    public void annotated() {
      Log.add("ran unisolated");
    }

    @org.junit.Test
    public void plain() {}
  }

  @IsolatedMocks
  public static class SharedDatabase {
    private static final String URL = "jdbc:h2:mem:faithful;DB_CLOSE_DELAY=-1";

    @BeforeAll
    static void fill() throws java.sql.SQLException {
      try (java.sql.Connection database = java.sql.DriverManager.getConnection(URL)) {
        database.createStatement().execute("create table pet(name varchar(9))");
      }
    }

    @RepeatedTest(value = 2, name = "run {currentRepetition}")
    void test() {}
  }
}
