package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.hook.Site;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Passes arguments through the scope, for the calls that cannot be hooked as a whole. */
final class ArgumentFilters {
  private static final Set<String> PRINTERS =
      Set.of("valueOf", "append", "insert", "format", "formatted");
  private static final Set<String> PATHS =
      Set.of("Ljava/io/File;", "Ljava/nio/file/Path;", "Ljava/lang/String;");
  private static final String FILTER = "(" + Types.OBJECT + ")" + Types.OBJECT;

  private ArgumentFilters() {}

  /**
   * Before: {@code "id " + id}. After: {@code "id " + Gate.text(id)}, which sees a patched
   * toString.
   */
  static void planText(MethodCode code, Insn insn, Edits edits) {
    plan(
        code,
        insn,
        edits,
        (type, index) ->
            !Types.isReference(type)
                    || type.charAt(0) == '['
                    || Unhooked.isValueType(Types.className(type))
                ? null
                : out -> out.addInvokestatic(Emitter.GATE, "text", FILTER));
  }

  static boolean printsArguments(Ref ref) {
    return Unhooked.isValueType(ref.owner()) && PRINTERS.contains(ref.name());
  }

  static void planCall(MethodCode code, Insn insn, Edits edits, Hierarchy hierarchy) {
    Ref ref = insn.member();
    if (printsArguments(ref)) {
      plan(
          code,
          insn,
          edits,
          (type, index) ->
              !type.endsWith(Types.OBJECT)
                  ? null
                  : out -> {
                    out.addInvokestatic(
                        Emitter.GATE, type.equals(Types.OBJECT) ? "text" : "texts", FILTER);
                    out.cast(type);
                  });
    } else if (insn.isConstructorCall() && !insn.isConstruction() && !hierarchy.isGuarded(ref)) {
      planSuperConstructor(code, insn, edits);
    }
  }

  /**
   * Before: {@code super(path)}. After: {@code super(Gate.path(path, site, 0))}, which may be a
   * stand-in.
   */
  private static void planSuperConstructor(MethodCode code, Insn insn, Edits edits) {
    plan(
        code,
        insn,
        edits,
        (type, index) ->
            !PATHS.contains(type) || (type.endsWith("String;") && index > 0)
                ? null
                : out -> {
                  out.addIconst(HookCode.siteOf(insn, Site.RUNS, false).id);
                  out.addIconst(index);
                  out.addInvokestatic(
                      Emitter.GATE, "path", "(" + Types.OBJECT + "II)" + Types.OBJECT);
                  out.cast(type);
                });
  }

  /** Arguments above one that is filtered wait in local variables. */
  private static void plan(
      MethodCode code,
      Insn insn,
      Edits edits,
      BiFunction<String, Integer, Edits.@Nullable Snippet> filterFor) {
    List<String> types = Types.parameters(insn.member().descriptor());
    int first = 0;
    while (first < types.size() && filterFor.apply(types.get(first), first) == null) {
      first++;
    }
    if (first == types.size()) {
      return;
    }
    int start = first;
    int base = code.attribute.getMaxLocals();
    int slots = Types.slots(types.subList(start + 1, types.size()));
    edits.extraLocals = Math.max(edits.extraLocals, slots);
    edits.addBefore(
        insn,
        out -> {
          int slot = base + slots;
          for (int i = types.size() - 1; i > start; i--) {
            slot -= Types.slots(types.get(i));
            out.store(types.get(i), slot);
          }
          for (int i = start; i < types.size(); i++) {
            slot = i == start ? slot : out.load(types.get(i), slot);
            Edits.Snippet filter = filterFor.apply(types.get(i), i);
            if (filter != null) {
              filter.emit(out);
            }
          }
        });
  }
}
