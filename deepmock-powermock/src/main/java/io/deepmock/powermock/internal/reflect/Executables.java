package io.deepmock.powermock.internal.reflect;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.powermock.reflect.exceptions.ConstructorNotFoundException;
import org.powermock.reflect.exceptions.MethodNotFoundException;
import org.powermock.reflect.exceptions.TooManyConstructorsFoundException;
import org.powermock.reflect.exceptions.TooManyMethodsFoundException;

/** Finds methods and constructors by name, by parameter types or by arguments. */
public final class Executables {
  private Executables() {}

  /** A class stands for itself, and a mock for the class that it mocks. */
  public static Class<?> typeOf(@Nullable Object subject) {
    if (subject == null) {
      throw new IllegalArgumentException("The object or class is null.");
    }
    return subject instanceof Class<?> type ? type : subject.getClass();
  }

  public static Class<?> withoutProxy(Class<?> type) {
    boolean isGenerated =
        type.getName()
            .matches(".*(\\$MockitoMock\\$|\\$\\$Enhancer|\\$\\$SpringCGLIB|\\$DeepMock).*");
    if (Proxy.isProxyClass(type)
        || (isGenerated
            && type.getSuperclass() == Object.class
            && type.getInterfaces().length > 0)) {
      return type.getInterfaces()[0];
    }
    return isGenerated ? withoutProxy(Objects.requireNonNull(type.getSuperclass())) : type;
  }

