package org.example.compat.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What reflection tells of a class, as text that can be compared between loaders. */
public final class Reflection {
  private Reflection() {}

  /** Links, and so verifies, the class, but does not initialize it. */
  public static String describe(String name, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      List<Object> facts =
          new ArrayList<>(
              List.of(
                  type.getModifiers(),
                  type.getNestHost(),
                  List.of(type.getNestMembers()),
                  List.of(type.getInterfaces())));
      facts.add(
          Arrays.toString(type.getPermittedSubclasses())
              + Arrays.toString(type.getRecordComponents())
              + type.getDeclaredAnnotations().length);
      Stream.<java.lang.reflect.Member[]>of(
              type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
          .flatMap(Arrays::stream)
          .map(member -> member + " " + member.getModifiers())
          .sorted()
          .forEach(facts::add);
      return facts.toString();
    } catch (ClassNotFoundException | LinkageError e) {
      return "cannot be linked: " + e;
    }
  }
}
