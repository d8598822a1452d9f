package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.kotlin.KotlinCode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;

/**
 * Finds Kotlin's suspending lambdas that are targets. Each is a class, whose type does not tell. It
 * is one if it is written in a call of {@code coPatch} or its like, or in a target's {@code
 * runBlocking}.
 */
final class SuspendingTargets {
  static final String BODY = "invokeSuspend";

  private SuspendingTargets() {}

  static boolean include(ClassSummary lambda, OtherClasses others) {
    String hostName =
        KotlinCode.isSuspendingLambda(lambda) ? KotlinCode.hostOf(lambda.parse()) : null;
    ClassSummary host = hostName == null ? null : others.summary(hostName);
    if (host == null || !host.mentions("io/deepmock/")) {
      return false;
    }
    ClassFile file = host.parse();
    Set<String> targets = DynamicCalls.targetBodies(file, host);
    try {
      for (MethodInfo method : file.getMethods()) {
        boolean isTarget =
            targets.contains(method.getName() + method.getDescriptor())
                || ClassRewriter.isTargetMethod(host, method);
        MethodCode code = method.getCodeAttribute() == null ? null : new MethodCode(file, method);
        for (Insn insn : code == null ? List.<Insn>of() : code.insns) {
          boolean takesTarget =
              KotlinCode.takesSuspendingTarget(insn)
                  || (isTarget
                      && KotlinCode.isRunBlocking(insn)
                      && new TargetEdits(Objects.requireNonNull(code), others).leadsToReturn(insn));
          ClassSummary given = takesTarget ? KotlinCode.lambdaIn(insn, others::summary) : null;
          if (given != null && given.name.equals(lambda.name)) {
            return true;
          }
        }
      }
      return false;
    } catch (BadBytecode e) {
      throw new IllegalArgumentException(
          "the bytecode of " + hostName + " is not valid (" + e + ")", e);
    }
  }
}
