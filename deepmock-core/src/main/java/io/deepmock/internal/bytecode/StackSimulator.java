package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javassist.bytecode.ConstPool;
import javassist.bytecode.ExceptionTable;
import javassist.bytecode.Opcode;

/**
 * Walks a method once and works out the types on its stack. The declared frames settle every merge,
 * so no class has to be loaded, or even be present.
 */
final class StackSimulator {
  private static final Insn.Value HALF = new Insn.Value(Frame.TOP, List.of());

  private final String className;
  private final ConstPool pool;
  private final Map<Integer, List<Insn.Value>> jumpedTo = new HashMap<>();

  /** Frames share this list, so a change replaces it. */
  private List<String> locals;

  private List<Insn.Value> stack = new ArrayList<>();

  private StackSimulator(String className, ConstPool pool, Frame entry) {
    this.className = className;
    this.pool = pool;
    locals = entry.locals();
  }

  static void run(
      String className, ConstPool pool, Frame entry, List<Insn> insns, ExceptionTable handlers) {
    StackSimulator simulator = new StackSimulator(className, pool, entry);
    for (int i = 0; i < handlers.size(); i++) {
      simulator.jumpedTo.put(
          handlers.handlerPc(i), List.of(new Insn.Value(Types.OBJECT, List.of())));
    }
    boolean reached = true;
    for (Insn insn : insns) {
      simulator.arrive(insn, reached);
      simulator.step(insn);
      reached = insn.fallsThrough();
    }
  }

  private void arrive(Insn insn, boolean fromAbove) {
    List<Insn.Value> jumped = jumpedTo.isEmpty() ? null : jumpedTo.remove(insn.offset);
    if (!fromAbove) {
      stack = new ArrayList<>(jumped == null ? List.of() : jumped);
    } else if (jumped != null) {
      stack = merge(stack, jumped);
    }
    Frame declared = insn.declared;
    if (declared != null) {
      locals = declared.locals();
      List<Insn.Value> typed = new ArrayList<>();
      for (String type : declared.stack()) {
        int slot = typed.size();
        typed.add(
            new Insn.Value(type, slot < stack.size() ? stack.get(slot).producers() : List.of()));
      }
      stack = typed;
    }
  }

  private static List<Insn.Value> merge(List<Insn.Value> one, List<Insn.Value> other) {
    List<Insn.Value> merged = new ArrayList<>(one);
    for (int slot = 0; slot < Math.min(one.size(), other.size()); slot++) {
      Set<Insn> producers = new LinkedHashSet<>(one.get(slot).producers());
      producers.addAll(other.get(slot).producers());
      merged.set(slot, new Insn.Value(one.get(slot).type(), List.copyOf(producers)));
    }
    return merged;
  }

  private void step(Insn insn) {
    if (insn.ref != null) {
      insn.before = snapshot();
      access(insn, insn.ref);
      insn.after = snapshot();
    } else if (insn.within(Opcode.POP, Opcode.SWAP)) {
      shuffle(insn.opcode);
    } else {
      take(
          insn,
          insn.opcode == Opcode.MULTIANEWARRAY
              ? insn.operand >> 16
              : StackEffects.taken(insn.opcode));
      compute(insn);
    }
    for (int target : insn.targets) {
      if (target > insn.offset) {
        List<Insn.Value> known = jumpedTo.get(target);
        List<Insn.Value> arriving = known == null ? new ArrayList<>(stack) : merge(stack, known);
        if (insn.opcode == Opcode.JSR || insn.opcode == Opcode.JSR_W) {
          arriving.add(new Insn.Value(Types.OBJECT, List.of()));
        }
        jumpedTo.put(target, arriving);
      }
    }
  }

  private void access(Insn insn, Ref ref) {
    switch (insn.opcode) {
      case Opcode.GETSTATIC -> {}
      case Opcode.PUTSTATIC, Opcode.GETFIELD -> take(insn, 1);
      case Opcode.PUTFIELD -> take(insn, 2);
      case Opcode.INVOKESTATIC, Opcode.INVOKEDYNAMIC ->
          take(insn, Types.parameters(ref.descriptor()).size());
      default -> take(insn, Types.parameters(ref.descriptor()).size() + 1);
    }
    if (insn.isConstructorCall()) {
      initialize(insn.inputs.get(0).type(), insn);
    } else if (insn.opcode != Opcode.PUTSTATIC && insn.opcode != Opcode.PUTFIELD) {
      give(insn, Types.result(ref.descriptor()));
    }
  }

