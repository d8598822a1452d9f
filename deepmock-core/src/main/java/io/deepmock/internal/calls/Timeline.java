package io.deepmock.internal.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Prints calls as a numbered list. */
final class Timeline {
  private static final int HEAD = 30;
  private static final int TAIL = 10;

  private Timeline() {}

  /** {@code note} gives the text to put after a call's line. */
  static String of(CallView.Selection selection, Function<RecordedCall, String> note) {
    List<RecordedCall> calls = selection.kept();
    List<String> lines = new ArrayList<>();
    int hidden = Math.max(0, calls.size() - HEAD - TAIL);
    for (int i = 0; i < calls.size(); i++) {
      if (i == HEAD && hidden > 0) {
        lines.add("... " + hidden + " more ...");
      }
      if (i < HEAD || i >= HEAD + hidden) {
        lines.add((i + 1) + ". " + calls.get(i) + note.apply(calls.get(i)));
      }
    }
    if (!selection.isWhole()) {
      lines.add(
          "... and "
              + (selection.unsure() ? "perhaps" : selection.dropped())
              + " more. "
              + CallView.DROPPED);
    }
    return lines.isEmpty() ? "(no calls)" : String.join("\n", lines);
  }
}
