package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads type descriptors, such as {@code I} and {@code Ljava/lang/String;}. */
public final class Types {
  public static final String OBJECT = "Ljava/lang/Object;";

  private static final String PRIMITIVES = "ZBCSIJFD";
  private static final List<String> BOXES =
      List.of("Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double");
  private static final List<String> KEYWORDS =
      List.of("boolean", "byte", "char", "short", "int", "long", "float", "double");

  private Types() {}

  public static List<String> parameters(String methodDescriptor) {
    List<String> types = new ArrayList<>();
    int start = 1;
    while (methodDescriptor.charAt(start) != ')') {
      int end = start;
      while (methodDescriptor.charAt(end) == '[') {
        end++;
      }
      end = methodDescriptor.charAt(end) == 'L' ? methodDescriptor.indexOf(';', end) + 1 : end + 1;
      types.add(methodDescriptor.substring(start, end));
      start = end;
    }
    return types;
  }

  /** A method's return type, or a field's own type. */
  public static String result(String descriptor) {
    return descriptor.substring(descriptor.lastIndexOf(')') + 1);
  }

  public static String method(List<String> parameters, String result) {
    return "(" + String.join("", parameters) + ")" + result;
  }

  public static boolean isReference(String type) {
    return type.charAt(0) == 'L' || type.charAt(0) == '[';
  }

  public static int slots(String type) {
    return type.equals("J") || type.equals("D") ? 2 : type.equals("V") ? 0 : 1;
  }

  public static int slots(List<String> types) {
    int slots = 0;
    for (String type : types) {
      slots += slots(type);
    }
    return slots;
  }

  /** The descriptor for a class name as the constant pool has it, which may be an array's. */
  public static String ofClass(String name) {
    String internal = name.replace('.', '/');
    return internal.charAt(0) == '[' ? internal : "L" + internal + ";";
  }

  /** The reverse of {@link #ofClass}, with dots. */
  public static String className(String type) {
    return (type.charAt(0) == 'L' ? type.substring(1, type.length() - 1) : type).replace('/', '.');
  }

  /** The classes that a field or method descriptor mentions. */
  public static List<String> mentioned(String descriptor) {
    List<String> names = new ArrayList<>();
    for (int at = descriptor.indexOf('L'); at >= 0; at = descriptor.indexOf('L', at)) {
      int end = descriptor.indexOf(';', at);
      names.add(descriptor.substring(at + 1, end).replace('/', '.'));
      at = end;
    }
    return names;
  }

  /** The name of a primitive type's box class. */
  public static String box(String primitive) {
    return "java.lang." + BOXES.get(PRIMITIVES.indexOf(primitive));
  }

  /** The name of the method that unboxes to this type, such as {@code intValue}. */
  public static String unboxer(String primitive) {
    return KEYWORDS.get(PRIMITIVES.indexOf(primitive)) + "Value";
  }

  /** The primitive type that this class boxes, or null. */
  public static @Nullable String unboxed(String className) {
    int index =
        className.startsWith("java.lang.")
            ? BOXES.indexOf(className.substring("java.lang.".length()))
            : -1;
    return index < 0 ? null : PRIMITIVES.substring(index, index + 1);
  }
}
