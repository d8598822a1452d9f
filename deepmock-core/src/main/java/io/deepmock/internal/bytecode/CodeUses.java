package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.CodeIterator;
import javassist.bytecode.ConstPool;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;

/** What one method's code refers to, its lambdas' bodies included as calls. */
public record CodeUses(List<Ref> members) {

  /**
   * By each method's name and descriptor. Throws {@link IllegalArgumentException} for unusable
   * bytes.
   */
  public static Map<String, CodeUses> in(byte[] bytes) {
    ClassFile file = ClassFiles.parse(bytes);
    Bootstraps bootstraps = new Bootstraps(file);
    Map<String, CodeUses> byMethod = new HashMap<>();
    try {
      for (MethodInfo method : file.getMethods()) {
        if (method.getCodeAttribute() != null) {
          byMethod.put(method.getName() + method.getDescriptor(), of(method, bootstraps));
        }
      }
    } catch (BadBytecode e) {
      throw new IllegalArgumentException("its bytecode is not valid (" + e + ")", e);
    }
    return byMethod;
  }

  /**
   * What the class calls through {@code super}, apart from constructors and the compiler's bridges.
   */
  public static List<Ref> superCallsIn(byte[] bytes) {
    ClassFile file = ClassFiles.parse(bytes);
    List<Ref> calls = new ArrayList<>();
    try {
      for (MethodInfo method : file.getMethods()) {
        MethodCode code = method.getCodeAttribute() == null ? null : new MethodCode(file, method);
        for (Insn insn : code == null ? List.<Insn>of() : code.insns) {
          if (Objects.requireNonNull(code).isSuperCall(insn)) {
            calls.add(insn.member());
          }
        }
      }
    } catch (BadBytecode e) {
      throw new IllegalArgumentException("its bytecode is not valid (" + e + ")", e);
    }
    return calls;
  }

  private static CodeUses of(MethodInfo method, Bootstraps bootstraps) throws BadBytecode {
    ConstPool pool = method.getConstPool();
    Set<Ref> members = new LinkedHashSet<>();

    for (CodeIterator code = method.getCodeAttribute().iterator(); code.hasNext(); ) {
      int at = code.next();
      int opcode = code.byteAt(at);
      if (opcode == Opcode.GETSTATIC
          || opcode == Opcode.PUTSTATIC
          || (opcode >= Opcode.INVOKEVIRTUAL && opcode <= Opcode.INVOKEINTERFACE)) {
        members.add(Ref.at(pool, code.u16bitAt(at + 1)));
      } else if (opcode == Opcode.INVOKEDYNAMIC) {
        for (int argument : bootstraps.of(code.u16bitAt(at + 1)).arguments) {
          if (pool.getTag(argument) == ConstPool.CONST_MethodHandle) {
            members.add(bootstraps.handle(argument));
          }
        }
      }
    }
    return new CodeUses(List.copyOf(members));
  }
}
