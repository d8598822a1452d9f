package io.deepmock.internal.member;

import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.Project;
import io.deepmock.internal.loader.ScopeLoader;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds members as the JVM does. */
public final class Members {
  private static final ClassValue<Map<String, List<Member>>> DECLARED =
      new ClassValue<>() {
        @Override
        protected Map<String, List<Member>> computeValue(Class<?> type) {
          Map<String, List<Member>> byName = new LinkedHashMap<>();
          for (Member member : read(type)) {
            byName.putIfAbsent(member.name, new ArrayList<>(1));
            Objects.requireNonNull(byName.get(member.name)).add(member);
          }
          return byName;
        }
      };

  private static final ClassValue<List<Class<?>>> LINEAGE =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          return findLineage(type);
        }
      };

  private Members() {}

  /**
   * From the bytes where there are any, since reflection fails if one signature has an absent type.
   */
  private static List<Member> read(Class<?> type) {
    ClassModel model = ScopeLoader.modelOf(type);
    if (model == null
        && !Jdk.owns(type)
        && !type.isHidden()
        && !(type.getClassLoader() instanceof ScopeLoader)) {
      model = Project.of(type).model(type.getName());
    }
    List<Member> members = new ArrayList<>();
    if (model != null) {
      for (ClassSummary.Entry entry : model.summary().entries) {
        members.add(
            new Member(
                type,
                entry.name(),
                entry.descriptor(),
                entry.access(),
                entry.exceptions(),
                entry.constant() != null,
                model.summary()));
      }
      return members;
    }
    for (Method method : type.getDeclaredMethods()) {
      members.add(reflect(method, method.getName(), method.getReturnType()));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      members.add(reflect(constructor, "<init>", void.class));
    }
    for (Field field : type.getDeclaredFields()) {
      members.add(
          new Member(
              type,
              field.getName(),
              field.getType().descriptorString(),
              field.getModifiers(),
              List.of(),
              false,
              null));
    }
    return members;
  }

  private static Member reflect(Executable code, String name, Class<?> result) {
    StringBuilder descriptor = new StringBuilder("(");
    for (Class<?> parameter : code.getParameterTypes()) {
      descriptor.append(parameter.descriptorString());
    }
    List<String> exceptions = new ArrayList<>(0);
    for (Class<?> exception : code.getExceptionTypes()) {
      exceptions.add(exception.getName());
    }
    return new Member(
        code.getDeclaringClass(),
        name,
        descriptor + ")" + result.descriptorString(),
        code.getModifiers(),
        exceptions,
        false,
        null);
  }

  public static Member of(java.lang.reflect.Member reflected) {
    Member like =
        reflected instanceof Executable code
            ? reflect(
                code,
                code instanceof Method ? code.getName() : "<init>",
                code instanceof Method method ? method.getReturnType() : void.class)
            : null;
    String name = like == null ? reflected.getName() : like.name;
    String descriptor =
        like == null ? ((Field) reflected).getType().descriptorString() : like.descriptor;
    return declared(reflected.getDeclaringClass(), name).stream()
        .filter(member -> member.descriptor.equals(descriptor))
        .findFirst()
        .orElseThrow();
  }

  public static java.lang.reflect.Member reflect(Member member) {
    try {
      if (member.isField()) {
        return member.owner.getDeclaredField(member.name);
      }
      Class<?>[] parameters = member.type().parameterArray();
      return member.isConstructor()
          ? member.owner.getDeclaredConstructor(parameters)
          : member.owner.getDeclaredMethod(member.name, parameters);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(member.toString(), e);
    }
  }

  public static List<Member> declared(Class<?> type) {
    List<Member> members = new ArrayList<>();
    for (List<Member> named : DECLARED.get(type).values()) {
      members.addAll(named);
    }
    return members;
  }

  public static List<Member> declared(Class<?> type, String name) {
    return DECLARED.get(type).getOrDefault(name, List.of());
  }

  /** The class, its superclasses, and then its interfaces, each before those that it extends. */
  public static List<Class<?>> lineage(Class<?> type) {
    return LINEAGE.get(type);
  }

  private static List<Class<?>> findLineage(Class<?> type) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> current = type; current != null; current = current.getSuperclass()) {
      types.add(current);
    }
    if (type.isInterface()) {
      types.add(Object.class);
    }
    for (int i = 0; i < types.size(); i++) {
      for (Class<?> extended : types.get(i).getInterfaces()) {
        if (types.lastIndexOf(extended) < i) {
          types.add(extended);
        }
      }
    }
    List<Class<?>> distinct = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      if (types.lastIndexOf(types.get(i)) == i) {
        distinct.add(types.get(i));
      }
    }
    return distinct;
  }

  /** The member that an instruction names, looking past bridges; null if there is none. */
  public static @Nullable Member resolve(Class<?> owner, String name, String descriptor) {
    Member bridge = null;
    for (Class<?> type : name.equals("<init>") ? List.<Class<?>>of(owner) : lineage(owner)) {
      for (Member member : declared(type, name)) {
        if (member.descriptor.equals(descriptor)) {
          if (!member.isBridge()) {
            return member;
          }
          bridge = member;
        }
      }
    }
    return bridge;
  }

  /** The code that runs when this method is called on an instance of the class. */
  public static Member implementation(Class<?> receiver, Member method) {
    for (Class<?> type : method.isVirtual() ? lineage(receiver) : List.<Class<?>>of()) {
      for (Member member : declared(type, method.name)) {
        if (member.isVirtual() && member.descriptor.equals(method.descriptor)) {
          return member;
        }
      }
    }
    return method;
  }

  /** Private access to the class if its package is open to us, and public access if not. */
  public static MethodHandles.Lookup lookupIn(Class<?> type) throws IllegalAccessException {
    return type.getModule().isOpen(type.getPackageName(), Members.class.getModule())
        ? MethodHandles.privateLookupIn(type, MethodHandles.lookup())
        : MethodHandles.publicLookup();
  }

  /** Whether a bridge leads to a method of its own class, and not just to an inherited one. */
  public static boolean bridgesToSibling(Member bridge) {
    for (Member sibling : declared(bridge.owner, bridge.name)) {
      if (sibling.isVirtual()
          && !sibling.isBridge()
          && sibling.parameterCount() == bridge.parameterCount()
          && (sibling.parameters.equals(bridge.parameters)
              || Generics.sameMethod(sibling, inherited(bridge), bridge.owner))) {
        return true;
      }
    }
    return false;
  }

  private static Member inherited(Member bridge) {
    return Objects.requireNonNull(resolve(bridge.owner, bridge.name, bridge.descriptor));
  }
}
