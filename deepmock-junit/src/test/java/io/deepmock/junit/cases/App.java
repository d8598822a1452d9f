package io.deepmock.junit.cases;

import io.deepmock.MockScope;
import io.deepmock.junit.IsolatedMocks;

/** Static state for the cases to use. */
public final class App {
  public static final String OWNER = owner();
  public static int counter;

  private App() {}

  public static String owner() {
    return "real";
  }

  /** Whether this copy of the class is a scope's. */
  public static boolean isIsolated() {
    return App.class.getClassLoader() != IsolatedMocks.class.getClassLoader();
  }

  /** A fixture. */
  public static final class AnnOwns implements MockScope.Body {
    @Override
    public void run(MockScope scope) {
      scope.patch(App::owner).thenReturn("Ann");
    }
  }
}
