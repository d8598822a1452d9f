package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.hook.HookHost;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Set;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ByteArray;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;
import org.jspecify.annotations.Nullable;

/**
 * Makes a class whose {@code run()} is another's static initializer. It is defined as a hidden
 * nestmate, and only on a reload, so the original needs no extra method and keeps its finals.
 */
public final class InitializerCopy {
  public static final String METHOD = "run";

  private static final String SUFFIX = "$$Reload";
  private static final Set<String> KEPT = Set.of(BootstrapMethodsAttribute.tag, "SourceFile");

  private InitializerCopy() {}

  /** Null if the class has no static initializer. */
  public static byte @Nullable [] of(byte[] original, OtherClasses others) {
    ClassFile source = ClassFiles.parse(original);
    MethodInfo initializer = source.getStaticInitializer();
    if (initializer == null) {
      return null;
    }
    ClassSummary summary = ClassSummary.of(original);
    source.getFields().clear();
    source.getMethods().retainAll(List.of(initializer));
    source.getAttributes().removeIf(one -> !KEPT.contains(one.getName()));
    source.setInterfaces(new String[0]);

    source.setAccessFlags(AccessFlag.FINAL | AccessFlag.SYNTHETIC);
    initializer.setName(METHOD);
    ClassFile copy = ClassFiles.parse(renamed(source, source.getName() + SUFFIX));
    return new ClassRewriter(
            copy, summary, others, ClassRewriter.Role.INITIALIZER_COPY, HookPlan.EVERY, null)
        .rewrite()
        .bytes();
  }

  /** Sets the name and superclass alone: Javassist would also redirect the code's references. */
  private static byte[] renamed(ClassFile file, String name) {
    int thisClass = file.getConstPool().addClassInfo(name);
    int superClass = file.getConstPool().addClassInfo("java.lang.Object");
    byte[] bytes = ClassFiles.toBytes(file);
    int accessFlags = ClassFiles.endOfPool(file);
    ByteArray.write16bit(thisClass, bytes, accessFlags + 2);
    ByteArray.write16bit(superClass, bytes, accessFlags + 4);

    return bytes;
  }

  /** Called by a copy, for the access that its original has. */
  public static MethodHandles.Lookup originalOf(MethodHandles.Lookup copy) {
    String name = copy.lookupClass().getName();

    return HookHost.sinkOf(copy.lookupClass())
        .lookupOf(name.substring(0, name.lastIndexOf(SUFFIX)));
  }
}
