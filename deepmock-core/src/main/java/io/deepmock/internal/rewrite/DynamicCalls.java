package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Bootstraps;
import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.linking.Concatenation;
import io.deepmock.internal.linking.LambdaClass;
import io.deepmock.internal.linking.LambdaSpec;
import io.deepmock.internal.linking.Linker;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;

/** Rewrites a class's {@code invokedynamic} instructions: lambdas, references and concatenation. */
final class DynamicCalls {
  static final String TARGET = "io.deepmock.Target";
  static final String VOID_TARGET = "io.deepmock.VoidTarget";

  private static final String CONCATS = "java.lang.invoke.StringConcatFactory";

  private static final Pattern API_TYPE =
      Pattern.compile("Lio/deepmock/(Target|VoidTarget|Answer|MockScope\\$\\w+);");

  private final ClassFile file;
  private final ClassSummary host;
  private final ConstPool pool;
  private final CallHooks calls;
  private final Hierarchy hierarchy;
  private final Bootstraps bootstraps;
  private final HookPlan plan;

  DynamicCalls(
      ClassFile file, ClassSummary host, CallHooks calls, Hierarchy hierarchy, HookPlan plan) {
    this.plan = plan;
    this.file = file;
    this.host = host;
    this.calls = calls;
    this.hierarchy = hierarchy;
    pool = file.getConstPool();
    bootstraps = new Bootstraps(file);
  }

  /** The name and descriptor of each method that is the body of a target lambda. */
  static Set<String> targetBodies(ClassFile file, ClassSummary host) {
    ConstPool pool = file.getConstPool();
    Bootstraps bootstraps = new Bootstraps(file);
    Set<String> bodies = new HashSet<>();
    for (int index = 1; index < pool.getSize(); index++) {
      if (pool.getTag(index) == ConstPool.CONST_InvokeDynamic
          && isTarget(pool.getInvokeDynamicType(index))) {
        BootstrapMethodsAttribute.BootstrapMethod bootstrap = bootstraps.of(index);
        if (bootstraps.handle(bootstrap.methodRef).owner().equals(Bootstraps.LAMBDAS)) {
          Ref body = bootstraps.handle(bootstrap.arguments[1]);
          if (isOwnBody(host, body)) {
            bodies.add(body.name() + body.descriptor());
          }
        }
      }
    }
    return bodies;
  }

  static boolean isTarget(String factoryDescriptor) {
    String type = Types.className(Types.result(factoryDescriptor));
    return type.equals(TARGET) || type.equals(VOID_TARGET);
  }

  /** kotlinc also wraps a function reference, in a private method such as {@code test$fetch}. */
  static boolean isOwnBody(ClassSummary host, Ref method) {
    ClassSummary.Entry entry =
        method.owner().equals(host.name) ? host.find(method.name(), method.descriptor()) : null;
    int wrapper = AccessFlag.PRIVATE | AccessFlag.STATIC | AccessFlag.FINAL;
    return entry != null
        && (ClassRewriter.isLambdaBody(method.name())
            || (method.name().contains("$") && (entry.access() & wrapper) == wrapper));
  }

  /** Returns whether the instruction is now a concatenation that takes any objects. */
  boolean plan(Insn insn, Edits edits) {
    BootstrapMethodsAttribute.BootstrapMethod bootstrap = bootstraps.of(insn.operand);
    String factory = bootstraps.handle(bootstrap.methodRef).owner();
    if (factory.equals(CONCATS)) {
      Concatenation shared = Concatenation.of(bootstrap.arguments, pool);
      if (shared != null) {
        relink(insn, edits, shared, Concatenation.erase(insn.member().descriptor()));
      }
      return shared != null;
    }
    if (factory.equals(Bootstraps.LAMBDAS)) {
      planLambda(insn, bootstrap, edits);
    }
    return false;
  }

  /**
   * The JDK's lambda classes call their method directly, past any hook. So ours are linked in their
   * place.
   */
  private void planLambda(
      Insn insn, BootstrapMethodsAttribute.BootstrapMethod bootstrap, Edits edits) {
    Ref call = insn.member();
    Ref method = bootstraps.handle(bootstrap.arguments[1]);
    Hierarchy.Conflict conflict = hierarchy.conflict(method);
    if (conflict != null) {
      edits.before.put(insn, out -> out.refuse(conflict.fact(), conflict.fix()));
      return;
    }
    boolean isTarget = isTarget(call.descriptor());
    boolean isOwnBody = isOwnBody(host, method);
    boolean hooked =
        !isOwnBody
            && (isTarget
                || (plan.coversUse(method)
                    && (calls.isHooked(method) || calls.mayBeProxied(method))));
    // Targets, answers and bodies are the test's words to deepmock, not code under test.
    boolean isApi = API_TYPE.matcher(Types.result(call.descriptor())).matches();
    boolean guarded =
        !isApi
            && plan.coversEntry(
                call.name(), pool.getUtf8Info(pool.getMethodTypeInfo(bootstrap.arguments[0])));
    if (hooked || isOwnBody || !isApi) {
      OtherClasses known = OtherClasses.knowing(method, hierarchy.accessorAt(method));
      LambdaClass lambda =
          new LambdaClass(
              new LambdaSpec(host.name, call, method, bootstrap.arguments, pool, guarded),
              hooked || !isApi ? made -> withHooks(made, known, hooked) : ClassFiles::toBytes);
      // A target calls nothing, so it never needs the JDK's linker to fall back on.
      relink(
          insn,
          edits,
          lambda,
          call.descriptor(),
          !isOwnBody && !isTarget ? bootstrap.arguments : new int[0]);
    }
  }

  private static byte[] withHooks(ClassFile lambda, OtherClasses others, boolean hooksCall) {
    return new ClassRewriter(
            lambda,
            ClassSummary.of(ClassFiles.toBytes(lambda)),
            others,
            hooksCall ? ClassRewriter.Role.LAMBDA : ClassRewriter.Role.FORWARDER,
            HookPlan.EVERY,
            null)
        .rewrite()
        .bytes();
  }

  private void relink(
      Insn insn, Edits edits, Linker.Linkable site, String descriptor, int... arguments) {
    String name = Linker.register(site);
    int linker = bootstraps.add(arguments.length == 0 ? Linker.LINK : Linker.LINK_WITH, arguments);
    edits.instead.put(insn, out -> out.addDynamic(linker, name, descriptor));
  }

  void finish() {
    bootstraps.writeTo(file);
  }
}
