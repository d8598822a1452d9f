package io.deepmock.internal.rewrite;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

  /** The bootstrap method. Like the JDK's, it defines a hidden nestmate of the caller. */
  public static CallSite link(
      MethodHandles.Lookup caller, String name, MethodType factory, Object... id) throws Throwable {
    MethodHandles.Lookup lambda =
        caller.defineHiddenClass(
            ALL.get((Integer) id[0]).bytes(), true, MethodHandles.Lookup.ClassOption.NESTMATE);
    return new ConstantCallSite(
        lambda.findStatic(lambda.lookupClass(), LambdaWriter.FACTORY, factory));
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
