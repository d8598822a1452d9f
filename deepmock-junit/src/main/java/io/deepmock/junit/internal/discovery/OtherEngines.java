package io.deepmock.junit.internal.discovery;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.ScopeOptions;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** What the setting for a whole suite does to the classes of engines other than Jupiter. */
final class OtherEngines {
  static final String VINTAGE = "junit-vintage";

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  private OtherEngines() {}

  /**
   * It is called for each of a class's tests, with the descriptor that is just below the engine.
   */
  static void isolate(String engine, TestDescriptor top, ScopeOptions options, String setting) {
    if (engine.equals(VINTAGE)) {
      replaceRunner(top, options);
    } else if (engine.equals("testng")) {
      requireTestNgSetUp(top, setting);
    } else if (WARNED.add(engine)) {
      System.err.println(
          "deepmock: "
              + WholeSuite.KEY
              + " does not reach the test engine \""
              + engine
              + "\", so "
              + top.getDisplayName()
              + " and that engine's other tests run unisolated. Mark their classes @WithoutIsolation, or keep a JVM for each of them.");
    }
  }

  /** Vintage has no way to choose a runner, so the one in its descriptor is exchanged. */
  private static void replaceRunner(TestDescriptor top, ScopeOptions options) {
    try {
      Field runner = top.getClass().getDeclaredField("runner");
      runner.setAccessible(true);
      Class<?> testClass = ((ClassSource) top.getSource().orElseThrow()).getJavaClass();
      runner.set(
          top,
          module("junit4", "internal.SuiteRunner", top)
              .getMethod("around", runner.getType(), Class.class, ScopeOptions.class)
              .invoke(null, runner.get(top), testClass, options));
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new MisuseException(
          top.getDisplayName()
              + " cannot be isolated under this Vintage engine.\nUse one from 5.10 to 6.1, on the class path, or mark the class @WithoutIsolation.",
          e);
    }
  }

  /** TestNG is not told of the Launcher's configuration. */
  private static void requireTestNgSetUp(TestDescriptor top, String setting) {
    module("testng", "IsolatedClass", top);
    if (!setting.equals(System.getProperty(WholeSuite.KEY))) {
      throw new MisuseException(
          WholeSuite.KEY
              + " is set for JUnit alone, so the TestNG class "
              + top.getDisplayName()
              + " would run unisolated.\nSet it as a system property, which both read.");
    }
  }

  private static Class<?> module(String name, String className, TestDescriptor top) {
    try {
      return Class.forName(
          "io.deepmock." + name + "." + className, false, OtherEngines.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new MisuseException(
          WholeSuite.KEY
              + " is set, but "
              + top.getDisplayName()
              + " would run unisolated, since deepmock-"
              + name
              + " is not on the class path.\nAdd the test dependency io.deepmock:deepmock-"
              + name
              + ", or mark the class @WithoutIsolation.",
          e);
    }
  }
}
