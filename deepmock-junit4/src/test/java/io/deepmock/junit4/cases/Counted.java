package io.deepmock.junit4.cases;

import io.deepmock.MockScope;
import io.deepmock.junit4.IsolatedRunner;
import io.deepmock.junit4.IsolatedRunner.Options;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.experimental.runners.Enclosed;
import org.junit.runner.RunWith;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.BlockJUnit4ClassRunner;
import org.junit.runners.MethodSorters;
import org.junit.runners.Parameterized;
import org.junit.runners.model.FrameworkMethod;
import org.junit.runners.model.InitializationError;
import org.mockito.Mockito;
import org.mockito.junit.MockitoJUnitRunner;

/** Classes in which a test could be lost, doubled or moved. */
public final class Counted {
  private Counted() {}

  public static class Forgetful extends BlockJUnit4ClassRunner {
    public Forgetful(Class<?> type) throws InitializationError {
      super(type);
    }

    @Override
    protected void runChild(FrameworkMethod method, RunNotifier notifier) {}
  }

  @RunWith(IsolatedRunner.class)
  @Options(delegate = Forgetful.class)
  public static class Forgotten {
    @Test
    public void runs() {}
  }

  @RunWith(IsolatedRunner.class)
  @Options(delegate = Parameterized.class)
  public static class Shuffled {
    @Parameterized.Parameter public int[] row;

    @Parameterized.Parameters
    public static List<Object[]> rows() {
      Log.add("read");
      int first = Math.min(Log.entries().size(), 2) % 2;
      return List.of(new Object[] {new int[] {first}}, new Object[] {new int[] {1 - first}});
    }

    @Test
    public void runs() {}
  }

  @RunWith(IsolatedRunner.class)
  @Options(delegate = Parameterized.class)
  public static class Many {
    @Parameterized.Parameter public int row;

    @Parameterized.Parameters
    public static List<Integer> rows() {
      Log.add("read");
      return IntStream.range(0, 120).boxed().toList();
    }

    @Test
    public void runs() {
      Log.add(row);
    }
  }

  @RunWith(IsolatedRunner.class)
  @Options(per = IsolatedRunner.Per.CLASS)
  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Mixed {
    private static int runs;

    @Test
    public void a() {
      Log.add("a" + runs++);
    }

    @Test
    @Options(strict = true)
    public void b() {
      Log.add("b" + runs++);
    }

    @Test
    public void c() {
      Log.add("c" + runs++);
    }
  }

  static class Region implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.env("REGION", "eu");
    }
  }

  @RunWith(IsolatedRunner.class)
  @Options(delegate = Enclosed.class)
  public static class Around {
    @RunWith(Parameterized.class)
    @Options(setup = Region.class)
    public static class Inner {
      @Parameterized.Parameter public int row;

      @Parameterized.Parameters
      public static List<Integer> rows() {
        return List.of(7);
      }

      @Test
      public void runs() {
        Log.add(System.getenv("REGION") + row);
      }
    }
  }

  public static class OurMockito extends MockitoJUnitRunner {
    public OurMockito(Class<?> type) throws Exception {
      super(type);
    }
  }

  @RunWith(IsolatedRunner.class)
  @Options(delegate = OurMockito.class)
  public static class StubsInVain {
    @org.mockito.Mock Runnable task;

    @Test
    public void stubs() {
      Mockito.doNothing().when(task).run();
    }

    @Test
    public void other() {}
  }
}
