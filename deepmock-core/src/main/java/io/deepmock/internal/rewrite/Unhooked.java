package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Types;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The shared members whose calls get no hook, and why. Patching one is refused. */
public final class Unhooked {
  private static final Set<String> TEXT =
      Set.of("java.lang.String", "java.lang.StringBuilder", "java.lang.StringBuffer");
  private static final Set<String> PROPERTY_READERS = Set.of("getInteger", "getLong", "getBoolean");
  private static final Set<String> OBJECT_FINALS =
      Set.of("getClass()", "notify()", "notifyAll()", "wait()");
  private static final Set<String> HANDLES =
      Set.of("java.lang.invoke.MethodHandle", "java.lang.invoke.VarHandle");
  private static final Set<String> API =
      Set.of(
          "Args",
          "MockScope",
          "OpenScope",
          "Patch",
          "Call",
          "Calls",
          "CallsAssert",
          "DeepMockConfig",
          "VirtualTime");
  private static final Set<String> FIELD_READS =
      Set.of(
          "get",
          "getBoolean",
          "getByte",
          "getChar",
          "getShort",
          "getInt",
          "getLong",
          "getFloat",
          "getDouble");

  private Unhooked() {}

  /** The end of the sentence "It cannot be patched: ...", or null for a member that can be. */
  public static @Nullable String reason(String owner, String name, String descriptor) {
    if (isValueType(owner) && !PROPERTY_READERS.contains(name)) {
      return owner + " is a value type that is used too often to hook";
    }
    if (owner.charAt(0) == '['
        || OBJECT_FINALS.contains(name + descriptor.substring(0, descriptor.indexOf(')') + 1))
        || HANDLES.contains(owner)
        || isFieldRead(owner, name)
        || (owner.equals("java.lang.invoke.MethodHandles") && name.equals("lookup"))) {
      return "it is one of the JVM's own basic operations";
    }
    if (isInserted(name)
        || name.startsWith("access$")
        || owner.equals("kotlin.jvm.internal.Intrinsics")
        || owner.startsWith("org.jacoco.agent.rt.")
        || owner.startsWith("com.intellij.rt.coverage.")
        || owner.startsWith("sun.pitest.")) {
      return "it is generated or inserted by the compiler";
    }
    if (isApi(owner)) {
      return "it is part of deepmock";
    }
    return HookCode.fits(descriptor) ? null : "it has too many parameters";
  }

  /** Whether a compiler or a coverage tool has added the member of this name. */
  public static boolean isInserted(String name) {
    return name.startsWith("$") || name.startsWith("__$");
  }

  public static boolean isValueType(String className) {
    return TEXT.contains(className) || Types.unboxed(className) != null;
  }

  static boolean isApi(String owner) {
    return owner.startsWith("io.deepmock.")
        && API.contains(owner.substring("io.deepmock.".length()));
  }

  static boolean isFieldRead(String owner, String name) {
    return owner.equals("java.lang.reflect.Field") && FIELD_READS.contains(name);
  }
}
