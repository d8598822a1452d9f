package io.deepmock.testng.cases;

import static org.testng.Assert.assertEquals;
import static org.testng.Assert.assertNull;
import static org.testng.Assert.assertSame;

import io.deepmock.MockScope;
import io.deepmock.testng.IsolatedClass;
import io.deepmock.testng.WithoutIsolation;
import org.testng.ITestListener;
import org.testng.ITestResult;
import org.testng.SkipException;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterSuite;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Factory;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

/** Inputs to the tests. Some fail on purpose. */
public final class Cases {
  private Cases() {}

  /** The JDK's logger is the one place that every scope shares. */
  private static void log(String event) {
    java.util.logging.Logger.getLogger("cases").info(event);
  }

  public static class Shop {
    static final int PRICE = fetch();
    static int sold;

    static int fetch() {
      return 1;
    }
  }

  public record Item(String name) {}

  public static class SoldOut extends RuntimeException {}

  public static class Hears implements ITestListener {
    @Override
    public void onTestSuccess(ITestResult result) {
      log("heard " + result.getName());
    }
  }

  @Listeners(Hears.class)
  public static class Features {
    private boolean isOpen;

    @BeforeClass
    public void open() {
      isOpen = true;
    }

    @DataProvider
    public Object[][] items() {
      return new Object[][] {{new Item("tea")}, {new Item("pot")}};
    }

    @Test(dataProvider = "items", groups = "rows")
    public void takes(Item item) {
      assertEquals(item.name(), "tea");
    }

    @Test(dependsOnGroups = "rows")
    public void needsRows() {
      log("never");
    }

    @Test(expectedExceptions = SoldOut.class, groups = "first")
    public void expects() {
      throw new SoldOut();
    }

    @Test(dependsOnGroups = "first", invocationCount = 2, timeOut = 60_000)
    public void follows() {
      assertEquals(isOpen, true);
    }

    @Test
    public void skips() {
      throw new SkipException("on purpose");
    }

    @AfterClass
    public void close() {
      log("closed");
    }
  }

  @Listeners(Hears.class)
  public static class Made {
    private final Item item;

    public Made(Item item) {
      this.item = item;
    }

    @Test(priority = 1)
    public void knowsItsItem() {
      log(item.name());
    }
  }

  public static class Maker {
    @Factory
    public Object[] make() {
      return new Object[] {new Made(new Item("a")), new Made(new Item("b"))};
    }
  }

  public static class Cheap implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.patch(Shop::fetch).thenReturn(7);
    }
  }

  @IsolatedClass(setup = Cheap.class)
  public static class Patched {
    private final ClassLoader whenMade = Thread.currentThread().getContextClassLoader();

    @Test
    public void seesTheSetUp() {
      assertEquals(Shop.PRICE, 7);
      assertSame(whenMade, getClass().getClassLoader());
    }
  }

  @IsolatedClass(strict = true)
  public static class Strict {
    @Test
    public void leavesAPatchUnused() {
      MockScope.current().patch(Shop::fetch).thenReturn(2);
    }
  }

  public abstract static class Base {
    static String server = "";

    @BeforeSuite
    public void start() {
      server = "up";
    }

    @AfterSuite
    public void stop() {
      assertEquals(server, "up");
    }
  }

  public static class First extends Base {
    static {
      System.setProperty("cases.owner", "first");
    }

    @Test
    public void sells() {
      assertEquals(++Shop.sold + server + System.getProperty("cases.owner"), "1upfirst");
    }

    @Test(priority = 2)
    public void comesBack() {
      assertEquals(System.getProperty("cases.owner"), "first");
    }
  }

  public static class Second extends Base {
    @Test(priority = 1)
    public void sells() {
      assertEquals(++Shop.sold + server, "1up");
      assertNull(System.getProperty("cases.owner"));
    }
  }

  @WithoutIsolation
  public static class Exempt {
    @Test
    public void isReal() {
      assertSame(getClass().getClassLoader(), Test.class.getClassLoader());
    }
  }

  public static class SetsUpOthers {
    @BeforeSuite
    public void stock() {
      Shop.sold = 5;
    }
  }

  public static class UsesThatState {
    @Test
    public void reads() {
      log("sold " + Shop.sold);
    }
  }

  @IsolatedClass(withoutAnnotations = Test.class)
  public static class LosesItsTests {
    @Test
    public void vanishes() {
      log("never");
    }
  }
}
