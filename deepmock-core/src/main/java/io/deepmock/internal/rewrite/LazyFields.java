package io.deepmock.internal.rewrite;

import io.deepmock.internal.hook.Site;
import java.util.List;
import javassist.bytecode.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * Treats {@code if (instance == null) { instance = ...; ... }} as the initializer of that field, so
 * that a lazy singleton can be found stale. After: {@code Gate.lazyRead(instance)} at the test, and
 * {@code Gate.lazyDone()} at the end of the block and on every way out of the method.
 */
final class LazyFields {
  /** Double-checked locking tests a local copy, which takes a store and a load. */
  private static final int MAX_STEPS_TO_TEST = 4;

  private LazyFields() {}

  static void plan(MethodCode code, Edits edits) {
    Edits.Snippet done = null;
    for (Insn read : code.method.getName().charAt(0) == '<' ? List.<Insn>of() : code.insns) {
      Insn test = read.opcode == Opcode.GETSTATIC ? nullTestOf(read, code) : null;
      Insn write = test == null ? null : writeAfter(test, read, code);
      if (test != null && write != null) {
        done = planField(read, test, write, code, edits);
      }
    }
    if (done != null) {
      HookCode.onEveryExit(code, edits, done);
    }
  }

  /** Returns the code that ends the field's initializer, given the failure or null. */
  private static Edits.Snippet planField(
      Insn read, Insn test, Insn write, MethodCode code, Edits edits) {
    int field = HookCode.siteOf(read, Site.RUNS, false).id;
    int method =
        Site.of(Site.Kind.ENTRY, code.className, code.method.getName(), code.method.getDescriptor())
            .id;
    edits.after.put(
        read,
        out -> {
          out.addOpcode(Opcode.DUP);
          out.addIconst(field);
          out.addIconst(method);
          out.addInvokestatic(Emitter.GATE, "lazyRead", "(" + Types.OBJECT + "II)V");
        });
    Edits.Snippet done =
        out -> {
          out.addIconst(method);
          out.addInvokestatic(Emitter.GATE, "lazyDone", "(Ljava/lang/Throwable;I)V");
        };
    if (test.opcode == Opcode.IFNONNULL && test.targets[0] > write.offset) {
      edits.before.putIfAbsent(
          code.at(test.targets[0]),
          out -> {
            out.addOpcode(Opcode.ACONST_NULL);
            done.emit(out);
          });
    }
    return done;
  }

  private static @Nullable Insn nullTestOf(Insn read, MethodCode code) {
    Ref field = read.member();
    if (field.owner().equals(code.className)
        && Types.isReference(field.descriptor())
        && !field.name().startsWith("$")) {
      for (Insn next :
          code.insns.subList(
              read.index + 1, Math.min(code.insns.size(), read.index + 1 + MAX_STEPS_TO_TEST))) {
        if (!next.isLoad() && !next.isStore() && next.opcode != Opcode.DUP) {
          return next.within(Opcode.IFNULL, Opcode.IFNONNULL) ? next : null;
        }
      }
    }
    return null;
  }

  private static @Nullable Insn writeAfter(Insn test, Insn read, MethodCode code) {
    for (Insn later : code.insns.subList(test.index, code.insns.size())) {
      if (later.opcode == Opcode.PUTSTATIC && later.operand == read.operand) {
        return later;
      }
    }
    return null;
  }
}
