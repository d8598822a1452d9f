package io.deepmock.internal.integration;

import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.member.Primitives;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.CodeIterator;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;
import org.jspecify.annotations.Nullable;

/** Looks into a test framework's own objects and into test classes, where no API does. */
public final class Internals {
  private Internals() {}

  /** The value of the field of this name; null if the object has none that can be read. */
  public static @Nullable Object field(@Nullable Object object, String name) {
    return fieldsOf(object)
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .map(field -> read(field, object))
        .orElse(null);
  }

  private static Stream<Field> fieldsOf(@Nullable Object object) {
    return Stream.<Class<?>>iterate(
            object == null ? Object.class : object.getClass(),
            type -> type != Object.class,
            Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()));
  }

  private static @Nullable Object read(Field field, @Nullable Object object) {
    try {
      return field.trySetAccessible() ? field.get(object) : RawFields.get(field, object);
    } catch (ReflectiveOperationException closed) {
      return null;
    }
  }

  /**
   * An object like this one, from a constructor of its class. Each parameter takes the first unused
   * value that fits: one of those given, or else one of the original's fields.
   */
  public static Object rebuilt(Object original, Object... given)
      throws ReflectiveOperationException {
    for (Constructor<?> constructor : original.getClass().getDeclaredConstructors()) {
      List<Object> unused = new ArrayList<>(List.of(given));
      fieldsOf(original)
          .map(field -> read(field, original))
          .filter(Objects::nonNull)
          .forEach(unused::add);
      List<Object> args = new ArrayList<>();
      for (Class<?> type : constructor.getParameterTypes()) {
        IntStream.range(0, unused.size())
            .filter(at -> Primitives.boxed(type).isInstance(unused.get(at)))
            .findFirst()
            .ifPresent(at -> args.add(unused.remove(at)));
      }
      if (args.size() == constructor.getParameterCount() && constructor.trySetAccessible()) {
        return constructor.newInstance(args.toArray());
      }
    }
    throw new NoSuchMethodException(original.getClass().getName() + ".<init>");
  }

  /** Whether initializing this class, or making an instance of it, may run any code of note. */
  public static boolean runsCodeWhenMade(Class<?> type) {
    if (type == Object.class) {
      return false;
    }
    ClassFile file = fileOf(type);
    return file == null
        || file.getStaticInitializer() != null
        || file.getMethods().stream()
            .anyMatch(method -> method.isConstructor() && callsMoreThanSuper(method))
        || Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .anyMatch(Internals::runsCodeWhenMade);
  }

  private static @Nullable ClassFile fileOf(Class<?> type) {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return in == null ? null : new ClassFile(new DataInputStream(new BufferedInputStream(in)));
    } catch (IOException unreadable) {
      return null;
    }
  }

  /**
   * The classes whose constructors this method uses, or else whose static members; also through its
   * own class's methods and lambdas.
   */
  public static Set<String> classesUsedBy(Method method, boolean byConstructors) {
    ClassFile file = fileOf(method.getDeclaringClass());
    Set<String> classes = new LinkedHashSet<>();
    if (file != null) {
      follow(file, method.getName(), byConstructors, new HashSet<>(), classes);
    }
    return classes;
  }

  private static void follow(
      ClassFile file, String name, boolean byConstructors, Set<String> seen, Set<String> classes) {
    if (!seen.add(name)) {
      return;
    }
    for (MethodInfo method : file.getMethods()) {
      if (method.getCodeAttribute() != null
          && (method.getName().equals(name)
              || method.getName().startsWith("lambda$" + name + "$"))) {
        for (Insn insn : instructionsOf(file, method)) {
          boolean isStatic =
              insn.opcode == Opcode.PUTSTATIC
                  || insn.opcode == Opcode.GETSTATIC
                  || insn.opcode == Opcode.INVOKESTATIC;
          if (byConstructors ? insn.isConstructorCall() : isStatic) {
            classes.add(insn.member().owner());
          }
          if (insn.isCall() && insn.member().owner().equals(file.getName())) {
            follow(file, insn.member().name(), byConstructors, seen, classes);
          }
        }
      }
    }
  }

  private static List<Insn> instructionsOf(ClassFile file, MethodInfo method) {
    try {
      return new MethodCode(file, method).insns;
    } catch (BadBytecode e) {
      return List.of();
    }
  }

  private static boolean callsMoreThanSuper(MethodInfo constructor) {
    int calls = 0;
    try {
      for (CodeIterator code = constructor.getCodeAttribute().iterator(); code.hasNext(); ) {
        int opcode = code.byteAt(code.next());
        boolean isCall = opcode >= Opcode.INVOKEVIRTUAL && opcode <= Opcode.INVOKEDYNAMIC;
        calls += isCall || opcode == Opcode.GETSTATIC || opcode == Opcode.PUTSTATIC ? 1 : 0;
      }
    } catch (BadBytecode e) {
      return true;
    }
    return calls > 1;
  }
}
