package io.deepmock.internal.member;

import io.deepmock.internal.classpath.ClassIndex;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Nearest;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the members that a user names in text, or says which were probably meant. */
public final class MemberSearch {
  private MemberSearch() {}

  /** With no types: every overload, inherited ones too, or else the static field of that name. */
  public static List<Member> find(Class<?> type, String name, List<Class<?>> parameterTypes) {
    List<Member> methods = new ArrayList<>();
    Member field = null;
    for (Class<?> owner : name.equals("<init>") ? List.<Class<?>>of(type) : Members.lineage(type)) {
      for (Member member : Members.declared(owner)) {
        if (!isNamed(member, name)) {
          continue;
        }
        if (member.isField()) {
          field = field == null ? member : field;
        } else if (!member.isBridge()
            && member.defaults() == null
            && !name.equals("<clinit>")
            && !isOverridden(member, methods, type)) {
          methods.add(member);
        }
      }
    }
    // A property's name means its getter, unless the type of a value is given.
    methods.removeIf(
        method ->
            !method.name.equals(name)
                && method.source().isAccessor
                && method.resultType() == void.class
                && parameterTypes.isEmpty());
    Class<?> companion = Companions.of(type);
    if (companion != null
        && methods.stream().allMatch(Member::isStatic)
        && Companions.functionsOf(type).stream().anyMatch(member -> isNamed(member, name))) {
      return find(companion, name, parameterTypes);
    }
    if (methods.isEmpty() && field != null && parameterTypes.isEmpty()) {
      return List.of(field);
    }
    if (methods.isEmpty()) {
      throw Misuse.of(
          type.getName()
              + " has no method"
              + (parameterTypes.isEmpty() ? " or field" : "")
              + " named \""
              + name
              + "\".",
          Nearest.offer(name, names(type)) + "For its static initializer, use skipInitializer.");
    }
    return parameterTypes.isEmpty() ? methods : List.of(overload(methods, parameterTypes));
  }

  private static boolean isNamed(Member member, String name) {
    return member.name.equals(name) || member.source().name.equals(name);
  }

  /** The static field of this name, inherited ones too. */
  public static Member findStaticField(Class<?> type, String name) {
    Set<String> names = new HashSet<>();
    for (Class<?> owner : Members.lineage(type)) {
      for (Member member : Members.declared(owner)) {
        if (member.isField() && member.name.equals(name)) {
          if (!member.isStatic()) {
            throw Misuse.of(
                member + " is an instance field, and not a static one.", "Set it on the object.");
          }
          return member;
        }
        if (member.isField() && member.isStatic() && !member.isSynthetic()) {
          names.add(member.name);
        }
      }
    }
    throw Misuse.of(
        type.getName() + " has no static field named \"" + name + "\".",
        Nearest.offer(name, names) + "Name one that it declares or inherits.");
  }

  private static boolean isOverridden(Member member, List<Member> nearer, Class<?> type) {
    for (Member other : nearer) {
      if (other.parameters.equals(member.parameters)
          || (other.owner != member.owner
              && other.parameterCount() == member.parameterCount()
              && Generics.sameMethod(other, member, type))) {
        return true;
      }
    }
    return false;
  }

  private static Member overload(List<Member> methods, List<Class<?>> types) {
    String wanted = MethodType.methodType(void.class, types).toMethodDescriptorString();
    for (Member method : methods) {
      if (wanted.equals(method.parameters + "V")
          || (method.source().isKotlin() && types.equals(method.source().parameterTypes()))) {
        return method;
      }
    }
    throw Misuse.of(
        methods.get(0).title()
            + " has no overload that takes "
            + types.stream().map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")"))
            + ".",
        "It has: "
            + methods.stream().map(Member::toString).collect(Collectors.joining(", "))
            + ".");
  }

  private static Set<String> names(Class<?> type) {
    Set<String> names = new HashSet<>();
    for (Class<?> owner : Members.lineage(type)) {
      for (Member member : Members.declared(owner)) {
        if (!member.isSynthetic() && member.name.charAt(0) != '<') {
          names.add(member.source().name);
        }
      }
    }
    return names;
  }

  /** Loads a class by its binary or canonical name, without initializing it. */
  public static Class<?> findClass(String className, ScopeLoader loader) {
    String name = className;
    while (true) {
      try {
        return Class.forName(name, false, loader);
      } catch (ClassNotFoundException e) {
        int dot = name.lastIndexOf('.');
        if (dot < 0) {
          throw Misuse.of(
              "There is no class named \"" + className + "\".",
              Nearest.offer(className, ClassIndex.classes(loader.getParent()))
                  + "Give its full name, with the package.");
        }
        name = name.substring(0, dot) + "$" + name.substring(dot + 1);
      }
    }
  }
}
