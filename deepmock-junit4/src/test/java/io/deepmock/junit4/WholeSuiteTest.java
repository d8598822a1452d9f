package io.deepmock.junit4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import io.deepmock.MockScope;
import io.deepmock.junit.WithoutIsolation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import javax.naming.spi.NamingManager;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.junit.runners.Suite;
import org.mockito.Mockito;

/** The setting, on classes that the Vintage engine runs. */
public class WholeSuiteTest {
  private static int count;

  public interface Slow {}

  public static class Plain {
    @Test
    public void passes() {
      assertEquals("passes", new Throwable().getStackTrace()[0].getMethodName());
    }

    @Test
    @Category(Slow.class)
    public void fails() {
      org.junit.Assert.fail("on purpose");
    }

    @Test
    @org.junit.Ignore("on purpose")
    public void ignored() {}

    @Test
    public void assumes() {
      org.junit.Assume.assumeTrue(false);
    }
  }

  @RunWith(Parameterized.class)
  public static class Rows {
    @Parameterized.Parameter public int row;

    @Parameterized.Parameters
    public static List<Integer> rows() {
      return List.of(1, 2);
    }

    @Test
    public void isOdd() {
      assertEquals(1, row);
    }
  }

  @SuppressWarnings("JUnitAmbiguousTestClass")
  public static class Old extends junit.framework.TestCase {
    public void testOne() {
      assertEquals("testOne", getName());
    }

    public void testTwo() {
      fail("on purpose");
    }
  }

  @RunWith(Suite.class)
  @Suite.SuiteClasses({Plain.class, Rows.class, Old.class})
  public static class All {}

  public static class Spoils {
    @Test
    @SuppressWarnings({"CheckReturnValue", "MockitoUsage"})
    public void everything() throws Exception {
      assertEquals(1, ++count);
      assertNull(System.setProperty("spoiled", "yes"));
      NamingManager.setInitialContextFactoryBuilder(environment -> null);
      java.net.URL.setURLStreamHandlerFactory(protocol -> null);
      Mockito.mockitoSession().startMocking();
      Mockito.mockStatic(UUID.class);
      Mockito.mockConstruction(Random.class);
      Mockito.when(Mockito.mock(Runnable.class).toString());
    }
  }

  public static class Counts {
    @Test
    public void one() {
      assertEquals(1, ++count);
    }

    @Test
    public void two() {
      MockScope.current().env("REGION", "eu");
      assertEquals("1eu", ++count + System.getenv("REGION"));
    }
  }

  @WithoutIsolation
  public static class Exempt {
    @Test
    public void isReal() {
      org.junit.Assert.assertSame(Test.class.getClassLoader(), getClass().getClassLoader());
    }
  }

  private static List<String> run(
      String setting, DiscoverySelector selector, org.junit.platform.engine.Filter<?>... filters) {
    List<String> events = new ArrayList<>();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selector)
                .filters(filters)
                .configurationParameter("deepmock.isolate.tests", setting)
                .build(),
            new TestExecutionListener() {
              @Override
              public void executionSkipped(TestIdentifier test, String reason) {
                events.add("SKIPPED " + test.getUniqueId());
              }

              @Override
              public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                events.add(
                    result.getStatus()
                        + " "
                        + test.getUniqueId()
                        + result
                            .getThrowable()
                            .map(failure -> " " + failure.getMessage())
                            .orElse(""));
              }
            });
    return events;
  }

  private static void assertAsWithoutIt(
      DiscoverySelector selector, org.junit.platform.engine.Filter<?>... filters) {
    List<String> plain = run("none", selector, filters);
    assertThat(plain).anyMatch(event -> event.contains("[test:"));
    assertThat(run("class", selector, filters)).isEqualTo(plain);
    assertThat(run("test", selector, filters)).isEqualTo(plain);
  }

  private static void assertPasses(String setting, Class<?> testClass) {
    assertThat(run(setting, DiscoverySelectors.selectClass(testClass)))
        .anyMatch(event -> event.contains("[test:"))
        .allMatch(event -> event.startsWith("SUCCESSFUL"));
  }

  @Test
  public void reportsAndFiltersAreVintagesOwn() {
    for (Class<?> type : List.of(Plain.class, Rows.class, Old.class, All.class)) {
      assertAsWithoutIt(DiscoverySelectors.selectClass(type));
    }
    assertAsWithoutIt(DiscoverySelectors.selectMethod(Old.class, "testTwo"));
    assertAsWithoutIt(
        DiscoverySelectors.selectClass(Plain.class), TagFilter.excludeTags(Slow.class.getName()));
  }

  @Test
  public void aFailedRowRunsAgainByItsId() {
    String failed =
        run("class", DiscoverySelectors.selectClass(Rows.class)).stream()
            .filter(event -> event.startsWith("FAILED"))
            .findFirst()
            .orElseThrow();
    assertAsWithoutIt(DiscoverySelectors.selectUniqueId(failed.split(" ", -1)[1]));
  }

  @Test
  public void whatEndedWithTheJvmEndsWithTheScope() {
    assertPasses("class", Spoils.class);
    assertPasses("class", Spoils.class);
    assertThat(UUID.randomUUID()).isNotNull();
    assertThat(NamingManager.hasInitialContextFactoryBuilder()).isFalse();
    Mockito.validateMockitoUsage();
  }

  @Test
  public void eachTestMayHaveAScope() {
    assertPasses("test", Counts.class);
  }

  @Test
  public void aClassMayBeExempt() {
    assertPasses("class", Exempt.class);
  }
}
