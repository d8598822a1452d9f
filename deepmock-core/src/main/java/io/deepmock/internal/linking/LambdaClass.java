package io.deepmock.internal.linking;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import javassist.bytecode.ClassFile;
import org.jspecify.annotations.Nullable;

/** A lambda or method reference, whose class is generated once and defined in each scope. */
public final class LambdaClass implements Linker.Linkable {
  private final LambdaSpec shape;
  private final Function<ClassFile, byte[]> finisher;
  private byte @Nullable [] bytes;

  /** {@code finisher} turns the generated class into bytes, with any hooks that it needs. */
  public LambdaClass(LambdaSpec shape, Function<ClassFile, byte[]> finisher) {
    this.shape = shape;
    this.finisher = finisher;
  }

  /**
   * Like the JDK's linker, defines a hidden nestmate of the caller.
   *
   * @param arguments for a method reference, the JDK's own arguments
   */
  @Override
  public CallSite link(MethodHandles.Lookup caller, MethodType factory, Object[] arguments)
      throws Throwable {
    if (arguments.length > 0 && needsSubclassAccess(caller, (MethodHandle) arguments[1])) {
      // The JDK's longer form takes flags, which are zero where the compiler gave none.
      Object[] original = Arrays.copyOf(arguments, Math.max(4, arguments.length));
      original[3] = Objects.requireNonNullElse(original[3], 0);
      return LambdaMetafactory.altMetafactory(caller, shape.name, factory, original);
    }
    MethodHandles.Lookup lambda =
        caller.defineHiddenClass(
            bytes(),
            true,
            MethodHandles.Lookup.ClassOption.NESTMATE,
            MethodHandles.Lookup.ClassOption.STRONG);
    MethodHandle constructor =
        lambda.findConstructor(lambda.lookupClass(), factory.changeReturnType(void.class));
    // A lambda that captures nothing has one instance.
    return new ConstantCallSite(
        factory.parameterCount() == 0
            ? MethodHandles.constant(factory.returnType(), constructor.invoke())
            : constructor.asType(factory));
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
      bytes = finisher.apply(new LambdaWriter(shape).write());
    }
    return bytes;
  }
}
