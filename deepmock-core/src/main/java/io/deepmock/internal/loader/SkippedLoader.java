package io.deepmock.internal.loader;

import io.deepmock.internal.rewrite.ClassFiles;
import io.deepmock.internal.rewrite.Emitter;
import java.lang.invoke.MethodType;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;

/** Makes scope loaders of a subclass that has the name which JaCoCo's agent skips. */
final class SkippedLoader extends ClassLoader {
  private static final Class<?> SUBCLASS = new SkippedLoader().defineSubclass();

  private SkippedLoader() {
    super(ScopeLoader.class.getClassLoader());
  }

  static ScopeLoader create(Blueprint blueprint) {
    try {
      return (ScopeLoader) SUBCLASS.getConstructor(Blueprint.class).newInstance(blueprint);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make a scope's class loader", e);
    }
  }

  private Class<?> defineSubclass() {
    String parent = ScopeLoader.class.getName();
    String constructor =
        MethodType.methodType(void.class, Blueprint.class).toMethodDescriptorString();
    ClassFile file = ClassFiles.create(Coverage.SKIPPED_LOADER, parent, AccessFlag.PUBLIC);
    Emitter out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addAload(1);
    out.addInvokespecial(parent, "<init>", constructor);
    out.returnValue("V");
    ClassFiles.addMethod(file, AccessFlag.PUBLIC, "<init>", constructor, out);
    out = new Emitter(file.getConstPool());
    out.addInvokestatic(parent, "registerAsParallelCapable", "()Z");
    out.returnValue("V");
    ClassFiles.addMethod(file, AccessFlag.STATIC, "<clinit>", "()V", out);
    byte[] bytes = ClassFiles.toBytes(file);
    return defineClass(null, bytes, 0, bytes.length);
  }
}
