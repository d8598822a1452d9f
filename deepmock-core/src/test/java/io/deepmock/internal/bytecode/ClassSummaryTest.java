package io.deepmock.internal.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ClassSummaryTest {
  abstract static class Sample extends Thread implements Serializable {
    private static final long serialVersionUID = 1L << 40;
    static final String TEXT = "\u0000é\uD83D\uDE00";

    Object read() throws IOException {
      return new UUID[1][1];
    }
  }

  private static byte[] sample() throws IOException {
    try (InputStream in = Sample.class.getResourceAsStream("ClassSummaryTest$Sample.class")) {
      return in.readAllBytes();
    }
  }

  @Test
  void givesSupertypesConstantsAndExceptions() throws IOException {
    ClassSummary summary = ClassSummary.of(sample());
    assertThat(summary.name).isEqualTo(Sample.class.getName());
    assertThat(summary.supertypes).isEqualTo(List.of("java.lang.Thread", "java.io.Serializable"));
    assertThat(summary.find("serialVersionUID", "J").constant()).isEqualTo(1L << 40);
    assertThat(summary.find("TEXT", "Ljava/lang/String;").constant()).isEqualTo(Sample.TEXT);
    assertThat(summary.find("read", "()Ljava/lang/Object;").exceptions())
        .containsExactly("java.io.IOException");
    assertThat(summary.find("read", "()V")).isNull();
  }

  @Test
  void anArrayNamesItsElementClass() throws IOException {
    assertThat(ClassView.read(sample(), ClassView::namedClasses)).contains("java.util.UUID");
  }

  @Test
  void aFileThatIsCutBeforeItsMembersEndIsRefused() throws IOException {
    byte[] whole = sample();
    int body = ClassView.read(whole, view -> view.body().position());
    for (int length = 0; length < body + 40; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> ClassSummary.of(cut)).isInstanceOf(IllegalArgumentException.class);
    }
  }
}
