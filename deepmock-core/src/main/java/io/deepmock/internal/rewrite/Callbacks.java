package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.classpath.Memo;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.MethodInfo;

/**
 * Finds the methods of a class that shared code can call without reflection: those that a shared
 * supertype declares. That is how isolated code comes to run on a library's thread.
 */
final class Callbacks {
  /** Too common to hook, or used by the hook itself. */
  private static final Set<String> LEFT_ALONE =
      Set.of(
          "equals",
          "hashCode",
          "toString",
          "clone",
          "finalize",
          "getContextClassLoader",
          "setContextClassLoader",
          "checkPermission",
          "implies");

  private static final Memo<Set<String>> OF_JDK = new Memo<>(Callbacks::declaredByJdk);

  private final ClassSummary self;
  private final boolean isLambda;
  private final Set<String> shared = new HashSet<>();

  Callbacks(ClassSummary self, OtherClasses others, boolean isLambda) {
    this.self = self;
    this.isLambda = isLambda;
    Deque<String> open = new ArrayDeque<>(isLambda ? List.of() : self.supertypes);
    Set<String> seen = new HashSet<>(Set.of("java.lang.Object"));
    while (!open.isEmpty()) {
      String name = open.remove();
      if (!seen.add(name) || (name.startsWith("io.deepmock.") && !others.isIsolated(name))) {
        continue;
      }
      ClassSummary type = others.summary(name);
      if (type == null) {
        shared.addAll(Objects.requireNonNull(OF_JDK.get(name)));
      } else {
        open.addAll(type.supertypes);
        if (!others.isIsolated(name)) {
          type.entries.forEach(entry -> shared.add(entry.name() + entry.descriptor()));
        }
      }
    }
  }

  private static Set<String> declaredByJdk(String className) {
    try {
      Class<?> type = Class.forName(className, false, Jdk.PLATFORM);
      return Stream.concat(
              Stream.of(type.getMethods()),
              Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                  .flatMap(each -> Stream.of(each.getDeclaredMethods())))
          .map(
              method ->
                  method.getName()
                      + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                          .toMethodDescriptorString())
          .collect(Collectors.toSet());
    } catch (ClassNotFoundException | LinkageError absent) {
      return Set.of();
    }
  }

  boolean exist() {
    return self.entries.stream()
        .anyMatch(entry -> include(entry.name(), entry.descriptor(), entry.access()));
  }

  boolean include(MethodInfo method) {
    return include(method.getName(), method.getDescriptor(), method.getAccessFlags());
  }

  private boolean include(String name, String descriptor, int access) {
    return descriptor.charAt(0) == '('
        && name.charAt(0) != '<'
        && (access
                & (AccessFlag.STATIC
                    | AccessFlag.PRIVATE
                    | AccessFlag.ABSTRACT
                    | AccessFlag.NATIVE))
            == 0
        && (isLambda || shared.contains(name + descriptor))
        && !LEFT_ALONE.contains(name)
        && HookCode.fits(descriptor);
  }
}
