package org.powermock.modules.testng;

import io.deepmock.powermock.internal.TestNgScopes;
import io.deepmock.powermock.internal.reflect.Calling;
import java.lang.reflect.Constructor;

/**
 * Makes the object of each TestNG class that has a prepare or suppress annotation inside a scope.
 */
public class PowerMockObjectFactory implements org.testng.IObjectFactory {
  private static final long serialVersionUID = 1L;

  @Override
  @SuppressWarnings("rawtypes") // TestNG's signature has it.
  public Object newInstance(Constructor constructor, Object... arguments) {
    try {
      return TestNgScopes.newInstance(
          constructor, arguments == null ? new Object[0] : arguments, PowerMockTestCase.class);
    } catch (Exception e) {
      throw Calling.rethrow(e);
    }
  }
}
