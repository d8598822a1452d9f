package io.deepmock.internal.rewrite;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The changes planned for one method: code before, in place of and after its instructions. */
final class Edits {

  /** Some code to emit. It may use the stack, and jump within itself. */
  interface Snippet {
    void emit(Emitter out);
  }

  final Map<Insn, Snippet> before = new HashMap<>();
  final Map<Insn, Snippet> instead = new HashMap<>();
  final Map<Insn, Snippet> after = new HashMap<>();

  /** Code that runs first; jumps to the method's start land after it. */
  @Nullable Snippet prologue;

  /** Code that handles whatever the method throws, after the prologue. */
  @Nullable Snippet catchAll;

  /** How many local variables the snippets need, beyond the method's own. */
  int extraLocals;

  /** Adds code before the instruction, after any that is planned there. */
  void addBefore(Insn insn, Snippet snippet) {
    before.merge(
        insn,
        snippet,
        (first, second) ->
            out -> {
              first.emit(out);
              second.emit(out);
            });
  }

  boolean isEmpty() {
    return before.isEmpty() && instead.isEmpty() && after.isEmpty() && prologue == null;
  }
}
