package io.deepmock.junit.cases;

import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.WithoutIsolation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.ForkJoinTask;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;

/** Tests for the parameter that isolates a whole suite. */
public final class Suite {
  private static int count;

  private Suite() {}

  private static void log(TestReporter to, String name) {
    to.publishEntry(
        name
            + (Suite.class.getClassLoader() == Test.class.getClassLoader()
                ? " plain "
                : " isolated ")
            + ++count);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @WithoutIsolation
  @interface Exempt {}

  public static class A {
    @RepeatedTest(2)
    void spoils(TestReporter to) {
      System.setProperty("suite.spoiled", "yes");
      log(to, "A");
    }
  }

  @Exempt
  @TestMethodOrder(MethodOrderer.MethodName.class)
  public static class B {
    @Test
    void first(TestReporter to) {
      log(to, "B");
    }

    @Test
    @IsolatedMocks
    void second(TestReporter to) {
      log(to, "annotated");
    }

    @Nested
    class Inner {
      @Test
      void inherits(TestReporter to) {
        log(to, "nested");
      }
    }
  }

  @IsolatedMocks
  public static class C {
    @RepeatedTest(2)
    void decidesForItself(TestReporter to) {
      log(to, "C");
    }
  }

  @IsolatedMocks
  public static class OnThread {
    @Test
    void tells(TestReporter to) {
      to.publishEntry("fork-join " + ForkJoinTask.inForkJoinPool());
    }
  }
}
