package io.deepmock.internal.bytecode;

import javassist.bytecode.ConstPool;
import org.jspecify.annotations.Nullable;

/** A field or method that the constant pool refers to. The owner has dots. */
public record Ref(String owner, String name, String descriptor, boolean onInterface) {

  static Ref at(ConstPool pool, int index) {
    int nameAndType = pool.getMemberNameAndType(index);
    return new Ref(
        pool.getClassInfo(pool.getMemberClass(index)),
        pool.getUtf8Info(pool.getNameAndTypeName(nameAndType)),
        pool.getUtf8Info(pool.getNameAndTypeDescriptor(nameAndType)),
        pool.getTag(index) == ConstPool.CONST_InterfaceMethodref);
  }

  public boolean is(String className, String member) {
    return owner.equals(className) && name.equals(member);
  }

  public boolean isConstructor() {
    return name.equals("<init>");
  }

  // Written out, because the JVM takes long to link a record's own, and the first scope needs them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Ref ref
        && is(ref.owner, ref.name)
        && descriptor.equals(ref.descriptor)
        && onInterface == ref.onInterface;
  }

  @Override
  public int hashCode() {
    return (owner.hashCode() * 31 + name.hashCode()) * 31 + descriptor.hashCode();
  }
}
