package io.deepmock.internal.bytecode;

import javassist.bytecode.ConstPool;

/** A field or method that the constant pool refers to. The owner has dots. */
public record Ref(String owner, String name, String descriptor, boolean onInterface) {

  public static boolean isAt(ConstPool pool, int index) {
    int tag = pool.getTag(index);
    return tag == ConstPool.CONST_Fieldref
        || tag == ConstPool.CONST_Methodref
        || tag == ConstPool.CONST_InterfaceMethodref;
  }

  public static Ref at(ConstPool pool, int index) {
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
}
