package org.powermock.api.support;

import java.lang.reflect.Method;
import org.powermock.api.support.membermodification.MemberMatcher;
import org.powermock.api.support.membermodification.MemberModifier;

/** Stubs a method of a prepared class. */
public class Stubber {
  /** The method gives this value. */
  public static void stubMethod(Method method, Object value) {
    MemberModifier.stub(method).toReturn(value);
  }

  /** The one method of this name gives this value. */
  public static void stubMethod(Class<?> type, String name, Object value) {
    stubMethod(MemberMatcher.method(type, name), value);
  }
}
