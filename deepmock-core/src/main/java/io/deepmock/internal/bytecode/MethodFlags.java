package io.deepmock.internal.bytecode;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AnnotationsAttribute;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ByteArray;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;

/** Knows where a class file keeps its methods' flags, and so can change them without parsing it. */
public final class MethodFlags {
  private final byte[] bytes;
  private final Map<String, Integer> offsets = new HashMap<>();

  /** For each method with annotations, where the name of their attribute is. */
  private final Map<String, Integer> annotationOffsets = new HashMap<>();

  public MethodFlags(byte[] bytes) {
    this.bytes = bytes;
    ClassFile file = ClassFiles.parse(bytes);
    // After the pool: flags, this class, its superclass, the interfaces, and the count of fields.
    int at = ClassFiles.endOfPool(file) + 8 + 2 * file.getInterfaces().length + 2;
    for (int fields = file.getFields().size(); fields > 0; fields--) {
      at = endOfMember(at);
    }
    at += 2;
    for (MethodInfo method : file.getMethods()) {
      offsets.put(method.getName() + method.getDescriptor(), at);
      int attribute = at + 8;
      for (AttributeInfo info : method.getAttributes()) {
        if (info.getName().equals(AnnotationsAttribute.visibleTag)) {
          annotationOffsets.put(method.getName() + method.getDescriptor(), attribute);
        }
        attribute += 6 + ByteArray.read32bit(bytes, attribute + 2);
      }
      at = endOfMember(at);
    }
  }

  private int endOfMember(int start) {
    int at = start + 8;
    for (int attributes = ByteArray.readU16bit(bytes, start + 6); attributes > 0; attributes--) {
      at += 6 + ByteArray.read32bit(bytes, at + 2);
    }
    return at;
  }

  /** A copy of the class, in which the methods whose name and descriptor pass are synthetic. */
  public byte[] withSynthetic(Predicate<String> methods) {
    byte[] copy = bytes.clone();
    offsets.forEach(
        (method, at) -> {
          if (methods.test(method)) {
            ByteArray.write16bit(ByteArray.readU16bit(copy, at) | AccessFlag.SYNTHETIC, copy, at);
          }
        });
    return copy;
  }

  /**
   * A copy in which those methods have no annotations: the attribute gets a name that the JVM
   * ignores.
   */
  public byte[] withoutAnnotations(Predicate<String> methods) {
    byte[] copy = bytes.clone();
    annotationOffsets.forEach(
        (method, at) -> {
          if (methods.test(method)) {
            int descriptor =
                ByteArray.readU16bit(bytes, Objects.requireNonNull(offsets.get(method)) + 4);
            ByteArray.write16bit(descriptor, copy, at);
          }
        });
    return copy;
  }
}
