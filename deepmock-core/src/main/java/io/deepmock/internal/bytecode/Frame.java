package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.List;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.MethodInfo;

/**
 * The verifier's view at one instruction: a type for each slot. Types are descriptors, with {@code
 * I} for every small integer, or one of the constants here.
 */
public record Frame(List<String> locals, List<String> stack) {
  /** An unusable slot, or the second half of a long or double. */
  static final String TOP = "T";

  static final String NULL = "N";
  static final String UNINITIALIZED_THIS = "U";

  /** The type of what the {@code new} at this offset made, before its constructor. */
  static String uninitialized(int offset) {
    return "U" + offset;
  }

  static String verified(String type) {
    return type.length() == 1 && "ZBCS".contains(type) ? "I" : type;
  }

  /** The frame at the entry of a method. */
  static Frame atEntry(String className, MethodInfo method) {
    List<String> types = new ArrayList<>();
    if ((method.getAccessFlags() & AccessFlag.STATIC) == 0) {
      types.add(method.isConstructor() ? UNINITIALIZED_THIS : Types.ofClass(className));
    }
    for (String parameter : Types.parameters(method.getDescriptor())) {
      types.add(verified(parameter));
    }
    return new Frame(toSlots(types), List.of());
  }

  static List<String> toSlots(List<String> values) {
    List<String> slots = new ArrayList<>();
    for (String type : values) {
      slots.add(type);
      if (Types.slots(type) == 2) {
        slots.add(TOP);
      }
    }
    return slots;
  }

  static List<String> toValues(List<String> slots) {
    List<String> values = new ArrayList<>();
    int at = 0;
    while (at < slots.size()) {
      values.add(slots.get(at));
      at += Types.slots(slots.get(at));
    }
    return values;
  }
}
