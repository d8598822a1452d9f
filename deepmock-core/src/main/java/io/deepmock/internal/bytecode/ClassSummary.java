package io.deepmock.internal.bytecode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import org.jspecify.annotations.Nullable;

/**
 * A class's supertypes and members, read from its bytes. Unlike reflection, this needs none of the
 * types that the members mention.
 */
public final class ClassSummary {

  /** A field or method. {@code constant} is a field's compile-time value. */
  public record Entry(
      String owner,
      String name,
      String descriptor,
      int access,
      List<String> exceptions,
      @Nullable Object constant) {}

  public final String name;
  public final List<Entry> entries = new ArrayList<>();

  /** The superclass first, then the interfaces. */
  public final List<String> supertypes = new ArrayList<>();

  final boolean isInterface;
  private final Map<String, Entry> bySignature = new HashMap<>();
  private final Map<String, Accessor> accessors = new HashMap<>();

  public ClassSummary(ClassFile file) {
    name = file.getName();
    isInterface = file.isInterface();
    if (file.getSuperclass() != null) {
      supertypes.add(file.getSuperclass());
    }
    Collections.addAll(supertypes, file.getInterfaces());
    for (FieldInfo field : file.getFields()) {
      int index = field.getConstantValue();
      Object constant = index == 0 ? null : file.getConstPool().getLdcValue(index);
      add(
          new Entry(
              name,
              field.getName(),
              field.getDescriptor(),
              field.getAccessFlags(),
              List.of(),
              constant));
    }
    for (MethodInfo method : file.getMethods()) {
      Accessor accessor = Accessor.of(file, method);
      if (accessor != null) {
        accessors.put(method.getName(), accessor);
      }
      ExceptionsAttribute thrown = method.getExceptionsAttribute();
      List<String> exceptions =
          thrown == null || thrown.tableLength() == 0 ? List.of() : List.of(thrown.getExceptions());
      add(
          new Entry(
              name,
              method.getName(),
              method.getDescriptor(),
              method.getAccessFlags(),
              exceptions,
              null));
    }
  }

  private void add(Entry entry) {
    entries.add(entry);
    bySignature.put(entry.name() + ";" + entry.descriptor(), entry);
  }

  public @Nullable Entry find(String member, String descriptor) {
    return bySignature.get(member + ";" + descriptor);
  }

  public @Nullable Accessor accessor(String method) {
    return accessors.get(method);
  }
}
