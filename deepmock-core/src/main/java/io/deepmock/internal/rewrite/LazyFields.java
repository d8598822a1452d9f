package io.deepmock.internal.rewrite;

import io.deepmock.internal.hook.Site;
import java.util.List;
import javassist.bytecode.Opcode;

/**
 * Treats {@code if (instance == null) instance = ...} as the initializer of that field, so that a
 * lazy singleton can be found stale. After: {@code if (Gate.lazyRead(instance, s) == null) ...},
 * and {@code Gate.lazyDone(s)} on every way out of the method.
 */
final class LazyFields {
  private LazyFields() {}

  static void plan(MethodCode code, Edits edits) {
    Site site = null;
    for (Insn read : code.method.getName().charAt(0) == '<' ? List.<Insn>of() : code.insns) {
      if (read.opcode == Opcode.GETSTATIC && isLazy(read, code)) {
        Site own = HookCode.siteOf(read, Site.RUNS, false);
        site = site == null ? own : site;
        int first = site.id;
        edits.after.put(
            read,
            out -> {
              out.addOpcode(Opcode.DUP);
              out.addIconst(own.id);
              out.addIconst(first);
              out.addInvokestatic(Emitter.GATE, "lazyRead", "(" + Types.OBJECT + "II)V");
            });
      }
    }
    if (site != null) {
      int first = site.id;
      HookCode.onEveryExit(
          code,
          edits,
          out -> {
            out.addIconst(first);
            out.addInvokestatic(Emitter.GATE, "lazyDone", "(Ljava/lang/Throwable;I)V");
          });
    }
  }

  /**
   * Whether the method tests this read of its class's field for null, and later writes the field.
   */
  private static boolean isLazy(Insn read, MethodCode code) {
    Ref field = read.member();
    if (!field.owner().equals(code.className)
        || !Types.isReference(field.descriptor())
        || field.name().startsWith("$")) {
      return false;
    }
    boolean tested = false;
    for (Insn later : code.insns.subList(read.index + 1, code.insns.size())) {
      // Double-checked locking tests a local copy, a store and a load further on.
      tested |= later.within(Opcode.IFNULL, Opcode.IFNONNULL) && later.index <= read.index + 4;
      if (!tested && later.index > read.index + 4) {
        return false;
      }
      if (tested && later.opcode == Opcode.PUTSTATIC && later.operand == read.operand) {
        return true;
      }
    }
    return false;
  }
}
