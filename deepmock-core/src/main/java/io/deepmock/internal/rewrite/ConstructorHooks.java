package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.hook.Gates;
import io.deepmock.internal.hook.Site;
import javassist.bytecode.Opcode;

/** Lets a scope skip a constructor's body, and tells it when that of a prepared class has ended. */
final class ConstructorHooks {
  private static final String SELF_AND_SITE = "(" + Types.OBJECT + "I)";

  private ConstructorHooks() {}

  /**
   * After {@code super(...)} or {@code this(...)}: {@code if (Gate.open(g) && Gate.skipsBody(this,
   * s)) return;}.
   */
  static void plan(MethodCode code, Edits edits, boolean isPrepared) {
    if (!code.method.isConstructor()) {
      return;
    }
    for (Insn insn : code.insns) {
      if (insn.isConstructorCall()
          && !insn.isConstruction()
          && !code.insns.get(insn.index + 1).isReturn()) {
        edits.addAfter(
            insn,
            out -> {
              out.addIconst(Gates.indexOf(bodyOf(code)));
              out.addInvokestatic(Emitter.GATE, "open", "(I)Z");
              int closed = out.jump(Opcode.IFEQ);
              tell(out, "skipsBody", "Z", code);
              int runs = out.jump(Opcode.IFEQ);
              out.addOpcode(Opcode.RETURN);
              out.land(insn.frameAfter(), closed, runs);
            });
      } else if (isPrepared && insn.isReturn()) {
        edits.addBefore(insn, out -> tell(out, "constructed", "V", code));
      }
    }
  }

  private static Site bodyOf(MethodCode code) {
    return Site.of(Site.Kind.BODY, code.className, "<init>", code.method.getDescriptor());
  }

  private static void tell(Emitter out, String method, String result, MethodCode code) {
    out.addAload(0);
    out.addIconst(bodyOf(code).id);
    out.addInvokestatic(Emitter.GATE, method, SELF_AND_SITE + result);
  }
}
