package io.deepmock.internal.bytecode;

import java.io.IOException;
import java.io.InputStream;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;

/** Gives tests the code of their own nested classes. */
final class Compiled {
  private Compiled() {}

  static MethodCode code(Class<?> type, String method) throws IOException, BadBytecode {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      ClassFile file = ClassFiles.parse(in.readAllBytes());
      return new MethodCode(file, file.getMethod(method));
    }
  }

  static Insn call(MethodCode code, String name) {
    return code.insns.stream()
        .filter(insn -> insn.ref != null && insn.ref.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
