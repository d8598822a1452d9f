package io.deepmock.powermock;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.legacy.OnTestNg;
import org.junit.Test;
import org.testng.ITestNGListener;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/** Runs the conformance tests that are written for TestNG. */
public class OnTestNgTest {
  @Test
  public void allPass() {
    TestListenerAdapter results = new TestListenerAdapter();
    TestNG testNg = new TestNG(false);
    testNg.setVerbose(0);
    testNg.setTestClasses(new Class<?>[] {OnTestNg.class});
    testNg.addListener((ITestNGListener) results);
    testNg.run();
    assertThat(results.getFailedTests())
        .extracting(result -> result.getName() + ": " + result.getThrowable())
        .isEmpty();
    assertThat(results.getPassedTests()).hasSize(2);
  }
}
