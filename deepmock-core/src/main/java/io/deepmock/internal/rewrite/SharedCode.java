package io.deepmock.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.Opcode;

/**
 * Generated classes that mention no user type, and so are defined, linked and compiled once for all
 * scopes.
 */
public final class SharedCode extends ClassLoader {
  private static final String PREFIX = "io.deepmock.internal.generated.";
  private static final String PACK = PREFIX + "Pack_";
  private static final Map<String, byte[]> UNDEFINED = new ConcurrentHashMap<>();
  private static final Map<String, Class<?>> DEFINED = new ConcurrentHashMap<>();
  private static final AtomicInteger NAMES = new AtomicInteger();
  private static final SharedCode LOADER = new SharedCode();

  private SharedCode() {
    super("deepmock-generated", SharedCode.class.getClassLoader());
  }

  public static boolean owns(String className) {
    return className.startsWith(PREFIX);
  }

  public static Class<?> load(String className) throws ClassNotFoundException {
    // Every scope asks again, and the loader's own lookup takes a lock and a native call.
    Class<?> known = DEFINED.get(className);
    if (known == null) {
      known = LOADER.loadClass(className);
      DEFINED.put(className, known);
    }
    return known;
  }

  static ClassFile create(String kind) {
    return ClassFiles.create(
        PREFIX + kind + NAMES.incrementAndGet(), "java.lang.Object", AccessFlag.PUBLIC);
  }

  static void register(ClassFile file) {
    UNDEFINED.put(file.getName(), ClassFiles.toBytes(file));
  }

  /** The method that boxes such arguments off the stack, and passes them to {@code Hooks.call}. */
  static Ref packer(boolean receiver, List<String> parameters) {
    StringBuilder shape = new StringBuilder();
    for (String parameter : parameters) {
      shape.append(Types.isReference(parameter) ? "L" : parameter);
    }
    return new Ref(
        PACK + shape,
        receiver ? "callOn" : "call",
        packerDescriptor(receiver, typesOf(shape.toString())),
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
        + ")"
        + Types.OBJECT;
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
          Emitter.HOOKS, "call", packerDescriptor(true, List.of("[" + Types.OBJECT)));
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
      byte[] bytes = name.startsWith(PACK) ? packerClass(name) : UNDEFINED.remove(name);
      if (bytes == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }
}
