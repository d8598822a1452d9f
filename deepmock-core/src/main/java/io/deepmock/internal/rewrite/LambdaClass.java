package io.deepmock.internal.rewrite;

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
  private static final String CONTEXT =
      "(" + Emitter.LOOKUP + "Ljava/lang/String;Ljava/lang/invoke/MethodType;";

  static final Ref LINK =
      new Ref(LambdaClass.class.getName(), "link", CONTEXT + ")" + Types.OBJECT, false);

  static final Ref LINK_REFERENCE =
      new Ref(
          LambdaClass.class.getName(),
          "linkReference",
          CONTEXT + "[" + Types.OBJECT + ")" + Types.OBJECT,
          false);

  private static final List<LambdaClass> ALL = Collections.synchronizedList(new ArrayList<>());

  private final LambdaSpec shape;
  private final boolean hooked;
  private byte @Nullable [] bytes;

  private LambdaClass(LambdaSpec shape, boolean hooked) {
    this.shape = shape;
    this.hooked = hooked;
  }

  /** Returns the name to give the call site, by which {@link #link} finds it. */
  static String register(LambdaSpec shape, boolean hooked) {
    synchronized (ALL) {
      ALL.add(new LambdaClass(shape, hooked));
      return Integer.toString(ALL.size() - 1);
    }
  }

  /**
   * The bootstrap method. Like the JDK's, it defines a hidden nestmate of the caller. It is no
   * varargs method, so the JDK keeps one handle to it for all classes.
   */
  public static Object link(MethodHandles.Lookup caller, String name, MethodType factory)
      throws Throwable {
    MethodHandles.Lookup lambda =
        caller.defineHiddenClass(
            ALL.get(Integer.parseInt(name)).bytes(),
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

  /** The bootstrap method of a hooked method reference, which also takes the JDK's arguments. */
  public static Object linkReference(
      MethodHandles.Lookup caller, String name, MethodType factory, Object... arguments)
      throws Throwable {
    if (!needsSubclassAccess(caller, (MethodHandle) arguments[1])) {
      return link(caller, name, factory);
    }
    // The JDK's longer form takes flags, which are zero where the compiler gave none.
    Object[] original = Arrays.copyOf(arguments, Math.max(4, arguments.length));
    original[3] = Objects.requireNonNullElse(original[3], 0);
    return LambdaMetafactory.altMetafactory(
        caller, ALL.get(Integer.parseInt(name)).shape.name, factory, original);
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
