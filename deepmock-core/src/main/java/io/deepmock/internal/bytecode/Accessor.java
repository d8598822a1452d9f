package io.deepmock.internal.bytecode;

import java.util.List;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.CodeIterator;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * What a compiler's {@code access$N} method stands for: Eclipse's compiler, and javac for Java 8,
 * reach a nested class's private members through one. The instruction takes and leaves the same
 * values as the accessor's call.
 */
public record Accessor(int opcode, Ref member) {
  public static boolean mayBe(String name) {
    return name.startsWith("access$");
  }

  /** Null unless the method only calls another, or reads a static field. */
  static @Nullable Accessor of(ClassFile file, MethodInfo method) {
    if (!mayBe(method.getName()) || method.getCodeAttribute() == null) {
      return null;
    }
    try {
      List<Insn> work =
          new MethodCode(file, method)
              .insns.stream().filter(insn -> !insn.isLoad() && !insn.isReturn()).toList();
      Insn use = work.size() == 1 ? work.get(0) : null;
      if (use == null || !(use.isCall() || use.opcode == Opcode.GETSTATIC)) {
        return null;
      }
      if (use.opcode != Opcode.INVOKESPECIAL) {
        return new Accessor(use.opcode, use.member());
      }
      return use.member().owner().equals(file.getName())
          ? new Accessor(Opcode.INVOKEVIRTUAL, use.member())
          : null;
    } catch (BadBytecode e) {
      throw new IllegalArgumentException("its bytecode is not valid (" + e + ")", e);
    }
  }

  /**
   * Puts the instruction in the place of the accessor's call, which is as long. It may be named,
   * but never run.
   */
  public void replace(Insn call, MethodCode code) {
    int owner = code.pool.addClassInfo(member.owner());
    CodeIterator bytes = code.attribute.iterator();
    bytes.writeByte(opcode, call.offset);
    bytes.write16bit(
        opcode == Opcode.GETSTATIC
            ? code.pool.addFieldrefInfo(owner, member.name(), member.descriptor())
            : code.pool.addMethodrefInfo(owner, member.name(), member.descriptor()),
        call.offset + 1);
  }
}
