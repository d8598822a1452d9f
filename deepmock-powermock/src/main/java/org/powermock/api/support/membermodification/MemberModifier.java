package org.powermock.api.support.membermodification;

import io.deepmock.powermock.internal.Modifications;
import io.deepmock.powermock.internal.PowerScope;
import io.deepmock.powermock.internal.reflect.Calling;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.powermock.api.support.membermodification.strategy.MethodReplaceStrategy;
import org.powermock.api.support.membermodification.strategy.MethodStubStrategy;

/** Changes a member for every object, until the test ends. */
public class MemberModifier extends MemberMatcher {
  private static Modifications modificationsOf(Member member) {
    if (member == null) {
      throw new IllegalArgumentException("The member to change is null.");
    }
    return PowerScope.neededFor(member.getDeclaringClass()).modifications;
  }

  /** The method does nothing, and gives zero, false or null. */
  public static void suppress(Method method) {
    modificationsOf(method).suppress(method);
  }

  /** Suppresses each method. */
  public static void suppress(Method[] methods) {
    suppress((AccessibleObject[]) methods);
  }

  /** The constructor does nothing, and nor do those that it calls. */
  public static void suppress(Constructor<?> constructor) {
    modificationsOf(constructor).suppress(constructor);
  }

  /** Suppresses each constructor. */
  public static void suppress(Constructor<?>[] constructors) {
    suppress((AccessibleObject[]) constructors);
  }

  /** Reading the field gives zero, false, an empty string or null. */
  public static void suppress(Field field) {
    modificationsOf(field).suppress(field);
  }

  /** Suppresses each field. */
  public static void suppress(Field[] fields) {
    suppress((AccessibleObject[]) fields);
  }

  /** Suppresses each method, constructor and field. */
  public static void suppress(AccessibleObject[] members) {
    if (members == null) {
      throw new IllegalArgumentException("The members to suppress are null.");
    }
    for (AccessibleObject member : members) {
      modificationsOf((Member) member).suppress((Member) member);
    }
  }

  /** Gives the method a fixed result. */
  public static <T> MethodStubStrategy<T> stub(Method method) {
    Modifications modifications = modificationsOf(method);
    return new MethodStubStrategy<>() {
      @Override
      public void andReturn(T value) {
        toReturn(value);
      }

      @Override
      public void toReturn(T value) {
        modifications.stub(method, value);
      }

      @Override
      public void toThrow(Throwable failure) {
        modifications.replace(
            method,
            (on, called, args) -> {
              throw failure;
            });
      }
    };
  }

  /** Runs other code in place of the method. */
  public static MethodReplaceStrategy replace(Method method) {
    Modifications modifications = modificationsOf(method);
    return new MethodReplaceStrategy() {
      @Override
      public void with(Method other) {
        if (other == null
            || !Modifier.isStatic(method.getModifiers())
            || !Modifier.isStatic(other.getModifiers())
            || !method.getReturnType().isAssignableFrom(other.getReturnType())
            || !Arrays.equals(method.getParameterTypes(), other.getParameterTypes())) {
          throw new IllegalArgumentException(
              other
                  + " cannot replace "
                  + method
                  + ".\nBoth must be static, with the same parameters and a fitting result. Otherwise give an InvocationHandler.");
        }
        with((on, called, args) -> Calling.invoke(other, null, args));
      }

      @Override
      public void with(InvocationHandler handler) {
        if (handler == null) {
          throw new IllegalArgumentException("The handler is null.");
        }
        modifications.replace(method, handler);
      }
    };
  }
}
