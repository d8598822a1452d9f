package io.deepmock.internal.mocks;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.member.Proxies;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.rewrite.Unhooked;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the class of a mock or spy, and defines it if it has to be generated. */
final class MockClasses {
  private static final String SUFFIX = Proxies.OUR_SUFFIX;

  /** One subclass for each type. For a shared type, that is one for the JVM. */
  private static final ClassValue<AtomicReference<@Nullable Class<?>>> SUBCLASSES =
      new ClassValue<>() {
        @Override
        protected AtomicReference<@Nullable Class<?>> computeValue(Class<?> type) {
          return new AtomicReference<>();
        }
      };

  private MockClasses() {}

  static boolean canMock(Class<?> type) {
    return concrete(type) != null;
  }

  /** A generated subclass where one can exist; else the class itself, whose calls are hooked. */
  static Class<?> forMock(Class<?> type) {
    Class<?> chosen = concrete(type);
    if (chosen == null) {
      throw Misuse.of(
          type.getTypeName() + " cannot be mocked: " + whyNot(type) + ".",
          "Use a real value, or patch the method that gives it.");
    }
    return isExtensible(chosen) ? subclassOf(chosen) : chosen;
  }

  private static String whyNot(Class<?> type) {
    if (type.isEnum() || Enum.class.isAssignableFrom(type)) {
      return "an enum has only its constants";
    }
    if (isValue(type)) {
      return "it is a value type";
    }
    return type.isSealed()
        ? "it is sealed, and none of its subtypes can be"
        : "its package is closed to deepmock";
  }

  private static boolean isValue(Class<?> type) {
    return type.isPrimitive()
        || type.isArray()
        || type == Class.class
        || type == Void.class
        || Unhooked.isValueType(type.getName());
  }

  /**
   * The type itself or, for a sealed abstract one, a subtype to stand for it; null if there is
   * none.
   */
  private static @Nullable Class<?> concrete(Class<?> type) {
    if (isValue(type) || Enum.class.isAssignableFrom(type) || type == Record.class) {
      return null;
    }
    if (isExtensible(type) || !Modifier.isAbstract(type.getModifiers())) {
      return type;
    }
    Class<?> found = null;
    for (Class<?> permitted : type.isSealed() ? type.getPermittedSubclasses() : new Class<?>[0]) {
      Class<?> candidate = concrete(permitted);
      found =
          found == null || (candidate != null && isExtensible(candidate) && !isExtensible(found))
              ? candidate
              : found;
    }
    return found;
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && !type.isHidden()
        && (isOpen(type) || isPublic(type));
  }

  private static boolean isPublic(Class<?> type) {
    return (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && type.getModule().isExported(type.getPackageName());
  }

  /**
   * Whether a subclass can be defined in the type's own package, and see our classes from there.
   */
  private static boolean isOpen(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    while (loader != null && loader != MockClasses.class.getClassLoader()) {
      loader = loader.getParent();
    }
    Module module = type.getModule();
    return loader != null
        && module.isOpen(type.getPackageName(), MockClasses.class.getModule())
        && module.canRead(MockClasses.class.getModule());
  }

  /** The class of a wrapper for such an object; null if the object can be its own spy. */
  static @Nullable Class<?> forSpy(Class<?> type) {
    if (isValue(type)) {
      throw Misuse.of(
          type.getTypeName() + " cannot be spied on: it is a value type.",
          "Spy on the method that uses it.");
    }
    // A proxy of the user's type is held by other beans, whose calls a wrapper would miss.
    boolean isUsers =
        (Proxies.isProxyClass(type) ? Members.lineage(type) : List.<Class<?>>of(type))
            .stream().anyMatch(one -> ScopeLoader.takesPatches(one));
    if (isUsers || Enum.class.isAssignableFrom(type) || JdkInstances.needsItsOwnClass(type)) {
      return null;
    }
    boolean nameable = isPublic(type) && !type.isHidden() && !Proxy.isProxyClass(type);
    if (!nameable && !isExtensible(type)) {
      return subclassOf(type);
    }
    // A wrapper's final methods and fields would act on its own empty state.
    return isExtensible(type) && !hasStateBeyondOverrides(type) ? subclassOf(type) : null;
  }

  private static boolean hasStateBeyondOverrides(Class<?> type) {
    return Members.lineage(type).stream()
        .filter(owner -> owner != Object.class)
        .flatMap(owner -> Members.declared(owner).stream())
        .anyMatch(
            member ->
                Modifier.isPublic(member.access)
                    && !member.isStatic()
                    && (member.isField() || member.isFinal()));
  }

  private static Class<?> subclassOf(Class<?> type) {
    AtomicReference<@Nullable Class<?>> slot = SUBCLASSES.get(type);
    synchronized (slot) {
      Class<?> subclass = slot.get();
      if (subclass == null) {
        subclass = define(type);
        slot.set(subclass);
      }
      return subclass;
    }
  }

  private static Class<?> define(Class<?> type) {
    boolean direct = isExtensible(type);
    if (direct && isOpen(type)) {
      Supplier<byte[]> writer =
          () -> new MockWriter(type.getName() + SUFFIX, List.of(type), type).write();
      byte[] bytes =
          type.getClassLoader() instanceof ScopeLoader scope
              ? scope.blueprint().derive("mock " + type.getName(), writer)
              : writer.get();
      try {
        return MethodHandles.privateLookupIn(type, MethodHandles.lookup()).defineClass(bytes);
      } catch (IllegalAccessException e) {
        throw Misuse.of(
            type.getName() + " cannot be mocked: its package is closed to deepmock.",
            "Isolate it, or " + Misuse.USE_CLASS_PATH + ".",
            e);
      }
    }
    // For a hidden or private class, such as a lambda's or List.of's: what callers can see of it.
    List<Class<?>> supertypes = direct ? List.of(type) : visibleSupertypes(type);
    Class<?> neighbour = supertypes.stream().filter(one -> !isPublic(one)).findFirst().orElse(null);
    String name =
        (neighbour == null
                ? "io.deepmock.mock." + supertypes.get(0).getSimpleName()
                : neighbour.getName())
            + SUFFIX
            + Integer.toHexString(type.getName().hashCode());
    byte[] bytes = new MockWriter(name, supertypes, neighbour).write();
    try {
      return neighbour == null
          ? new Definer(type).define(bytes)
          : MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup()).defineClass(bytes);
    } catch (IllegalAccessException e) {
      throw Misuse.of(
          type.getName() + " cannot be spied on: its package is closed to deepmock.",
          "Spy on its methods one by one.",
          e);
    }
  }

  private static List<Class<?>> visibleSupertypes(Class<?> type) {
    List<Class<?>> visible = new ArrayList<>();
    for (Class<?> candidate : Members.lineage(type)) {
      boolean covered = visible.stream().anyMatch(candidate::isAssignableFrom);
      if (candidate != Object.class
          && !covered
          && isExtensible(candidate)
          && (candidate.isInterface() || !hasStateBeyondOverrides(candidate))) {
        visible.add(candidate);
      }
    }
    return visible.isEmpty() ? List.of(Object.class) : visible;
  }

  private static final class Definer extends ClassLoader {
    Definer(Class<?> type) {
      super(Jdk.owns(type) ? MockClasses.class.getClassLoader() : type.getClassLoader());
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }
}
