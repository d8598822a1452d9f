package io.deepmock.internal.neighbours;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Emitter;
import java.lang.invoke.MethodType;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;

/**
 * Makes a subclass of a class loader that differs only in its name, for agents that skip loaders by
 * name.
 */
final class RenamedLoader extends ClassLoader {
  private RenamedLoader(ClassLoader parent) {
    super(parent);
  }

  /** The subclass has a public constructor with the one parameter that the loader's has. */
  static <T extends ClassLoader> Class<? extends T> subclassOf(
      Class<T> loader, Class<?> parameter, String name) {
    String constructor = MethodType.methodType(void.class, parameter).toMethodDescriptorString();
    ClassFile file = ClassFiles.create(name, loader.getName(), AccessFlag.PUBLIC);
    Emitter out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addAload(1);
    out.addInvokespecial(loader.getName(), "<init>", constructor);
    out.returnValue("V");
    ClassFiles.addMethod(file, AccessFlag.PUBLIC, "<init>", constructor, out);
    out = new Emitter(file.getConstPool());
    out.addInvokestatic(loader.getName(), "registerAsParallelCapable", "()Z");
    out.returnValue("V");
    ClassFiles.addMethod(file, AccessFlag.STATIC, "<clinit>", "()V", out);
    byte[] bytes = ClassFiles.toBytes(file);
    return new RenamedLoader(loader.getClassLoader())
        .defineClass(null, bytes, 0, bytes.length)
        .asSubclass(loader);
  }
}
