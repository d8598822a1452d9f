package org.powermock.modules.testng;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.powermock.internal.MockFields;
import io.deepmock.powermock.internal.PowerScope;
import io.deepmock.powermock.internal.Preparation;
import java.util.Optional;
import org.testng.IObjectFactory;
import org.testng.ITestContext;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.ObjectFactory;

/**
 * The base of a TestNG class that uses PowerMock. It fills mock fields before each test, and ends
 * the mocks after it.
 */
public class PowerMockTestCase {
  private TestScope.Visit visit;
  private Runnable emptyFields;

  /** Makes the scope this thread's context. */
  @BeforeClass
  protected void beforePowerMockTestClass() throws Exception {
    TestScope scope = TestScope.of(getClass());
    if (scope == null && Preparation.isAskedFor(getClass())) {
      throw new MisuseException(
          getClass().getName()
              + " was not made by PowerMock's object factory, so its classes are not prepared.\nRemove the suite's other object factory, or name PowerMockObjectFactory in its place.");
    }
    visit = scope == null ? null : scope.enter();
  }

  /** Discards the scope. */
  @AfterClass
  protected void afterPowerMockTestClass() throws Exception {
    if (visit != null) {
      visit.close();
      visit = null;
      TestScope.of(getClass()).close();
    }
  }

  /** Fills the {@code @Mock}, {@code @Spy}, {@code @Captor} and {@code @InjectMocks} fields. */
  @BeforeMethod
  protected void beforePowerMockTestMethod() throws Exception {
    TestScope scope = TestScope.of(getClass());
    try (TestScope.Visit unused = scope == null ? null : scope.enter()) {
      emptyFields = MockFields.fill(this);
    }
  }

  /** Empties those fields, and ends the test's mocks. */
  @AfterMethod
  protected void afterPowerMockTestMethod() throws Exception {
    if (emptyFields != null) {
      emptyFields.run();
    }
    Optional.ofNullable(PowerScope.of(TestScope.of(getClass()))).ifPresent(PowerScope::endTest);
  }

  /** TestNG calls this. */
  @ObjectFactory
  public IObjectFactory create(ITestContext context) {
    return new PowerMockObjectFactory();
  }
}
