package io.deepmock.internal.bytecode;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The changes planned for one method: code before, in place of and after its instructions. */
public final class Edits {

  /** Some code to emit. It may use the stack, and jump within itself. */
  public interface Snippet {
    void emit(Emitter out);
  }

  public final Map<Insn, Snippet> before = new HashMap<>();
  public final Map<Insn, Snippet> instead = new HashMap<>();
  public final Map<Insn, Snippet> after = new HashMap<>();

  /** Code that runs first; jumps to the method's start land after it. */
  public @Nullable Snippet prologue;

  /** Code that handles whatever the method throws, after the prologue. */
  public @Nullable Snippet catchAll;

  /** How many local variables the snippets need, beyond the method's own. */
  public int extraLocals;

  /** Adds code before the instruction, after any that is planned there. */
  public void addBefore(Insn insn, Snippet snippet) {
    before.merge(insn, snippet, Edits::both);
  }

  /** Adds code before the prologue. */
  public void addFirst(Snippet snippet) {
    prologue = prologue == null ? snippet : both(snippet, prologue);
  }

  public void addAfter(Insn insn, Snippet snippet) {
    after.merge(insn, snippet, Edits::both);
  }

  private static Snippet both(Snippet first, Snippet second) {
    return out -> {
      first.emit(out);
      second.emit(out);
    };
  }

  boolean isEmpty() {
    return before.isEmpty() && instead.isEmpty() && after.isEmpty() && prologue == null;
  }
}