  private void initialize(String raw, Insn call) {
    String type =
        Types.ofClass(raw.equals(Frame.UNINITIALIZED_THIS) ? className : call.member().owner());
    for (int slot = 0; slot < stack.size(); slot++) {
      if (stack.get(slot).type().equals(raw)) {
        stack.set(slot, new Insn.Value(type, List.of(call)));
      }
    }
    if (locals.contains(raw)) {
      locals = new ArrayList<>(locals);
      Collections.replaceAll(locals, raw, type);
    }
  }

  private void compute(Insn insn) {
    if (insn.isStore()) {
      store(insn.operand, insn.inputs.get(0).type());
    } else if (insn.opcode == Opcode.ALOAD || insn.within(Opcode.ALOAD_0, Opcode.ALOAD_3)) {
      // Without frames, a local's type may be unknown here; only its size matters then.
      String type = insn.operand < locals.size() ? locals.get(insn.operand) : Types.OBJECT;
      give(insn, Types.slots(type) == 2 ? Types.OBJECT : type);
    } else if (insn.opcode == Opcode.CHECKCAST) {
      stack.add(new Insn.Value(classAt(insn.operand), insn.inputs.get(0).producers()));
    } else {
      give(insn, resultOf(insn));
    }
  }

  private String resultOf(Insn insn) {
    return switch (insn.opcode) {
      case Opcode.LDC, Opcode.LDC_W, Opcode.LDC2_W -> constantType(insn.operand);
      case Opcode.AALOAD -> elementOf(insn.inputs.get(0).type());
      case Opcode.NEW -> Frame.uninitialized(insn.offset);
      case Opcode.NEWARRAY -> "[" + "ZCFDBSIJ".charAt(insn.operand - Opcode.T_BOOLEAN);
      case Opcode.ANEWARRAY -> "[" + classAt(insn.operand);
      case Opcode.MULTIANEWARRAY -> classAt(insn.operand & 0xFFFF);
      default -> StackEffects.given(insn.opcode);
    };
  }

  private static String elementOf(String array) {
    return array.charAt(0) == '[' && Types.isReference(array.substring(1))
        ? array.substring(1)
        : Frame.NULL;
  }

  private String classAt(int index) {
    return Types.ofClass(pool.getClassInfo(index));
  }

  private String constantType(int index) {
    return switch (pool.getTag(index)) {
      case ConstPool.CONST_Integer -> "I";
      case ConstPool.CONST_Float -> "F";
      case ConstPool.CONST_Long -> "J";
      case ConstPool.CONST_Double -> "D";
      case ConstPool.CONST_String -> "Ljava/lang/String;";
      case ConstPool.CONST_Class -> "Ljava/lang/Class;";
      case ConstPool.CONST_MethodType -> "Ljava/lang/invoke/MethodType;";
      case ConstPool.CONST_MethodHandle -> "Ljava/lang/invoke/MethodHandle;";
      default -> pool.getDynamicType(index);
    };
  }

  private void store(int slot, String type) {
    locals = new ArrayList<>(locals);
    while (locals.size() < slot + Types.slots(type)) {
      locals.add(Frame.TOP);
    }
    if (slot > 0 && Types.slots(locals.get(slot - 1)) == 2) {
      locals.set(slot - 1, Frame.TOP);
    }
    locals.set(slot, type);
    if (Types.slots(type) == 2) {
      locals.set(slot + 1, Frame.TOP);
    }
  }

  private void shuffle(int opcode) {
    int size = stack.size();
    if (opcode <= Opcode.POP2) {
      stack.subList(size - 1 - (opcode - Opcode.POP), size).clear();
    } else if (opcode == Opcode.SWAP) {
      Collections.swap(stack, size - 1, size - 2);
    } else {
      int copied = 1 + (opcode - Opcode.DUP) / 3;
      int skipped = (opcode - Opcode.DUP) % 3;
      stack.addAll(size - copied - skipped, new ArrayList<>(stack.subList(size - copied, size)));
    }
  }

  private void take(Insn insn, int count) {
    Insn.Value[] taken = new Insn.Value[count];
    for (int i = count - 1; i >= 0; i--) {
      taken[i] = stack.remove(stack.size() - 1);
      if (taken[i].type().equals(Frame.TOP)
          && !stack.isEmpty()
          && Types.slots(stack.get(stack.size() - 1).type()) == 2) {
        taken[i] = stack.remove(stack.size() - 1);
      }
    }
    insn.inputs = Arrays.asList(taken);
  }

  private void give(Insn insn, String type) {
    int slots = Types.slots(type);
    if (slots > 0) {
      stack.add(new Insn.Value(Frame.verified(type), List.of(insn)));
    }
    if (slots > 1) {
      stack.add(HALF);
    }
  }

  private Frame snapshot() {
    List<String> types = new ArrayList<>(stack.size());
    for (Insn.Value value : stack) {
      types.add(value.type());
    }
    return new Frame(locals, types);
  }
}
