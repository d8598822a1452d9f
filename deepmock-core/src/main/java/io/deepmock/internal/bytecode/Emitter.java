package io.deepmock.internal.bytecode;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javassist.bytecode.Bytecode;
import javassist.bytecode.ConstPool;

/** Javassist's code buffer, with instructions chosen by descriptor, and frames at its labels. */
public final class Emitter extends Bytecode {
  public static final String GATE = "io.deepmock.internal.hook.Gate";
  public static final String HOOKS = "io.deepmock.internal.hook.Hooks";
  public static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;";

  /** The order in which the JVM numbers its typed instructions. */
  private static final String KINDS = "IJFDL";

  final Map<Integer, Frame> frames = new LinkedHashMap<>();
  final Constants constants;

  private final boolean isInScope;

  /** For a generated class. */
  public Emitter(ConstPool pool) {
    this(new Constants(pool), false);
  }

  Emitter(Constants constants, boolean isInScope) {
    super(constants.pool);
    this.constants = constants;
    this.isInScope = isInScope;
  }

  private static int kind(String type) {
    return Types.isReference(type) ? 4 : KINDS.indexOf(Frame.verified(type));
  }

  /** Loads a local, and returns the slot after it. */
  public int load(String type, int slot) {
    switch (kind(type)) {
      case 0 -> addIload(slot);
      case 1 -> addLload(slot);
      case 2 -> addFload(slot);
      case 3 -> addDload(slot);
      default -> addAload(slot);
    }
    return slot + Types.slots(type);
  }

  public void store(String type, int slot) {
    switch (kind(type)) {
      case 0 -> addIstore(slot);
      case 1 -> addLstore(slot);
      case 2 -> addFstore(slot);
      case 3 -> addDstore(slot);
      default -> addAstore(slot);
    }
  }

  public int loadAll(List<String> types, int firstSlot) {
    int slot = firstSlot;
    for (String type : types) {
      slot = load(type, slot);
    }
    return slot;
  }

  /** Pushes an {@code Object[]} of these locals, boxed. */
  public void loadArray(List<String> types, int firstSlot) {
    if (types.isEmpty()) {
      addGetstatic(HOOKS, "NO_ARGS", "[" + Types.OBJECT);
      return;
    }
    addIconst(types.size());
    addAnewarray("java.lang.Object");
    int slot = firstSlot;
    for (int i = 0; i < types.size(); i++) {
      addOpcode(DUP);
      addIconst(i);
      slot = load(types.get(i), slot);
      box(types.get(i));
      addOpcode(AASTORE);
    }
  }

  public void returnValue(String type) {
    addOpcode(type.equals("V") ? RETURN : IRETURN + kind(type));
  }

  public void box(String type) {
    if (!Types.isReference(type)) {
      addInvokestatic(
          Types.box(type), "valueOf", "(" + type + ")" + Types.ofClass(Types.box(type)));
    }
  }

  /** Turns the {@code Object} on the stack into this type, or drops it for {@code void}. */
  public void fromObject(String type) {
    if (type.equals("V")) {
      addOpcode(POP);
    } else if (Types.isReference(type)) {
      cast(type);
    } else {
      access(
          INVOKESTATIC, new Ref(hooksClass(), "to" + type, "(" + Types.OBJECT + ")" + type, false));
      growStack(Types.slots(type) - 1);
    }
  }

  /** Generated classes may be outside any scope, and so have no {@code Gate}. */
  private String hooksClass() {
    return isInScope ? GATE : HOOKS;
  }

  public void cast(String type) {
    if (!type.equals(Types.OBJECT)) {
      addOpcode(CHECKCAST);
      addIndex(constants.indexOf(type));
    }
  }

  public void widen(String from, String to) {
    int source = kind(from);
    int target = kind(to);
    if (source < target) {
      addOpcode(I2L + 3 * source + target - 1);
    }
  }

  public void drop(String type) {
    if (Types.slots(type) > 0) {
      addOpcode(Types.slots(type) == 2 ? POP2 : POP);
    }
  }

  /** A field or invoke instruction. */
  public void access(int opcode, Ref ref) {
    addOpcode(opcode);
    addIndex(constants.indexOf(ref));
    if (opcode == INVOKEINTERFACE) {
      add(Types.slots(Types.parameters(ref.descriptor())) + 1, 0);
    }
  }

  public void addDynamic(int bootstrap, String name, String descriptor) {
    ConstPool pool = getConstPool();
    addOpcode(INVOKEDYNAMIC);
    addIndex(pool.addInvokeDynamicInfo(bootstrap, pool.addNameAndTypeInfo(name, descriptor)));
    add(0, 0);
  }

  /** Throws a misuse. The verifier takes it for an ordinary call. */
  public void refuse(String fact, String fix) {
    addLdc(fact);
    addLdc(fix);
    addInvokestatic(HOOKS, "refuse", "(Ljava/lang/String;Ljava/lang/String;)V");
  }

  /** Starts a forward jump, for {@link #land} to end. */
  public int jump(int opcode) {
    int from = currentPc();
    addOpcode(opcode);
    addIndex(0);
    return from;
  }

  public void land(Frame frame, int... jumps) {
    for (int from : jumps) {
      write16bit(from + 1, currentPc() - from);
    }
    frames.put(currentPc(), frame);
  }
}
