package io.deepmock.internal.rewrite;

import java.util.Set;
import java.util.TreeSet;

/** Which hooks a class gets. Two of these with the same text give the same bytes. */
public final class Hooking {
  /** All that patches need. */
  public static final Hooking FULL = new Hooking(ClassRewriter.Role.USER_CLASS, Set.of());

  /** Also what is otherwise too common to hook: value types and instance fields. */
  public static final Hooking PREPARED = new Hooking(ClassRewriter.Role.PREPARED_CLASS, Set.of());

  /** Only what keeps scopes apart: hooks on the JDK's calls whose effects could outlive one. */
  public static final Hooking LEAN = leanBut(Set.of());

  final ClassRewriter.Role role;
  final Set<String> hookedOwners;
  private final String text;

  private Hooking(ClassRewriter.Role role, Set<String> hookedOwners) {
    this.role = role;
    this.hookedOwners = hookedOwners;
    text = role.name() + new TreeSet<>(hookedOwners);
  }

  /** Like {@link #LEAN}, with hooks also where the members of these classes are used. */
  public static Hooking leanBut(Set<String> hookedOwners) {
    return new Hooking(ClassRewriter.Role.LEAN_CLASS, Set.copyOf(hookedOwners));
  }

  @Override
  public String toString() {
    return text;
  }
}
