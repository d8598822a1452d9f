package io.deepmock.junit4.cases;

import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.junit4.IsolatedRunner;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.AfterClass;
import org.junit.Assert;
import org.junit.Assume;
import org.junit.Before;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.FixMethodOrder;
import org.junit.Ignore;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.experimental.runners.Enclosed;
import org.junit.rules.ErrorCollector;
import org.junit.rules.TemporaryFolder;
import org.junit.rules.TestName;
import org.junit.runner.RunWith;
import org.junit.runners.MethodSorters;
import org.junit.runners.Parameterized;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.junit.MockitoJUnitRunner;

/** Classes that are run by JUnit's own runner or their delegate, and then in scopes. */
public final class Compared {
  private Compared() {}

  public interface Slow {}

  public static class Refused extends Exception {
    private static final long serialVersionUID = 1L;
  }

  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Outcomes {
    @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();
    @Rule public final ErrorCollector errors = new ErrorCollector();
    @Rule public final TestName name = new TestName();

    @Test
    @Category(Slow.class)
    public void aPasses() {
      assertThat(FOLDER.getRoot()).isDirectory();
      assertThat(name.getMethodName()).isEqualTo("aPasses");
    }

    @Test
    public void bDiffers() {
      Assert.assertEquals("Ann", "Anna");
    }

    @Test(expected = Refused.class)
    public void cExpects() throws Refused {
      throw new Refused();
    }

    @Test(timeout = 50)
    public void dTimesOut() throws InterruptedException {
      Thread.sleep(60_000);
    }

    @Test
    @Ignore("on purpose")
    public void eIgnored() {}

    @Test
    public void fAssumes() {
      Assume.assumeTrue("no", false);
    }

    @Test
    public void gFailsTwice() {
      errors.addError(new Refused());
      errors.addError(new IllegalStateException());
    }
  }

  public static class BadBeforeClass {
    @BeforeClass
    public static void before() throws Refused {
      throw new Refused();
    }

    @Test
    public void one() {}

    @Test
    public void two() {}
  }

  public static class AssumingBeforeClass {
    @BeforeClass
    public static void before() {
      Assume.assumeTrue("not here", false);
    }

    @Test
    public void one() {}

    @Test
    public void two() {}
  }

  public static class BadAfterClass {
    @AfterClass
    public static void after() throws Refused {
      throw new Refused();
    }

    @Test
    public void one() {}

    @Test
    public void two() {}
  }

  @RunWith(IsolatedRunner.class)
  @IsolatedRunner.Options(delegate = Parameterized.class)
  public static class Rows {
    @Parameterized.Parameter public int number;

    @Parameterized.Parameters(name = "{0}")
    public static List<Integer> rows() {
      return List.of(1, 2, 2);
    }

    @Test
    public void isOdd() {
      Assert.assertEquals(1, number % 2);
    }

    @Test
    public void isPositive() {
      Assert.assertTrue(number > 0);
    }
  }

  @IsolatedRunner.Options(delegate = Parameterized.class, per = IsolatedRunner.Per.CLASS)
  public static class RowsInOneScope extends Rows {}

  @IsolatedRunner.Options(per = IsolatedRunner.Per.CLASS)
  public static class OutcomesInOneScope extends Outcomes {}

  @IsolatedRunner.Options(delegate = MockitoJUnitRunner.class)
  @SuppressWarnings("DirectInvocationOnMock")
  public static class WithMocks {
    @Mock public IntSupplier numbers;

    @Before
    public void stub() {
      Mockito.when(numbers.getAsInt()).thenReturn(7);
    }

    @Test
    public void usesTheStub() {
      Assert.assertEquals(7, numbers.getAsInt());
    }

    @Test
    public void doesNot() {
      Mockito.verifyNoInteractions(Mockito.mock(Runnable.class));
    }
  }

  public static class WithAnUnusedStub extends WithMocks {
    @Test
    public void stubsInVain() {
      Mockito.when(Mockito.mock(IntSupplier.class).getAsInt()).thenReturn(1);
    }
  }

  @IsolatedRunner.Options(delegate = Enclosed.class)
  public static class Enclosing {
    public static class Inner extends BadAfterClass {}

    public static class Other extends BadBeforeClass {}
  }

  public static class ForJUnit3 extends junit.framework.TestCase {
    public void testFails() {
      fail("on purpose");
    }

    public void testPasses() {
      assertEquals("testPasses", getName());
    }
  }
}
