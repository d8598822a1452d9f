package io.deepmock.internal.member;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills in type variables, as a subtype or a parameterized type binds them. */
public final class Generics {
  private final Map<Type, Type> bindings = new HashMap<>();

  private Generics() {}

  public static Generics of(Class<?> type) {
    return new Generics().bind(type);
  }

  /** The bindings of a type that is written in terms of these. */
  public Generics within(Type type) {
    Generics inner = new Generics();
    inner.bindings.putAll(bindings);
    return inner.bind(resolve(type));
  }

  private Generics bind(Type type) {
    Class<?> raw = erase(type);
    if (type instanceof ParameterizedType parameterized) {
      Type[] arguments = parameterized.getActualTypeArguments();
      Arrays.setAll(arguments, i -> resolve(arguments[i]));
      for (int i = 0; i < arguments.length; i++) {
        bindings.put(raw.getTypeParameters()[i], arguments[i]);
      }
    }
    if (raw.getGenericSuperclass() != null) {
      bind(raw.getGenericSuperclass());
    }
    for (Type extended : raw.getGenericInterfaces()) {
      bind(extended);
    }
    return this;
  }

  private Type resolve(Type type) {
    Type bound = bindings.getOrDefault(type, type);
    return bound instanceof WildcardType wildcard ? resolve(wildcard.getUpperBounds()[0]) : bound;
  }

  public Class<?> erase(Type type) {
    Type resolved = resolve(type);
    if (resolved instanceof ParameterizedType parameterized) {
      return (Class<?>) parameterized.getRawType();
    }
    if (resolved instanceof GenericArrayType array) {
      return erase(array.getGenericComponentType()).arrayType();
    }
    return resolved instanceof TypeVariable<?> variable
        ? erase(variable.getBounds()[0])
        : (Class<?>) resolved;
  }

  /** A method's declared return type; the erased one where reflection cannot tell. */
  public static Type returnType(Member member) {
    Method method = reflect(member);
    if (method != null
        && member.source().isSuspend
        && method.getGenericParameterTypes()[method.getParameterCount() - 1]
            instanceof ParameterizedType continuation) {
      Type result = continuation.getActualTypeArguments()[0];
      return result instanceof WildcardType wildcard && wildcard.getLowerBounds().length > 0
          ? wildcard.getLowerBounds()[0]
          : result;
    }
    return method == null ? member.resultType() : method.getGenericReturnType();
  }

  /** What a member gives on an instance of this class. */
  public static Class<?> resultType(Member member, Class<?> receiver) {
    if (member.owner.getTypeParameters().length == 0) {
      return member.source().resultType();
    }
    return of(receiver).erase(returnType(member));
  }

  /**
   * Whether two methods are one on this class, as {@code save(T)} and {@code save(User)} may be.
   */
  public static boolean sameMethod(Member one, Member other, Class<?> receiver) {
    Method first = reflect(one);
    Method second = reflect(other);
    if (first == null || second == null) {
      return false;
    }
    Generics generics = of(receiver);
    return generics.parameters(first).equals(generics.parameters(second));
  }

  private List<Class<?>> parameters(Method method) {
    return Arrays.stream(method.getGenericParameterTypes()).<Class<?>>map(this::erase).toList();
  }

  private static @Nullable Method reflect(Member member) {
    try {
      return member.owner.getDeclaredMethod(member.name, member.type().parameterArray());
    } catch (NoSuchMethodException | LinkageError | TypeNotPresentException e) {
      return null;
    }
  }
}
