package io.deepmock.internal.linking;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import java.util.List;
import java.util.Objects;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.Opcode;

/** Generates the class of a lambda, as {@code LambdaMetafactory} specifies it. */
final class LambdaWriter {
  private final LambdaSpec shape;
  private final ClassFile file;
  private final List<String> captured;
  private final String type;

  LambdaWriter(LambdaSpec shape) {
    this.shape = shape;
    captured = Types.parameters(shape.factory);
    type = Types.result(shape.factory);
    file = ClassFiles.create(shape.className(), "java.lang.Object", AccessFlag.FINAL);
    file.setInterfaces(shape.interfaces.toArray(new String[0]));
  }

  ClassFile write() {
    writeConstructor();
    for (String descriptor : shape.descriptors) {
      writeForwarder(descriptor);
    }
    if (shape.serializable) {
      writeSerialForm();
    }
    return file;
  }

  private Emitter code() {
    return new Emitter(file.getConstPool());
  }

  private Ref field(int index) {
    return new Ref(file.getName(), "arg$" + (index + 1), captured.get(index), false);
  }

  private void writeConstructor() {
    Emitter out = code();
    out.addAload(0);
    out.addInvokespecial("java.lang.Object", "<init>", "()V");
    int slot = 1;
    for (int i = 0; i < captured.size(); i++) {
      ClassFiles.addField(
          file, AccessFlag.PRIVATE | AccessFlag.FINAL, field(i).name(), captured.get(i));
      out.addAload(0);
      slot = out.load(captured.get(i), slot);
      out.addPutfield(file.getName(), field(i).name(), captured.get(i));
    }
    out.returnValue("V");
    ClassFiles.addMethod(file, AccessFlag.PRIVATE, "<init>", Types.method(captured, "V"), out);
  }

  private void writeForwarder(String descriptor) {
    Ref method = shape.method;
    List<String> wanted = Types.parameters(method.descriptor());
    String result = Types.result(method.descriptor());
    Emitter out = code();
    if (method.isConstructor()) {
      out.addNew(method.owner());
      out.addOpcode(Opcode.DUP);
      result = Types.ofClass(method.owner());
    } else if (shape.kind != ConstPool.REF_invokeStatic) {
      wanted.add(0, Types.ofClass(method.owner()));
    }
    for (int i = 0; i < captured.size(); i++) {
      out.addAload(0);
      out.addGetfield(file.getName(), field(i).name(), captured.get(i));
    }
    List<String> given = Types.parameters(descriptor);
    List<String> instantiated = Types.parameters(shape.instantiated);
    int slot = 1;
    for (int i = 0; i < given.size(); i++) {
      slot = out.load(given.get(i), slot);
      convert(out, given.get(i), instantiated.get(i));
      convert(out, instantiated.get(i), wanted.get(captured.size() + i));
    }
    out.access(opcode(), method);
    convert(out, result, Types.result(descriptor));
    out.returnValue(Types.result(descriptor));
    // Emitter.access does not track the stack, and unboxing can widen every argument.
    out.setMaxStack(2 * wanted.size() + 4);
    ClassFiles.addMethod(file, AccessFlag.PUBLIC, shape.name, descriptor, out);
  }

  // A nestmate calls private methods as it calls any other.
  private int opcode() {
    return switch (shape.kind) {
      case ConstPool.REF_invokeStatic -> Opcode.INVOKESTATIC;
      case ConstPool.REF_newInvokeSpecial -> Opcode.INVOKESPECIAL;
      default -> shape.method.onInterface() ? Opcode.INVOKEINTERFACE : Opcode.INVOKEVIRTUAL;
    };
  }

  private static void convert(Emitter out, String from, String to) {
    if (from.equals(to)) {
      return;
    }
    if (to.equals("V")) {
      out.drop(from);
    } else if (Types.isReference(from) && Types.isReference(to)) {
      out.cast(to);
    } else if (Types.isReference(from)) {
      unbox(out, from, to);
    } else if (Types.isReference(to)) {
      String boxed = Objects.requireNonNullElse(Types.unboxed(Types.className(to)), from);
      out.widen(from, boxed);
      out.box(boxed);
    } else {
      out.widen(from, to);
    }
  }

  private static void unbox(Emitter out, String from, String to) {
    String box = Types.className(from);
    String primitive = Types.unboxed(box);
    if (primitive == null) {
      primitive = to;
      box = to.equals("Z") || to.equals("C") ? Types.box(to) : "java.lang.Number";
      out.addCheckcast(box);
    }
    out.addInvokevirtual(box, Types.unboxer(primitive), "()" + primitive);
    out.widen(primitive, to);
  }

  /** The serial form names the original method, so it is the same inside and outside a scope. */
  private void writeSerialForm() {
    String text = "Ljava/lang/String;";
    Emitter out = code();
    out.addNew("java.lang.invoke.SerializedLambda");
    out.addOpcode(Opcode.DUP);
    out.addLdc(file.getConstPool().addClassInfo(shape.host));
    out.addLdc(Types.className(type).replace('.', '/'));
    out.addLdc(shape.name);
    out.addLdc(shape.descriptors.iterator().next());
    out.addIconst(shape.kind);
    out.addLdc(shape.method.owner().replace('.', '/'));
    out.addLdc(shape.method.name());
    out.addLdc(shape.method.descriptor());
    out.addLdc(shape.instantiated);
    out.addIconst(captured.size());
    out.addAnewarray("java.lang.Object");
    for (int i = 0; i < captured.size(); i++) {
      out.addOpcode(Opcode.DUP);
      out.addIconst(i);
      out.addAload(0);
      out.addGetfield(file.getName(), field(i).name(), captured.get(i));
      out.box(captured.get(i));
      out.addOpcode(Opcode.AASTORE);
    }
    out.addInvokespecial(
        "java.lang.invoke.SerializedLambda",
        "<init>",
        "(Ljava/lang/Class;" + text.repeat(3) + "I" + text.repeat(4) + "[" + Types.OBJECT + ")V");
    out.returnValue(Types.OBJECT);
    ClassFiles.addMethod(
        file, AccessFlag.PRIVATE | AccessFlag.FINAL, "writeReplace", "()" + Types.OBJECT, out);
  }
}
