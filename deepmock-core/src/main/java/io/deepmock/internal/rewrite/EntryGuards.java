package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.CodeEditor;
import io.deepmock.internal.bytecode.Constants;
import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.bytecode.Types;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;

/** Makes a class ask its scope's {@link io.deepmock.internal.hook.EntryGuard}. */
public final class EntryGuards {
  private EntryGuards() {}

  public static byte[] addTo(byte[] bytes) {
    ClassFile file = ClassFiles.parse(bytes);
    Constants constants = new Constants(file.getConstPool());
    try {
      for (MethodInfo method : file.getMethods()) {
        boolean builds = method.getName().startsWith("<");
        if (method.getCodeAttribute() != null && (builds || takesEvents(method))) {
          MethodCode code = new MethodCode(file, method);
          CodeEditor.apply(code, builds ? aroundBuilding(code) : beforeEvent(code), constants);
        }
      }
    } catch (BadBytecode e) {
      throw new VerifyError(file.getName() + ": " + e);
    }
    return ClassFiles.toBytes(file);
  }

  private static boolean takesEvents(MethodInfo method) {
    return (method.getAccessFlags() & (AccessFlag.PUBLIC | AccessFlag.STATIC)) == AccessFlag.PUBLIC
        && method.getDescriptor().matches("\\(L.*\\)V");
  }

  private static Edits aroundBuilding(MethodCode code) {
    Edits edits = new Edits();
    edits.prologue = out -> building(out, 1);
    code.insns.stream()
        .filter(Insn::isReturn)
        .forEach(end -> edits.addBefore(end, out -> building(out, 0)));
    return edits;
  }

  private static void building(Emitter out, int begins) {
    out.addIconst(begins);
    out.addInvokestatic(Emitter.GATE, "building", "(Z)V");
  }

  private static Edits beforeEvent(MethodCode code) {
    Edits edits = new Edits();
    edits.prologue =
        out -> {
          out.addAload(0);
          out.loadArray(Types.parameters(code.method.getDescriptor()), 1);
          out.addInvokestatic(
              Emitter.GATE, "admits", "(" + Types.OBJECT + "[" + Types.OBJECT + ")Z");
          int runs = out.jump(Opcode.IFNE);
          out.addOpcode(Opcode.RETURN);
          out.land(code.entry, runs);
        };
    return edits;
  }
}
