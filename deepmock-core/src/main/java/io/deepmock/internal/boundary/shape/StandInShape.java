package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.member.Instances;
import io.deepmock.internal.message.Misuse;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds the place of something that cannot leave an open scope, such as a mock that one body keeps
 * in a field for the next. Going back in, it is the original again.
 */
public final class StandInShape extends Shape.Immutable {
  public static final Shape INSTANCE = new StandInShape();

  static boolean fits(Object value, Direction direction) {
    return !Modifier.isAbstract(baseOf(value, direction).getModifiers());
  }

  private static Class<?> baseOf(Object value, Direction direction) {
    Class<?> type = value.getClass();
    while (!direction.hasCounterpart(type)) {
      type = Objects.requireNonNull(type.getSuperclass());
    }
    return type;
  }

  @Override
  public @Nullable Object[] parts(Object object) {
    return new Object[0];
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction) {
    Class<?> base = baseOf(object, direction);
    if (base != Object.class) {
      return Instances.blank(direction.counterpart(base));
    }
    Class<?>[] interfaces =
        Arrays.stream(object.getClass().getInterfaces())
            .filter(type -> type != Generated.class)
            .map(direction::counterpart)
            .toArray(Class<?>[]::new);
    return Proxy.newProxyInstance(
        direction.to,
        interfaces,
        (proxy, method, args) ->
            switch (method.getDeclaringClass() == Object.class ? method.getName() : "") {
              case "toString" -> "an object that lives in a scope";
              case "hashCode" -> System.identityHashCode(proxy);
              case "equals" -> proxy == args[0];
              default ->
                  throw Misuse.of(
                      method.getName()
                          + " was called, outside its scope, on a mock or lambda that lives inside.",
                      "Make the call in a body that you pass to the scope's run or call.");
            });
  }
}
