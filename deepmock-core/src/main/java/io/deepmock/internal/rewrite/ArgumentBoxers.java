package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.classpath.Memo;
import io.deepmock.internal.hook.Hooks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.Opcode;

/**
 * Generates the methods that box a hook's arguments. They mention no user type, and so are defined
 * and compiled once for all scopes.
 */
public final class ArgumentBoxers extends ClassLoader {
  private static final String PACK = "io.deepmock.internal.generated.Pack_";
  private static final ArgumentBoxers LOADER = new ArgumentBoxers();

  private static final Memo<Ref> WITH_RECEIVER = new Memo<>(shape -> methodFor(true, shape));
  private static final Memo<Ref> WITHOUT_RECEIVER = new Memo<>(shape -> methodFor(false, shape));

  private ArgumentBoxers() {
    super("deepmock-generated", ArgumentBoxers.class.getClassLoader());
  }

  public static boolean owns(String className) {
    return className.startsWith(PACK);
  }

  public static Class<?> load(String className) throws ClassNotFoundException {
    return LOADER.loadClass(className);
  }

  /**
   * The method that boxes such arguments off the stack, and passes them to {@code Hooks.callWith}.
   */
  static Ref methodFor(boolean receiver, List<String> parameters) {
    StringBuilder shape = new StringBuilder();
    for (String parameter : parameters) {
      shape.append(Types.isReference(parameter) ? "L" : parameter);
    }
    return Objects.requireNonNull(
        (receiver ? WITH_RECEIVER : WITHOUT_RECEIVER).get(shape.toString()));
  }

  private static Ref methodFor(boolean receiver, String shape) {
    boolean isCommon = shape.length() <= Hooks.MAX_ARGUMENTS && shape.replace("L", "").isEmpty();
    return new Ref(
        isCommon ? Emitter.GATE : PACK + shape,
        receiver ? "callOn" : "call",
        packerDescriptor(receiver, typesOf(shape)),
        false);
  }

  private static List<String> typesOf(String shape) {
    List<String> types = new ArrayList<>();
    for (int i = 0; i < shape.length(); i++) {
      types.add(shape.charAt(i) == 'L' ? Types.OBJECT : shape.substring(i, i + 1));
    }
    return types;
  }

  private static String packerDescriptor(boolean receiver, List<String> types) {
    return "("
        + (receiver ? Types.OBJECT : "")
        + String.join("", types)
        + "I"
        + Emitter.LOOKUP
        + ")Ljava/util/concurrent/Callable;";
  }

  // The class's name holds its shape, so it is made only when a hook first needs it.
  private static byte[] packerClass(String name) {
    ClassFile file = ClassFiles.create(name, "java.lang.Object", AccessFlag.PUBLIC);
    List<String> types = typesOf(name.substring(PACK.length()));
    for (int first = 0; first <= 1; first++) {
      boolean receiver = first == 1;
      Emitter out = new Emitter(file.getConstPool());
      out.addOpcode(receiver ? Opcode.ALOAD_0 : Opcode.ACONST_NULL);
      out.loadArray(types, first);
      out.loadAll(List.of("I", Emitter.LOOKUP), first + Types.slots(types));
      out.addInvokestatic(
          Emitter.HOOKS, "callWith", packerDescriptor(true, List.of("[" + Types.OBJECT)));
      out.returnValue(Types.OBJECT);
      ClassFiles.addMethod(
          file,
          AccessFlag.PUBLIC | AccessFlag.STATIC,
          receiver ? "callOn" : "call",
          packerDescriptor(receiver, types),
          out);
    }
    return ClassFiles.toBytes(file);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!owns(name)) {
      return super.loadClass(name, resolve);
    }
    // The parent is not asked: it would open every jar on the class path to say no.
    synchronized (getClassLoadingLock(name)) {
      Class<?> defined = findLoadedClass(name);
      if (defined != null) {
        return defined;
      }
      byte[] bytes = packerClass(name);
      return defineClass(name, bytes, 0, bytes.length);
    }
  }
}
