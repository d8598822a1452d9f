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

  private Runnable emptyFields;

  /** Checks that the class is in its scope. */
  @BeforeClass
  protected void beforePowerMockTestClass() throws Exception {
    if (TestScope.of(getClass()) == null && Preparation.isAskedFor(getClass())) {
      throw new MisuseException(
          getClass().getName()
              + " is in no scope, so its classes are not prepared.\nLet TestNG load its service listeners, and list the class in the suite.");
    }
  }

  /** Does nothing here. Subclasses may override it. */
  @AfterClass
  protected void afterPowerMockTestClass() throws Exception {}

  /** Fills the {@code @Mock}, {@code @Spy}, {@code @Captor} and {@code @InjectMocks} fields. */
  @BeforeMethod
  protected void beforePowerMockTestMethod() throws Exception {
    emptyFields = MockFields.fill(this);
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
