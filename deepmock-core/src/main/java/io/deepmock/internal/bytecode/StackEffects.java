package io.deepmock.internal.bytecode;

import java.util.Arrays;
import javassist.bytecode.Opcode;

/** How many values each simple instruction takes, and the type that it gives. */
final class StackEffects {
  private static final int[] TAKEN = new int[256];
  private static final String[] GIVEN = new String[256];

  static {
    Arrays.fill(GIVEN, "V");
    run(Opcode.ACONST_NULL, 0, "NIIIIIIIJJFFFDDII");
    run(Opcode.ILOAD, 0, "IJFD");
    run(Opcode.ILOAD_0, 0, "IIIIJJJJFFFFDDDD");
    run(Opcode.IALOAD, 2, "IJFDNIII");
    run(Opcode.ISTORE, 1, "V".repeat(25));
    run(Opcode.IASTORE, 3, "V".repeat(8));
    run(Opcode.IADD, 2, "IJFD".repeat(5));
    run(Opcode.INEG, 1, "IJFD");
    run(Opcode.ISHL, 2, "IJ".repeat(6));
    run(Opcode.I2L, 1, "JFDIFDIJDIJFIII");
    run(Opcode.LCMP, 2, "IIIII");
    run(Opcode.IFEQ, 1, "V".repeat(6));
    run(Opcode.IF_ICMPEQ, 2, "V".repeat(8));
    run(Opcode.TABLESWITCH, 1, "V".repeat(7));
    run(Opcode.NEWARRAY, 1, "NNIVNIVV");
    run(Opcode.IFNULL, 1, "VV");
  }

  private StackEffects() {}

  /** Fills in consecutive opcodes, one for each letter. */
  private static void run(int firstOpcode, int taken, String given) {
    for (int i = 0; i < given.length(); i++) {
      TAKEN[firstOpcode + i] = taken;
      GIVEN[firstOpcode + i] = given.substring(i, i + 1);
    }
  }

  static int taken(int opcode) {
    return TAKEN[opcode];
  }

  /** {@code V} if it gives nothing. Reference results depend on more than the opcode. */
  static String given(int opcode) {
    return GIVEN[opcode];
  }
}
