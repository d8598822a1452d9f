package io.deepmock.internal.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;

/** A class's {@code BootstrapMethods} table, open for additions. */
final class Bootstraps {
  private final ConstPool pool;
  private final List<BootstrapMethodsAttribute.BootstrapMethod> methods = new ArrayList<>();

  Bootstraps(ClassFile file) {
    pool = file.getConstPool();
    if (file.getAttribute(BootstrapMethodsAttribute.tag)
        instanceof BootstrapMethodsAttribute table) {
      Collections.addAll(methods, table.getMethods());
    }
  }

  /** The entry that this {@code InvokeDynamic} constant uses. */
  BootstrapMethodsAttribute.BootstrapMethod of(int constant) {
    return methods.get(pool.getInvokeDynamicBootstrap(constant));
  }

  /** The member behind a {@code MethodHandle} constant. */
  Ref handle(int constant) {
    return Ref.at(pool, pool.getMethodHandleIndex(constant));
  }

  /** Returns the new entry's index. */
  int add(Ref staticMethod, int... arguments) {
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

  void writeTo(ClassFile file) {
    if (!methods.isEmpty()) {
      file.addAttribute(
          new BootstrapMethodsAttribute(
              pool, methods.toArray(new BootstrapMethodsAttribute.BootstrapMethod[0])));
    }
  }
}
