package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import io.deepmock.internal.integration.Redirection;
import io.deepmock.powermock.internal.reflect.Executables;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members that a test has suppressed, stubbed or replaced. They come before any mock. */
public final class Modifications implements Redirect {
  private final PowerScope scope;
  private final Map<Member, Replacement> replacements = new ConcurrentHashMap<>();

  /** What happens in place of a member. */
  private interface Replacement {
    @Nullable Object answer(Use use) throws Throwable;
  }

  Modifications(PowerScope scope) {
    this.scope = scope;
  }

  private void put(Member member, Replacement replacement) {
    Class<?> owner = member.getDeclaringClass();
    if (!PowerScope.isJdk(owner)
        && !scope.isPrepared(owner)
        && !(member instanceof Constructor<?>)) {
      // Tests pass under PowerMock with such a line in them, so failing here would break them.
      System.err.println(
          "deepmock: suppressing, stubbing or replacing "
              + member
              + " has no effect, as under PowerMock, since its class is not prepared. Add it to @PrepareForTest, or remove that line.");
      return;
    }
    replacements.put(member, replacement);
    scope.redirection.watch(List.of(member));
  }

  public void suppress(Member member) {
    if (member instanceof Constructor<?>) {
      put(member, use -> Redirection.blank(member.getDeclaringClass()));
      for (Class<?> type = member.getDeclaringClass();
          type != null && scope.isIsolated(type);
          type = type.getSuperclass()) {
        scope.redirection.watch(List.of(type.getDeclaredConstructors()));
      }
    } else if (member instanceof Method method && scope.isPrepared(method.getDeclaringClass())) {
      // PowerMock goes by the name alone.
      Stream.of(method.getDeclaringClass().getDeclaredMethods())
          .filter(
              overload -> overload.getName().equals(method.getName()) && !overload.isSynthetic())
          .forEach(this::empty);
    } else {
      empty(member);
    }
  }

  private void empty(Member member) {
    Class<?> type =
        member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
    Object empty =
        type.isPrimitive() && type != void.class ? Array.get(Array.newInstance(type, 1), 0) : null;
    put(member, use -> empty);
  }

  /**
   * PowerMock looks a stub up by the method that the object's class has, so an override's super
   * call misses it.
   */
  private static boolean isSuperCall(Use use) {
    Object receiver = use.receiver();
    if (receiver == null
        || !(use.member() instanceof Method method)
        || Modifier.isPrivate(method.getModifiers())
        || PowerScope.isJdk(method.getDeclaringClass())) {
      return false;
    }
    return Stream.<Class<?>>iterate(
            Executables.withoutProxy(receiver.getClass()),
            type -> type != null && type != method.getDeclaringClass(),
            Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .anyMatch(
            own ->
                !own.isSynthetic()
                    && own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  public void stub(Member member, @Nullable Object value) {
    put(member, use -> isSuperCall(use) ? PASS : value);
  }

  /**
   * While the handler runs, the method is the real one on that thread, so that the handler can call
   * it.
   */
  public void replace(Method method, InvocationHandler handler) {
    Set<Thread> inside = ConcurrentHashMap.newKeySet();
    method.trySetAccessible();
    put(
        method,
        use -> {
          if (isSuperCall(use) || !inside.add(Thread.currentThread())) {
            return PASS;
          }
          try {
            return handler.invoke(
                Objects.requireNonNullElse(use.receiver(), method.getDeclaringClass()),
                method,
                use.args());
          } finally {
            inside.remove(Thread.currentThread());
          }
        });
  }

  @Override
  public @Nullable Object answer(Use use) throws Throwable {
    Replacement replacement = replacements.get(use.member());
    // A constructor of a class that is not prepared is suppressed where a prepared one calls it.
    boolean reaches =
        replacement != null
            && scope.reaches(use)
            && (!(use.member() instanceof Constructor<?>)
                || scope.isPrepared(use.member().getDeclaringClass())
                || scope.isPrepared(use.caller()));
    return replacement != null && reaches ? replacement.answer(use) : PASS;
  }

  /** Under PowerMock, the constructors that a suppressed one calls do not run either. */
  @Override
  public boolean skipsBody(Constructor<?> constructor, Object self) {
    List<Constructor<?>> suppressed =
        replacements.keySet().stream()
            .filter(
                member ->
                    member instanceof Constructor<?>
                        && member.getDeclaringClass().isInstance(self)
                        && scope.isPrepared(member.getDeclaringClass()))
            .<Constructor<?>>map(member -> (Constructor<?>) member)
            .toList();
    return suppressed.contains(constructor)
        || (!suppressed.isEmpty()
            && StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(
                    frames ->
                        frames
                            .dropWhile(frame -> !frame.getMethodName().equals("<init>"))
                            .takeWhile(
                                frame ->
                                    frame.getMethodName().equals("<init>")
                                        && frame.getDeclaringClass().isInstance(self))
                            .anyMatch(
                                frame ->
                                    suppressed.stream()
                                        .anyMatch(
                                            one ->
                                                one.getDeclaringClass() == frame.getDeclaringClass()
                                                    && Arrays.equals(
                                                        one.getParameterTypes(),
                                                        frame.getMethodType().parameterArray())))));
  }

  void clear() {
    replacements.clear();
  }
}
