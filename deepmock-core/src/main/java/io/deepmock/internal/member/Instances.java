package io.deepmock.internal.member;

import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;
import org.objenesis.instantiator.ObjectInstantiator;
import org.objenesis.strategy.StdInstantiatorStrategy;

/** Makes objects without running their constructors. */
public final class Instances {
  // Objenesis's own cache is keyed by name, and would hand one scope's class to another.
  private static final ClassValue<ObjectInstantiator<?>> INSTANTIATORS =
      new ClassValue<>() {
        @Override
        protected ObjectInstantiator<?> computeValue(Class<?> type) {
          return new StdInstantiatorStrategy().newInstantiatorOf(type);
        }
      };

  private Instances() {}

  public static Object blank(Class<?> type) {
    try {
      // First by itself, so that an initializer's failure arrives as it is.
      if (!type.isHidden()) {
        Class.forName(type.getName(), true, type.getClassLoader());
      }
    } catch (ClassNotFoundException e) {
      throw new LinkageError(type.getName(), e);
    }
    return INSTANTIATORS.get(type).newInstance();
  }

  /** Makes an instance of the type by running only this constructor of a superclass. */
  public static Object through(Class<?> type, Constructor<?> inherited, @Nullable Object... args)
      throws ReflectiveOperationException {
    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
    Constructor<?> constructor =
        (Constructor<?>)
            factory
                .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factory.getMethod("getReflectionFactory").invoke(null), type, inherited);
    return constructor.newInstance(args);
  }
}
