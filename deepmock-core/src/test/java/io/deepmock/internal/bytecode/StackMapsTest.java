package io.deepmock.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ConstPool;
import javassist.bytecode.StackMapTable;
import org.junit.jupiter.api.Test;

class StackMapsTest {
  private static final String TEXT = "Ljava/lang/String;";
  private static final Frame ENTRY = new Frame(List.of("J", Frame.TOP, TEXT), List.of());

  private static StackMapTable write(Map<Integer, Frame> frames, int... moved) {
    return StackMaps.write(
        new Constants(new ConstPool("Sample")), ENTRY, new TreeMap<>(frames), moved);
  }

  @Test
  void everyKindOfFrameReadsBackAsItWasWritten() throws BadBytecode {
    Map<Integer, Frame> frames =
        Map.of(
            0, ENTRY,
            7, new Frame(ENTRY.locals(), List.of("D", Frame.TOP)),
            300,
                new Frame(
                    List.of(Frame.TOP, "F", "[[I"), List.of(Frame.NULL, Frame.UNINITIALIZED_THIS)),
            301, new Frame(List.of(), List.of()));
    assertThat(StackMaps.read(write(frames), ENTRY)).isEqualTo(frames);
  }

  @Test
  void aFrameWithUnchangedLocalsTakesOneByte() {
    // Two more bytes hold the number of frames.
    assertThat(write(Map.of(5, ENTRY, 9, ENTRY)).get()).hasSize(4);
  }

  @Test
  void anAllocationIsFollowedToItsNewPlaceOrBecomesNull() throws BadBytecode {
    Frame frame =
        new Frame(ENTRY.locals(), List.of(Frame.uninitialized(0), Frame.uninitialized(1)));
    assertThat(StackMaps.read(write(Map.of(20, frame), 12, -1), ENTRY).get(20).stack())
        .containsExactly(Frame.uninitialized(12), Frame.NULL);
  }

  @Test
  void theCompilersOwnFramesSurviveARoundTrip() throws Exception {
    MethodCode code = Compiled.code(StackMaps.class, "write");
    SortedMap<Integer, Frame> declared = new TreeMap<>();
    code.insns.stream()
        .filter(insn -> insn.declared != null)
        .forEach(insn -> declared.put(insn.offset, insn.declared));
    assertThat(declared).hasSizeGreaterThan(4);
    assertThat(
            StackMaps.read(
                StackMaps.write(new Constants(code.pool), code.entry, declared, new int[0]),
                code.entry))
        .isEqualTo(declared);
  }
}
