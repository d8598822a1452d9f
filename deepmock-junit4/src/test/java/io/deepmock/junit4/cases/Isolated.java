package io.deepmock.junit4.cases;

import io.deepmock.MockScope;
import io.deepmock.junit4.IsolatedRunner;
import java.util.List;
import org.junit.After;
import org.junit.Assert;
import org.junit.Before;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.experimental.categories.Categories;
import org.junit.experimental.categories.Category;
import org.junit.runner.RunWith;
import org.junit.runners.MethodSorters;
import org.junit.runners.Parameterized;
import org.junit.runners.Suite;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.junit4.SpringRunner;

/** Classes whose outcomes depend on their scopes. */
public final class Isolated {
  private Isolated() {}

  public static final class App {
    public static final String OWNER = owner();
    static int counter;

    private App() {}

    static String owner() {
      return "real";
    }
  }

  public static class AnnOwns implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.patch(App::owner).thenReturn("Ann");
    }
  }

  @RunWith(IsolatedRunner.class)
  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Fresh {
    static {
      Log.add(
          Fresh.class.getClassLoader() == IsolatedRunner.class.getClassLoader()
              ? "the real class"
              : "a scope's class");
    }

    @Test
    @Category(Compared.Slow.class)
    public void a() {
      Log.add("a " + App.counter++ + " " + App.OWNER);
    }

    @Test(timeout = 60_000)
    public void b() {
      MockScope.current().patch(App::owner).thenReturn("Bob");
      Log.add("b " + App.counter++ + " " + App.OWNER);
    }

    @Test
    @IsolatedRunner.Options(setup = AnnOwns.class)
    public void c() {
      Log.add("c " + App.counter++ + " " + App.OWNER);
    }
  }

  @IsolatedRunner.Options(per = IsolatedRunner.Per.CLASS)
  public static class OneScope extends Fresh {}

  @RunWith(Categories.class)
  @Categories.IncludeCategory(Compared.Slow.class)
  @Suite.SuiteClasses(Fresh.class)
  public static class SlowSuite {}

  @RunWith(IsolatedRunner.class)
  @IsolatedRunner.Options(strict = true)
  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Failing {
    @Test
    public void stale() {
      String owner = App.OWNER;
      MockScope.current().patch(App::owner).thenReturn("Ann");
      Assert.assertEquals("Ann", owner);
    }

    @Test
    public void unused() {
      MockScope.current().patch(App::owner);
    }
  }

  @RunWith(IsolatedRunner.class)
  @IsolatedRunner.Options(delegate = SpringRunner.class, setup = AnnOwns.class)
  @ContextConfiguration(classes = WithSpring.Greeter.class)
  @SuppressWarnings({"deprecation", "removal"})
  public static class WithSpring {
    public static class Greeter {
      final String greeting = "Hello, " + App.OWNER + App.counter++;
    }

    @Autowired Greeter greeter;

    @Test
    public void one() {
      Log.add(greeter.greeting);
    }

    @Test
    public void two() {
      one();
    }
  }

  @RunWith(IsolatedRunner.class)
  @IsolatedRunner.Options(delegate = Parameterized.class)
  public static class ChangingRows {
    @Parameterized.Parameter public String name;

    @Parameterized.Parameters(name = "{0}")
    public static List<String> rows() {
      Log.add("read");
      int reads = Log.entries().size();
      return List.of("port " + reads, "x".repeat(reads));
    }

    @Test
    public void test() {}
  }

  @RunWith(IsolatedRunner.class)
  @SuppressWarnings({
    "JUnit4TestNotRun",
    "JUnit4ClassUsedInJUnit3",
    "JUnitAmbiguousTestClass",
    "JUnit4SetUpNotRun"
  })
  public static class OfBothStyles extends junit.framework.TestCase {
    @Before
    public void before() {
      Log.add("before");
    }

    @Override
    protected void setUp() {
      Log.add("setUp");
    }

    @After
    @Override
    public void tearDown() {
      Log.add("tearDown");
    }

    @Test
    public void annotated() {
      Log.add(getName());
    }

    public void testNamed() {
      Log.add(getName());
    }
  }

  @RunWith(IsolatedRunner.class)
  @SuppressWarnings({"JUnit4TestNotRun", "JUnit4ClassUsedInJUnit3", "JUnitAmbiguousTestClass"})
  public static class BuiltByName extends junit.framework.TestCase {
    private final String given;

    public BuiltByName(String name) {
      given = name;
    }

    @Before
    public void before() {
      Log.add("before");
    }

    public void testNamed() {
      Log.add(given);
    }
  }
}
