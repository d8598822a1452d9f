package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;

/** A class's {@code BootstrapMethods} table, open for additions. */
public final class Bootstraps {
  public static final String LAMBDAS = "java.lang.invoke.LambdaMetafactory";

  private final ConstPool pool;
  private final List<BootstrapMethodsAttribute.BootstrapMethod> methods = new ArrayList<>();

  public Bootstraps(ClassFile file) {
    pool = file.getConstPool();
    if (file.getAttribute(BootstrapMethodsAttribute.tag)
        instanceof BootstrapMethodsAttribute table) {
      Collections.addAll(methods, table.getMethods());
    }
  }

  /** The entry that this {@code InvokeDynamic} constant uses. */
  public BootstrapMethodsAttribute.BootstrapMethod of(int constant) {
    return methods.get(pool.getInvokeDynamicBootstrap(constant));
  }

  /** The member behind a {@code MethodHandle} constant. */
  public Ref handle(int constant) {
    return Ref.at(pool, pool.getMethodHandleIndex(constant));
  }

  /** Returns the new entry's index. */
  public int add(Ref staticMethod, int... arguments) {
    int method =
        pool.addMethodrefInfo(
            pool.addClassInfo(staticMethod.owner()),
            staticMethod.name(),
            staticMethod.descriptor());
    methods.add(
        new BootstrapMethodsAttribute.BootstrapMethod(
            pool.addMethodHandleInfo(ConstPool.REF_invokeStatic, method), arguments));
    return methods.size() - 1;
  }

  public void writeTo(ClassFile file) {
    if (!methods.isEmpty()) {
      file.addAttribute(
          new BootstrapMethodsAttribute(
              pool, methods.toArray(new BootstrapMethodsAttribute.BootstrapMethod[0])));
    }
  }
}
