package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassView;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.hook.ScopeBound;
import io.deepmock.internal.hook.Site;
import java.util.BitSet;
import java.util.Set;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.CodeIterator;
import javassist.bytecode.ConstPool;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;

/**
 * Picks the few instructions that are rewritten in a {@linkplain Hooking#LEAN lean} class. It goes
 * by the constant pool, so that most methods need not be simulated.
 */
final class LeanHooks {

  private final BitSet edited = new BitSet();

  LeanHooks(ClassView pool, Hierarchy hierarchy, Set<String> hookedOwners) {
    for (int index = 1; index < pool.size(); index++) {
      Ref ref = pool.refAt(index);
      if (ref == null) {
        edited.set(index, pool.tag(index) == ConstPool.CONST_InvokeDynamic);
      } else {
        edited.set(
            index,
            hookedOwners.contains(ref.owner())
                || isScopeBound(ref)
                || LeftoverHooks.mayConcern(ref)
                || hierarchy.conflict(ref) != null);
      }
    }
  }

  /** The pool does not tell a static call from another. */
  private static boolean isScopeBound(Ref ref) {
    return ScopeBound.includes(
            Site.unlisted(Site.Kind.STATIC, ref.owner(), ref.name(), ref.descriptor()))
        || ScopeBound.includes(
            Site.unlisted(Site.Kind.VIRTUAL, ref.owner(), ref.name(), ref.descriptor()));
  }

  boolean editsNothing() {
    return edited.isEmpty();
  }

  boolean edits(MethodInfo method) throws BadBytecode {
    for (CodeIterator code = method.getCodeAttribute().iterator(); code.hasNext(); ) {
      int at = code.next();
      int opcode = code.byteAt(at);
      if (opcode >= Opcode.GETSTATIC
          && opcode <= Opcode.INVOKEDYNAMIC
          && edited.get(code.u16bitAt(at + 1))) {
        return true;
      }
    }
    return false;
  }

  boolean edits(Insn access) {
    return edited.get(access.operand);
  }
}
