package io.deepmock.internal.member;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.loader.Project;
import io.deepmock.internal.loader.ScopeLoader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Recognizes the objects that other libraries make to stand for another, and finds that other. */
public final class Proxies {
  private static final int MAX_DEPTH = 6;
  private static final int MAX_OBJECTS = 400;

  private static final ClassValue<Boolean> GENERATED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (Proxy.isProxyClass(type)) {
            return true;
          }
          if (Jdk.owns(type) || type.isArray() || type.getName().contains(OUR_SUFFIX)) {
            return false;
          }
          // A hidden class that extends nothing is a lambda's.
          return type.isHidden()
              ? type.getSuperclass() != Object.class
              : type.getClassLoader() instanceof ScopeLoader
                  ? ScopeLoader.modelOf(type) == null
                  : Project.of(type).model(type.getName()) == null;
        }
      };

  /** What the name of each of deepmock's own mock classes holds. */
  public static final String OUR_SUFFIX = "$DeepMock";

  private Proxies() {}

  /** Whether a library made this class at run time, so that its methods have no hooks. */
  public static boolean isProxyClass(Class<?> type) {
    return GENERATED.get(type);
  }

  /** Whether a call on this object may be answered before it reaches any hooked method. */
  public static boolean isProxy(Object object) {
    return isProxyClass(object.getClass()) || ForeignMocks.isMock(object);
  }

  /** The class that was written by hand: this one, or the one that its proxy class extends. */
  public static Class<?> writtenClass(Class<?> type) {
    Class<?> written = type;
    while (isProxyClass(written)) {
      written = Objects.requireNonNull(written.getSuperclass());
    }
    return written;
  }

  /**
   * Whether the proxy leads to the candidate. Every proxy library keeps its target a few fields
   * away, so this needs to know none of them. The search does not go on through objects of the
   * target's type.
   */
  public static boolean leadsTo(Object proxy, Object candidate, Class<?> targetType) {
    if (ForeignMocks.isMock(proxy)) {
      return false;
    }
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Object> level = List.of(proxy);
    for (int depth = 0; depth < MAX_DEPTH && seen.size() < MAX_OBJECTS; depth++) {
      List<Object> next = new ArrayList<>();
      for (Object holder : level) {
        for (Object held : heldBy(holder)) {
          if (held == candidate) {
            return true;
          }
          if (seen.add(held) && (!targetType.isInstance(held) || isProxyClass(held.getClass()))) {
            next.add(held);
          }
        }
      }
      level = next;
    }
    return false;
  }

  private static List<Object> heldBy(Object holder) {
    if (Proxy.isProxyClass(holder.getClass())) {
      return List.of(Proxy.getInvocationHandler(holder));
    }
    List<Object> held = new ArrayList<>();
    try {
      for (Class<?> type = holder.getClass();
          type != null && !Jdk.owns(type);
          type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          // Byte Buddy keeps a delegate in a static field of the proxy's class.
          boolean own = !Modifier.isStatic(field.getModifiers()) || isProxyClass(type);
          Object value =
              own && !field.getType().isPrimitive() && field.trySetAccessible()
                  ? field.get(holder)
                  : null;
          if (value != null && !Jdk.owns(value.getClass())) {
            held.add(value);
          }
        }
      }
    } catch (IllegalAccessException | LinkageError unreadable) {
      // Then the target is not behind this object, as far as anyone can tell.
    }
    return held;
  }
}
