package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Accessor;
import io.deepmock.internal.bytecode.Bootstraps;
import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.hook.Site;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.CodeIterator;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;

/**
 * What one class's targets name, apart from those that go straight into a patch or a spy.
 *
 * @param verified the members whose calls the class may ask about
 * @param mentioned the other classes that it refers to
 */
public record TargetScan(List<Site> verified, Set<String> mentioned) {
  private static final Set<String> NOT_QUESTIONS = Set.of("patch", "spy");

  /** Throws {@link IllegalArgumentException} if the bytes are unusable. */
  public static TargetScan of(byte[] bytes, OtherClasses others) {
    ClassFile file = ClassFiles.parse(bytes);
    Set<String> mentioned = new HashSet<>();
    file.getConstPool().getClassNames().forEach(name -> mentioned.add(name.replace('/', '.')));
    List<Site> verified = new ArrayList<>();
    ClassSummary summary = ClassSummary.of(bytes);
    Bootstraps bootstraps = new Bootstraps(file);
    try {
      for (MethodInfo method : file.getMethods()) {
        if (method.getCodeAttribute() != null && ClassRewriter.isTargetMethod(summary, method)) {
          addNamed(TargetEdits.codeOf(file, method, others), others, verified);
        } else if (method.getCodeAttribute() != null && makesTarget(method)) {
          for (Insn target : questionsIn(new MethodCode(file, method))) {
            Ref body = bootstraps.handle(bootstraps.of(target.operand).arguments[1]);
            if (DynamicCalls.isOwnBody(summary, body)) {
              addNamed(
                  TargetEdits.codeOf(file, ClassFiles.method(file, body), others),
                  others,
                  verified);
            } else {
              Accessor accessor = others.accessorAt(body);
              Ref named = accessor == null ? body : accessor.member();
              verified.add(
                  Site.of(Site.Kind.VIRTUAL, named.owner(), named.name(), named.descriptor()));
            }
          }
        }
      }
    } catch (BadBytecode e) {
      throw new IllegalArgumentException("its bytecode is not valid (" + e + ")", e);
    }
    return new TargetScan(verified, mentioned);
  }

  private static boolean makesTarget(MethodInfo method) throws BadBytecode {
    for (CodeIterator code = method.getCodeAttribute().iterator(); code.hasNext(); ) {
      int at = code.next();
      if (code.byteAt(at) == Opcode.INVOKEDYNAMIC
          && DynamicCalls.isTarget(
              method.getConstPool().getInvokeDynamicType(code.u16bitAt(at + 1)))) {
        return true;
      }
    }
    return false;
  }

  /** A target in a variable, or one that is passed on, may end up in {@code calls}. */
  private static Set<Insn> questionsIn(MethodCode code) {
    Set<Insn> targets = new LinkedHashSet<>();
    for (Insn insn : code.insns) {
      if (insn.opcode == Opcode.INVOKEDYNAMIC
          && DynamicCalls.isTarget(insn.member().descriptor())) {
        targets.add(insn);
      } else if (insn.isCall()
          && Unhooked.isApi(insn.member().owner())
          && NOT_QUESTIONS.contains(insn.member().name())) {
        insn.inputs.forEach(input -> input.producers().forEach(targets::remove));
      }
    }
    return targets;
  }

  private static void addNamed(MethodCode body, OtherClasses others, List<Site> verified) {
    TargetEdits target = new TargetEdits(body, others);
    target.plan(new Edits());
    for (Insn named : target.named()) {
      verified.add(HookCode.siteOf(named, Site.RUNS, false));
    }
  }
}
