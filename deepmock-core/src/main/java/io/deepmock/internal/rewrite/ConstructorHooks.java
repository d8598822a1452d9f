package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.hook.Site;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lets a scope count a constructor that no hook called, and skip its body. It also tells the scope
 * when that of a prepared class has ended.
 */
final class ConstructorHooks {
  /** JDK 22 is the first that can compile statements before {@code super(...)}. */
  private static final int FIRST_WITH_PROLOGUES = 66;

  private ConstructorHooks() {}

  /**
   * After {@code super(...)} or {@code this(...)}: {@code if (Gate.open(g) && Gate.callOn(this,
   * args, s, lookup()).call() != Gate.OPEN) return;}.
   */
  static void plan(MethodCode code, Edits edits, boolean isPrepared, int classVersion) {
    if (!code.method.isConstructor()) {
      return;
    }
    Site body = Site.of(Site.Kind.BODY, code.className, "<init>", code.method.getDescriptor());
    for (Insn insn : code.insns) {
      if (insn.isConstructorCall() && !insn.isConstruction()) {
        edits.addAfter(
            insn,
            out -> HookCode.inConstructor(out, body, hasParameters(code, insn), insn.frameAfter()));
        if (classVersion >= FIRST_WITH_PROLOGUES) {
          new Prologue(code, insn).plan(body, edits);
        }
      } else if (isPrepared && insn.isReturn()) {
        edits.addBefore(
            insn,
            out -> {
              out.addAload(0);
              out.addIconst(body.id);
              out.addInvokestatic(Emitter.GATE, "constructed", "(" + Types.OBJECT + "I)V");
            });
      }
    }
  }

  /** An optimizer may have given their slots to something else by now. */
  private static boolean hasParameters(MethodCode code, Insn superCall) {
    List<String> given = code.entry.locals();
    List<String> now = superCall.frameAfter().locals();
    return HookCode.fits(code.method.getDescriptor())
        && now.size() >= given.size()
        && IntStream.range(1, given.size())
            .allMatch(
                slot ->
                    now.get(slot).equals(given.get(slot))
                        || (Types.isReference(now.get(slot))
                            && Types.isReference(given.get(slot))));
  }
}