  /** The class's methods, nearest first, without those that a nearer one overrides. */
  public static List<Method> methodsOf(Class<?> type) {
    Map<List<Object>, Method> bySignature = new LinkedHashMap<>();
    List<Method> all = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Collections.addAll(all, owner.getDeclaredMethods());
    }
    Collections.addAll(all, type.getMethods());
    for (Method method : all) {
      if (!method.isSynthetic()) {
        method.trySetAccessible();
        bySignature.putIfAbsent(
            List.of(method.getName(), List.of(method.getParameterTypes())), method);
      }
    }
    return List.copyOf(bySignature.values());
  }

  /** With no name, any will do. With no types, a name that has one method is enough. */
  public static Method method(
      Class<?> type, @Nullable String name, Class<?> @Nullable [] parameterTypes) {
    Class<?>[] wanted = parameterTypes == null ? new Class<?>[0] : parameterTypes;
    List<Method> named = named(methodsOf(type), name);
    List<Method> found =
        named.stream().filter(method -> Arrays.equals(method.getParameterTypes(), wanted)).toList();
    found =
        found.isEmpty() ? named.stream().filter(method -> takes(method, wanted)).toList() : found;
    found = found.isEmpty() && wanted.length == 0 ? named : found;
    return best(
        found,
        name == null,
        () ->
            new MethodNotFoundException(
                type.getName()
                    + " has no method"
                    + (name == null ? "" : " named " + name)
                    + " that takes "
                    + Arrays.toString(wanted)
                    + "."),
        TooManyMethodsFoundException::new);
  }

  private static List<Method> named(List<Method> methods, @Nullable String name) {
    return methods.stream()
        .filter(
            method ->
                name == null
                    ? method.getDeclaringClass() != Object.class
                    : method.getName().equals(name))
        .toList();
  }

  private static boolean takes(Executable code, Class<?>[] types) {
    Class<?>[] own = code.getParameterTypes();
    return own.length == types.length
        && IntStream.range(0, own.length)
            .allMatch(
                i ->
                    types[i] == null
                        || Arguments.boxed(own[i]).isAssignableFrom(Arguments.boxed(types[i])));
  }

  /**
   * The method to call on an object, or on a class for a static one. {@code declaring} is where the
   * search starts.
   */
  public static Method methodFor(
      Object subject,
      @Nullable Class<?> declaring,
      @Nullable String name,
      @Nullable Object[] args) {
    Class<?> type =
        declaring != null
            ? declaring
            : subject instanceof Class<?> given ? given : withoutProxy(subject.getClass());
    List<Method> named =
        named(methodsOf(type), name).stream()
            .filter(
                method ->
                    !(subject instanceof Class<?>) || Modifier.isStatic(method.getModifiers()))
            .toList();
    if (named.isEmpty() && declaring == null && type != typeOf(subject)) {
      return methodFor(subject, typeOf(subject), name, args);
    }
    return best(
        fitting(named, args),
        name == null,
        () ->
            new MethodNotFoundException(
                type.getName()
                    + " has no "
                    + (subject instanceof Class<?> ? "static " : "")
                    + "method"
                    + (name == null ? "" : " named " + name)
                    + " that takes "
                    + Arguments.describe(args)
                    + "."),
        TooManyMethodsFoundException::new);
  }

  /** As in Java, variable arguments are tried only if nothing fits without them. */
  private static <E extends Executable> List<E> fitting(
      List<E> candidates, @Nullable Object[] args) {
    List<E> found = candidates.stream().filter(code -> Arguments.isPacked(code, args)).toList();
    found =
        found.isEmpty()
            ? candidates.stream().filter(code -> Arguments.fit(code, args)).toList()
            : found;
    return found.isEmpty()
        ? candidates.stream().filter(code -> Arguments.isLoneArray(code, args)).toList()
        : found;
  }

  /**
   * The most specific. Methods that have no name in common are no overloads, so of those only the
   * nearest class's count.
   */
  private static <E extends Executable> E best(
      List<E> found,
      boolean anyName,
      Supplier<RuntimeException> none,
      Function<String, RuntimeException> several) {
    if (found.isEmpty()) {
      throw none.get();
    }
    List<E> best =
        found.stream()
            .filter(
                one ->
                    anyName
                        ? one.getDeclaringClass() == found.get(0).getDeclaringClass()
                        : found.stream().allMatch(other -> one == other || isNarrower(one, other)))
            .toList();
    if (best.size() != 1) {
      throw several.apply(
          "Several fit, so give the name and the parameter types of one:\n"
              + found.stream()
                  .map(Executable::toString)
                  .sorted()
                  .collect(Collectors.joining("\n")));
    }
    return best.get(0);
  }

  private static boolean isNarrower(Executable one, Executable other) {
    Class<?>[] own = one.getParameterTypes();
    Class<?>[] theirs = other.getParameterTypes();
    return own.length == theirs.length
        && IntStream.range(0, own.length)
            .allMatch(
                i ->
                    theirs[i].isAssignableFrom(own[i])
                        || (own[i].isPrimitive()
                            && theirs[i] != Arguments.boxed(own[i])
                            && Arguments.accepts(
                                theirs[i], Array.get(Array.newInstance(own[i], 1), 0))));
  }

  public static List<Method> methodsNamed(Class<?> type, List<String> names) {
    List<Method> found =
        methodsOf(type).stream().filter(method -> names.contains(method.getName())).toList();
    if (found.isEmpty()) {
      throw new MethodNotFoundException(
          type.getName() + " has no method with one of the names " + names + ".");
    }
    return found;
  }

  @SuppressWarnings("unchecked")
  public static <T> List<Constructor<T>> constructorsOf(Class<?> type) {
    List<Constructor<T>> all =
        Stream.of(withoutProxy(typeOf(type)).getDeclaredConstructors())
            .filter(one -> !one.isSynthetic())
            .map(one -> (Constructor<T>) one)
            .toList();
    all.forEach(Constructor::trySetAccessible);
    return all;
  }

  public static <T> Constructor<T> constructor(
      Class<?> type, Class<?> @Nullable [] parameterTypes) {
    Class<?>[] wanted = parameterTypes == null ? new Class<?>[0] : parameterTypes;
    return Executables.<T>constructorsOf(type).stream()
        .filter(one -> Arrays.equals(one.getParameterTypes(), wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new ConstructorNotFoundException(
                    type.getName()
                        + " has no constructor that takes "
                        + Arrays.toString(wanted)
                        + "."));
  }

  public static <T> Constructor<T> constructorFor(Class<T> type, @Nullable Object[] args) {
    return best(
        fitting(Executables.<T>constructorsOf(type), args),
        false,
        () ->
            new ConstructorNotFoundException(
                type.getName()
                    + " has no constructor that takes "
                    + Arguments.describe(args)
                    + "."),
        TooManyConstructorsFoundException::new);
  }
}
