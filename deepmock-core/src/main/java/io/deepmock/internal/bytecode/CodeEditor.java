package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.List;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ByteArray;
import javassist.bytecode.CodeAttribute;
import javassist.bytecode.ExceptionTable;
import javassist.bytecode.LineNumberAttribute;
import javassist.bytecode.LocalVariableAttribute;
import javassist.bytecode.Opcode;
import org.jspecify.annotations.Nullable;

/** Applies {@link Edits} in one pass, and moves jumps, handlers, frames and debug tables along. */
public final class CodeEditor {
  private static final int MAX_CODE = 0xFFFF;

  /** No snippet needs more stack than this, beyond a copy of the method's parameters. */
  private static final int EXTRA_STACK = 6;

  private final MethodCode code;
  private final Edits edits;
  private final Emitter out;
  private final byte[] original;

  /** By old offset: where that instruction's new code starts. */
  private final int[] moved;

  private final List<Jump> jumps = new ArrayList<>();

  private record Jump(int from, int field, boolean wide, int oldTarget) {}

  private CodeEditor(MethodCode code, Edits edits, Constants constants) {
    this.code = code;
    this.edits = edits;
    out = new Emitter(constants, true);
    original = code.attribute.getCode();
    moved = new int[original.length + 1];
  }

  /**
   * Returns false, and leaves the method as it was, if the result would be too large for the JVM.
   */
  public static boolean apply(MethodCode code, Edits edits, Constants constants) {
    return edits.isEmpty() || new CodeEditor(code, edits, constants).apply();
  }

  private boolean apply() {
    emit(edits.prologue);
    for (Insn insn : code.insns) {
      moved[insn.offset] = out.currentPc();
      if (insn.declared != null) {
        out.frames.put(out.currentPc(), insn.declared);
      }
      emit(edits.before.get(insn));
      if (!emit(edits.instead.get(insn))) {
        copy(insn);
      }
      emit(edits.after.get(insn));
    }
    moved[original.length] = out.currentPc();
    emit(edits.catchAll);
    if (out.currentPc() > MAX_CODE || !linkJumps()) {
      return false;
    }
    code.method.setCodeAttribute(assemble());
    return true;
  }

  private boolean emit(Edits.@Nullable Snippet snippet) {
    if (snippet != null) {
      snippet.emit(out);
    }
    return snippet != null;
  }

  private void copy(Insn insn) {
    int start = out.currentPc();
    int from = insn.offset;
    if (insn.isSwitch()) {
      out.add(insn.opcode);
      while (out.currentPc() % 4 != 0) {
        out.add(0);
      }
      from = (insn.offset + 4) & ~3;
      int stride = insn.opcode == Opcode.TABLESWITCH ? 4 : 8;
      for (int i = 0; i < insn.targets.length; i++) {
        jumps.add(
            new Jump(
                start,
                out.currentPc() + (i == 0 ? 0 : 12 + (i - 1) * stride),
                true,
                insn.targets[i]));
      }
    } else if (insn.targets.length > 0) {
      jumps.add(new Jump(start, start + 1, insn.length == 5, insn.targets[0]));
    }
    for (int at = from; at < insn.offset + insn.length; at++) {
      out.add(original[at]);
    }
  }

  private boolean linkJumps() {
    for (Jump jump : jumps) {
      int distance = moved[jump.oldTarget()] - jump.from();
      if (jump.wide()) {
        out.write32bit(jump.field(), distance);
      } else if (distance == (short) distance) {
        out.write16bit(jump.field(), distance);
      } else {
        return false;
      }
    }
    return true;
  }

  private CodeAttribute assemble() {
    int stack = Math.max(code.attribute.getMaxStack(), code.entry.locals().size()) + EXTRA_STACK;
    CodeAttribute result =
        new CodeAttribute(
            code.pool,
            stack,
            code.attribute.getMaxLocals() + edits.extraLocals,
            out.get(),
            handlers());
    // Other attributes, such as type annotations inside the code, mean nothing at run time.
    for (AttributeInfo table : code.attribute.getAttributes()) {
      if (table instanceof LineNumberAttribute) {
        result.getAttributes().add(moveTable(table, 4));
      } else if (table instanceof LocalVariableAttribute) {
        result.getAttributes().add(moveTable(table, 10));
      }
    }
    if (code.framed && !out.frames.isEmpty()) {
      int[] allocations = moved.clone();
      for (Insn replaced : edits.instead.keySet()) {
        allocations[replaced.offset] = -1;
      }
      result.setAttribute(StackMaps.write(out.constants, code.entry, out.frames, allocations));
    }
    return result;
  }

  private ExceptionTable handlers() {
    ExceptionTable old = code.attribute.getExceptionTable();
    ExceptionTable table = new ExceptionTable(code.pool);
    for (int i = 0; i < old.size(); i++) {
      table.add(
          moved[old.startPc(i)], moved[old.endPc(i)], moved[old.handlerPc(i)], old.catchType(i));
    }
    if (edits.catchAll != null) {
      table.add(moved[0], moved[original.length], moved[original.length], 0);
    }
    return table;
  }

  /** Rows start with an offset; those of local variables go on with a length. */
  private AttributeInfo moveTable(AttributeInfo table, int rowSize) {
    byte[] rows = table.get().clone();
    for (int row = 2; row < rows.length; row += rowSize) {
      int start = ByteArray.readU16bit(rows, row);
      // The prologue belongs to the first line, and sees the parameters.
      int newStart = start == 0 ? 0 : moved[start];
      ByteArray.write16bit(newStart, rows, row);
      if (table instanceof LocalVariableAttribute) {
        int end = start + ByteArray.readU16bit(rows, row + 2);
        ByteArray.write16bit(moved[end] - newStart, rows, row + 2);
      }
    }
    return new AttributeInfo(code.pool, table.getName(), rows);
  }
}
