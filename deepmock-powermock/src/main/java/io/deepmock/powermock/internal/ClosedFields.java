package io.deepmock.powermock.internal;

import io.deepmock.powermock.internal.reflect.UnsafeFields;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.mockito.internal.util.reflection.ModuleMemberAccessor;
import org.mockito.internal.util.reflection.ReflectionMemberAccessor;
import org.mockito.plugins.MemberAccessor;

/**
 * A Mockito plugin that gives the spy of a JDK object its state, in tests with any runner. Without
 * the flags that PowerMock's users delete, the subclass mock maker would leave it empty.
 */
public final class ClosedFields implements MemberAccessor {
  /** Made on first use, since Mockito's plugins cannot be asked for while they load. */
  private static final class Mockitos {
    static final MemberAccessor ACCESSOR =
        ObjectMocks.hasInlineMockMaker()
            ? new ModuleMemberAccessor()
            : new ReflectionMemberAccessor();
  }

  private static boolean isBeyondMockito(Field field) {
    return !ObjectMocks.hasInlineMockMaker() && UnsafeFields.isClosed(field);
  }

  @Override
  public @Nullable Object get(Field field, Object target) throws IllegalAccessException {
    return isBeyondMockito(field)
        ? UnsafeFields.read(field, target)
        : Mockitos.ACCESSOR.get(field, target);
  }

  @Override
  public void set(Field field, Object target, @Nullable Object value)
      throws IllegalAccessException {
    if (isBeyondMockito(field)) {
      UnsafeFields.write(field, target, value);
    } else {
      Mockitos.ACCESSOR.set(field, target, value);
    }
  }

  @Override
  public Object newInstance(Constructor<?> constructor, Object... arguments)
      throws InstantiationException, InvocationTargetException, IllegalAccessException {
    return Mockitos.ACCESSOR.newInstance(constructor, arguments);
  }

  @Override
  public Object newInstance(Constructor<?> constructor, OnConstruction around, Object... arguments)
      throws InstantiationException, InvocationTargetException, IllegalAccessException {
    return Mockitos.ACCESSOR.newInstance(constructor, around, arguments);
  }

  @Override
  public @Nullable Object invoke(Method method, Object target, Object... arguments)
      throws InvocationTargetException, IllegalAccessException {
    return Mockitos.ACCESSOR.invoke(method, target, arguments);
  }
}
