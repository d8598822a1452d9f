package io.deepmock.internal.rewrite;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javassist.bytecode.ClassFile;
import org.jspecify.annotations.Nullable;

/** Links a lambda or method reference in a scope, from bytes that are generated once. */
public final class LambdaClass {
  static final Ref LINK =
      new Ref(
          LambdaClass.class.getName(),
          "link",
          "("
              + Emitter.LOOKUP
              + "Ljava/lang/String;Ljava/lang/invoke/MethodType;["
              + Types.OBJECT
              + ")Ljava/lang/invoke/CallSite;",
          false);

  private static final List<LambdaClass> ALL = Collections.synchronizedList(new ArrayList<>());

  private final LambdaSpec shape;
  private final boolean hooked;
  private byte @Nullable [] bytes;

  private LambdaClass(LambdaSpec shape, boolean hooked) {
    this.shape = shape;
    this.hooked = hooked;
  }

  /** Returns the number by which {@link #link} finds it. */
  static int register(LambdaSpec shape, boolean hooked) {
    synchronized (ALL) {
      ALL.add(new LambdaClass(shape, hooked));
      return ALL.size() - 1;
    }
  }

  /**
   * The bootstrap method. Like the JDK's, it defines a hidden nestmate of the caller.
   *
   * @param arguments the id and then, for a method reference, the JDK's own arguments
   */
  public static CallSite link(
      MethodHandles.Lookup caller, String name, MethodType factory, Object... arguments)
      throws Throwable {
    if (arguments.length > 1 && needsSubclassAccess(caller, (MethodHandle) arguments[2])) {
      // The JDK's longer form takes flags, which are zero where the compiler gave none.
      Object[] original = Arrays.copyOfRange(arguments, 1, Math.max(5, arguments.length));
      original[3] = Objects.requireNonNullElse(original[3], 0);
      return LambdaMetafactory.altMetafactory(caller, name, factory, original);
    }
    MethodHandles.Lookup lambda =
        caller.defineHiddenClass(
            ALL.get((Integer) arguments[0]).bytes(),
            true,
            MethodHandles.Lookup.ClassOption.NESTMATE,
            MethodHandles.Lookup.ClassOption.STRONG);
    return new ConstantCallSite(
        lambda.findStatic(lambda.lookupClass(), LambdaWriter.FACTORY, factory));
  }

  /** javac wraps {@code super::run} and protected methods in lambdas; other compilers need not. */
  private static boolean needsSubclassAccess(MethodHandles.Lookup caller, MethodHandle method) {
    MethodHandleInfo info = caller.revealDirect(method);
    Class<?> owner = info.getDeclaringClass();
    Class<?> host = caller.lookupClass();
    boolean samePackage =
        owner.getClassLoader() == host.getClassLoader()
            && owner.getPackageName().equals(host.getPackageName());
    return (Modifier.isProtected(info.getModifiers()) && !samePackage)
        || (info.getReferenceKind() == MethodHandleInfo.REF_invokeSpecial
            && !Modifier.isPrivate(info.getModifiers()));
  }

  private synchronized byte[] bytes() {
    if (bytes == null) {
      ClassFile file = new LambdaWriter(shape).write();
      bytes =
          hooked
              ? new ClassRewriter(
                      file, new Outline(file), Neighbours.NONE, ClassRewriter.Role.LAMBDA)
                  .rewrite()
                  .bytes()
              : ClassFiles.toBytes(file);
    }
    return bytes;
  }
}
