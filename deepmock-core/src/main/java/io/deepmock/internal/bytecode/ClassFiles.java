package io.deepmock.internal.bytecode;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ByteArray;
import javassist.bytecode.ClassFile;
import javassist.bytecode.CodeAttribute;
import javassist.bytecode.ExceptionTable;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;

/** Reads and writes class files. */
public final class ClassFiles {
  /** The class file version of the classes that we generate: Java 11's. */
  private static final int GENERATED_VERSION = 55;

  /** Later class files are read too, as long as they have no new kind of constant. */
  private static final int NEWEST_TESTED = 25;

  private ClassFiles() {}

  /**
   * Throws {@link IllegalArgumentException}, with the cause in words, if this JVM cannot use it.
   */
  public static ClassFile parse(byte[] bytes) {
    int release = releaseOf(bytes);
    int running = Runtime.version().feature();
    if (release > running) {
      throw new IllegalArgumentException(
          "it was compiled for Java "
              + release
              + " (class file version "
              + (release + 44)
              + "), which is newer than this JVM, Java "
              + running);
    }
    try {
      return new ClassFile(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (EOFException e) {
      throw new IllegalArgumentException("it is truncated after " + bytes.length + " bytes", e);
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(
          (release > NEWEST_TESTED
                  ? "it is for a Java after "
                      + NEWEST_TESTED
                      + ", and has something that this deepmock cannot read, so upgrade deepmock or compile with an older --release ("
                  : "it is not a valid class file (")
              + e.getMessage()
              + ")",
          e);
    }
  }

  /** The Java release that the class was compiled for; zero if it is no class file. */
  private static int releaseOf(byte[] bytes) {
    return bytes.length >= 8 && ByteArray.read32bit(bytes, 0) == 0xCAFEBABE
        ? ByteArray.readU16bit(bytes, 6) - 44
        : 0;
  }

  static boolean isForThisJvm(byte[] bytes) {
    int release = releaseOf(bytes);
    return release > 0 && release <= Runtime.version().feature();
  }

  public static byte[] toBytes(ClassFile file) {
    if (file.getConstPool().getSize() > 0xFFFF) {
      throw new IllegalArgumentException("its constant pool has no room for hooks");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(4096);
    try {
      file.write(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The offset, in the class's bytes, of the access flags that follow its constant pool. */
  public static int endOfPool(ClassFile file) {
    DataOutputStream counter = new DataOutputStream(OutputStream.nullOutputStream());
    try {
      file.getConstPool().write(counter);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The magic number and the version come first.
    return 8 + counter.size();
  }

  /** An empty synthetic class. */
  public static ClassFile create(String name, String superName, int access) {
    ClassFile file = new ClassFile(false, name, superName);
    file.setMajorVersion(GENERATED_VERSION);
    file.setAccessFlags(access | AccessFlag.SYNTHETIC);
    file.getAttributes().clear();
    return file;
  }

  public static void addField(ClassFile file, int access, String name, String type) {
    FieldInfo field = new FieldInfo(file.getConstPool(), name, type);
    field.setAccessFlags(access);
    file.addField2(field);
  }

  /** Adds a method whose code has no branch and uses no local but its parameters. */
  public static MethodInfo addMethod(
      ClassFile file, int access, String name, String descriptor, Emitter code) {
    MethodInfo method = new MethodInfo(file.getConstPool(), name, descriptor);
    method.setAccessFlags(access);
    int locals = Types.slots(Types.parameters(descriptor)) + 1;
    method.setCodeAttribute(
        new CodeAttribute(
            file.getConstPool(),
            code.getMaxStack() + 2,
            locals,
            code.get(),
            new ExceptionTable(file.getConstPool())));
    file.addMethod2(method);
    return method;
  }

  /** The method that a reference within the class names. */
  public static MethodInfo method(ClassFile file, Ref ref) {
    return file.getMethods().stream()
        .filter(
            one -> one.getName().equals(ref.name()) && one.getDescriptor().equals(ref.descriptor()))
        .findFirst()
        .orElseThrow();
  }
}
