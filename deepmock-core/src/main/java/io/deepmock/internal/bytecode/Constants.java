package io.deepmock.internal.bytecode;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import javassist.bytecode.ConstPool;

/**
 * Remembers the indexes of what was added to one constant pool. Hooks name the same few members
 * again and again, and Javassist makes six look-ups for each.
 */
public final class Constants {
  final ConstPool pool;
  private final Map<Ref, Integer> members = new HashMap<>();
  private final Map<String, Integer> types = new HashMap<>();
  private final Function<Ref, Integer> addMember = this::addMember;
  private final Function<String, Integer> addType = this::addType;

  public Constants(ConstPool pool) {
    this.pool = pool;
  }

  int indexOf(Ref member) {
    return members.computeIfAbsent(member, addMember);
  }

  /** The class constant for a reference type's descriptor. */
  int indexOf(String type) {
    return types.computeIfAbsent(type, addType);
  }

  private int addMember(Ref ref) {
    int owner = indexOf(Types.ofClass(ref.owner()));
    int nameAndType = pool.addNameAndTypeInfo(ref.name(), ref.descriptor());
    if (ref.descriptor().charAt(0) != '(') {
      return pool.addFieldrefInfo(owner, nameAndType);
    }
    return ref.onInterface()
        ? pool.addInterfaceMethodrefInfo(owner, nameAndType)
        : pool.addMethodrefInfo(owner, nameAndType);
  }

  private int addType(String type) {
    return pool.addClassInfo(Types.className(type));
  }
}
