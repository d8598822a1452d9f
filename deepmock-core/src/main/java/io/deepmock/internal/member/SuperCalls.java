package io.deepmock.internal.member;

import io.deepmock.internal.bytecode.CodeUses;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Finds the methods that a class calls through {@code super}. */
public final class SuperCalls {
  private SuperCalls() {}

  /**
   * The methods that it reaches in place of these, as the class itself has them. It refuses if
   * there is none.
   */
  public static List<Member> of(Class<?> subclass, List<Member> methods) {
    Set<Member> called = new LinkedHashSet<>();
    Set<String> all = new TreeSet<>();
    for (Ref ref :
        CodeUses.superCallsIn(Objects.requireNonNull(ScopeLoader.modelOf(subclass)).bytes())) {
      Class<?> via =
          Members.lineage(subclass).stream()
              .filter(type -> type.getName().equals(ref.owner()))
              .findFirst()
              .orElse(subclass);
      Member member = Members.resolve(via, ref.name(), ref.descriptor());
      if (member != null) {
        all.add(member.toString());
        if (methods.stream()
            .anyMatch(
                method ->
                    method.name.equals(member.name)
                        && (method.parameters.equals(member.parameters)
                            || Generics.sameMethod(method, member, subclass)))) {
          called.add(member);
        }
      }
    }
    if (called.isEmpty()) {
      throw Misuse.of(
          subclass.getName()
              + " makes no such call of super."
              + methods.get(0).name
              + ", so this patch would do nothing.",
          (all.isEmpty() ? "" : "Its super calls are: " + String.join(", ", all) + ". ")
              + "Name the class whose code has the call. For an inherited method, use patch; for super(...), skipConstructor.");
    }
    return List.copyOf(called);
  }
}
