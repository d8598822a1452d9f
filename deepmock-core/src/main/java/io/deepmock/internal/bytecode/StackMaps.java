package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ConstPool;
import javassist.bytecode.StackMapTable;

/** Reads and writes a method's {@code StackMapTable}. */
final class StackMaps {
  /** The types that need no data, each at the index of its tag in the class file format. */
  private static final List<String> TAGS =
      List.of(Frame.TOP, "I", "F", "D", "J", Frame.NULL, Frame.UNINITIALIZED_THIS);

  private StackMaps() {}

  /** The declared frames, by offset. */
  static Map<Integer, Frame> read(StackMapTable table, Frame entry) throws BadBytecode {
    Reader reader = new Reader(table, entry);
    reader.parse();
    return reader.frames;
  }

  /**
   * Writes frames, which are in order; {@code moved} gives the new offset of each {@code new}, or
   * -1 if it is gone.
   */
  static StackMapTable write(
      Constants constants, Frame entry, Map<Integer, Frame> frames, int[] moved) {
    StackMapTable.Writer out = new StackMapTable.Writer(64);
    List<String> previous = Frame.toValues(entry.locals());
    int previousOffset = -1;
    for (Map.Entry<Integer, Frame> frame : frames.entrySet()) {
      int delta = frame.getKey() - previousOffset - 1;
      List<String> locals = Frame.toValues(frame.getValue().locals());
      while (!locals.isEmpty() && locals.get(locals.size() - 1).equals(Frame.TOP)) {
        locals.remove(locals.size() - 1);
      }
      int[][] stack = encode(Frame.toValues(frame.getValue().stack()), constants, moved);
      if (!locals.equals(previous) || stack[0].length > 1) {
        int[][] encoded = encode(locals, constants, moved);
        out.fullFrame(delta, encoded[0], encoded[1], stack[0], stack[1]);
      } else if (stack[0].length == 1) {
        out.sameLocals(delta, stack[0][0], stack[1][0]);
      } else {
        out.sameFrame(delta);
      }
      previous = locals;
      previousOffset = frame.getKey();
    }
    return out.toStackMapTable(constants.pool);
  }

  /** The tags, and the data that goes with each. */
  private static int[][] encode(List<String> types, Constants constants, int[] moved) {
    int[] tags = new int[types.size()];
    int[] data = new int[types.size()];
    for (int i = 0; i < tags.length; i++) {
      String type = types.get(i);
      if (type.length() == 1) {
        tags[i] = TAGS.indexOf(type);
      } else if (Types.isReference(type)) {
        tags[i] = StackMapTable.OBJECT;
        data[i] = constants.indexOf(type);
      } else {
        data[i] = moved[Integer.parseInt(type.substring(1))];
        tags[i] = data[i] < 0 ? StackMapTable.NULL : StackMapTable.UNINIT;
      }
    }
    return new int[][] {tags, data};
  }

  private static final class Reader extends StackMapTable.Walker {
    final Map<Integer, Frame> frames = new HashMap<>();
    private final ConstPool pool;
    private List<String> locals;
    private int offset = -1;

    Reader(StackMapTable table, Frame entry) {
      super(table);
      pool = table.getConstPool();
      locals = Frame.toValues(entry.locals());
    }

    @Override
    public void sameFrame(int position, int delta) {
      add(delta, List.of());
    }

    @Override
    public void sameLocals(int position, int delta, int tag, int data) {
      add(delta, decode(new int[] {tag}, new int[] {data}));
    }

    @Override
    public void chopFrame(int position, int delta, int chopped) {
      locals.subList(locals.size() - chopped, locals.size()).clear();
      add(delta, List.of());
    }

    @Override
    public void appendFrame(int position, int delta, int[] tags, int[] data) {
      locals.addAll(decode(tags, data));
      add(delta, List.of());
    }

    @Override
    public void fullFrame(
        int position,
        int delta,
        int[] localTags,
        int[] localData,
        int[] stackTags,
        int[] stackData) {
      locals = decode(localTags, localData);
      add(delta, decode(stackTags, stackData));
    }

    private void add(int delta, List<String> stack) {
      offset += delta + 1;
      frames.put(offset, new Frame(Frame.toSlots(locals), Frame.toSlots(stack)));
    }

    private List<String> decode(int[] tags, int[] data) {
      List<String> types = new ArrayList<>();
      for (int i = 0; i < tags.length; i++) {
        types.add(
            switch (tags[i]) {
              case StackMapTable.OBJECT -> Types.ofClass(pool.getClassInfo(data[i]));
              case StackMapTable.UNINIT -> Frame.uninitialized(data[i]);
              default -> TAGS.get(tags[i]);
            });
      }
      return types;
    }
  }
}
