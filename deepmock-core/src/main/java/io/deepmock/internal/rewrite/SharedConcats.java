package io.deepmock.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import org.jspecify.annotations.Nullable;

/**
 * Moves a class's string concatenations into {@link SharedCode}, where each is linked once for the
 * JVM and not once for each scope. Before: {@code "id " + user}. After: {@code Concat7.c0(user)}.
 */
final class SharedConcats {
  private final ClassFile file = SharedCode.create("Concat");
  private final Bootstraps bootstraps = new Bootstraps(file);

  /** The method to call in place of this instruction; null if a constant ties it to its class. */
  @Nullable Ref add(Ref call, BootstrapMethodsAttribute.BootstrapMethod bootstrap, ConstPool from) {
    int[] constants = new int[bootstrap.arguments.length];
    for (int i = 0; i < constants.length; i++) {
      if (from.getTag(bootstrap.arguments[i]) != ConstPool.CONST_String) {
        return null;
      }
      constants[i] = file.getConstPool().addStringInfo(from.getStringInfo(bootstrap.arguments[i]));
    }
    List<String> types = new ArrayList<>();
    for (String type : Types.parameters(call.descriptor())) {
      types.add(
          Types.isReference(type) && !type.equals("Ljava/lang/String;") ? Types.OBJECT : type);
    }
    String descriptor = Types.method(types, Types.result(call.descriptor()));
    Emitter out = new Emitter(file.getConstPool());
    out.loadAll(types, 0);
    out.addDynamic(
        bootstraps.add(Ref.at(from, from.getMethodHandleIndex(bootstrap.methodRef)), constants),
        call.name(),
        descriptor);
    out.returnValue(Types.OBJECT);
    String name = "c" + file.getMethods().size();
    ClassFiles.addMethod(file, AccessFlag.PUBLIC | AccessFlag.STATIC, name, descriptor, out);
    return new Ref(file.getName(), name, descriptor, false);
  }

  void finish() {
    bootstraps.writeTo(file);
    SharedCode.register(file);
  }
}
