package io.deepmock.internal.linking;

import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import java.lang.invoke.LambdaMetafactory;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import javassist.bytecode.ConstPool;

/** What one call of {@code LambdaMetafactory} asks for, as names alone. */
public final class LambdaSpec {
  private static final String GUARDED = "$$Lambda$Hooked";

  final String host;
  private final boolean isGuarded;

  /** The functional method's name. */
  final String name;

  /** From the captured values to the functional interface. */
  final String factory;

  /** The functional method's erased descriptor first, then those of its bridges. */
  final Set<String> descriptors = new LinkedHashSet<>();

  /** The functional method's descriptor with its type arguments filled in. */
  final String instantiated;

  final Set<String> interfaces = new LinkedHashSet<>();
  final boolean serializable;
  final Ref method;

  /** How the method is called: one of {@code ConstPool.REF_*}. */
  final int kind;

  public LambdaSpec(
      String host, Ref call, Ref method, int[] arguments, ConstPool pool, boolean isGuarded) {
    this.isGuarded = isGuarded;
    this.host = host;
    this.method = method;
    name = call.name();
    factory = call.descriptor();
    descriptors.add(methodType(pool, arguments[0]));
    kind = pool.getMethodHandleKind(arguments[1]);
    instantiated = methodType(pool, arguments[2]);
    interfaces.add(Types.className(Types.result(factory)));
    int flags = arguments.length > 3 ? pool.getIntegerInfo(arguments[3]) : 0;
    int next = 4;
    if ((flags & LambdaMetafactory.FLAG_MARKERS) != 0) {
      for (int count = pool.getIntegerInfo(arguments[next++]); count > 0; count--) {
        interfaces.add(pool.getClassInfo(arguments[next++]));
      }
    }
    if ((flags & LambdaMetafactory.FLAG_BRIDGES) != 0) {
      for (int count = pool.getIntegerInfo(arguments[next++]); count > 0; count--) {
        descriptors.add(methodType(pool, arguments[next++]));
      }
    }
    serializable = (flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0;
    if (serializable) {
      interfaces.add("java.io.Serializable");
    }
  }

  /** The number tells one lambda's class from another's, and is the same in every scope. */
  String className() {
    return host
        + (isGuarded ? GUARDED : "$$Lambda$")
        + Integer.toUnsignedString(
            Objects.hash(method.owner(), method.name(), method.descriptor()));
  }

  /** Whether this is the class of a lambda that has a hook at its entry. */
  public static boolean isGuarded(String className) {
    return className.contains(GUARDED);
  }

  private static String methodType(ConstPool pool, int constant) {
    return pool.getUtf8Info(pool.getMethodTypeInfo(constant));
  }
}
