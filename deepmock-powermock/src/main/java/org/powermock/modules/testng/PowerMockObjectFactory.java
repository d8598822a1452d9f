package org.powermock.modules.testng;

import io.deepmock.powermock.internal.reflect.Calling;
import java.lang.reflect.Constructor;

/**
 * Makes TestNG's objects. A class with a prepare or suppress annotation is in its scope by then.
 */
public class PowerMockObjectFactory implements org.testng.IObjectFactory {
  private static final long serialVersionUID = 1L;

  @Override
  @SuppressWarnings("rawtypes") // TestNG's signature has it.
  public Object newInstance(Constructor constructor, Object... arguments) {
    try {
      return Calling.construct(
          (Constructor<?>) constructor, arguments == null ? new Object[0] : arguments);
    } catch (Exception e) {
      throw Calling.rethrow(e);
    }
  }
}
