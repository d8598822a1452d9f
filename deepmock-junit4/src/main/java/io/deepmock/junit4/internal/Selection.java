package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.RowNames;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Sortable;
import org.junit.runner.manipulation.Sorter;

/** Finds the tests of one scope in the description of that scope's delegate. */
final class Selection extends Filter {
  /** The delegate's own, which is made anew each time that it is asked for. */
  final Description description;

  private final TestNode root;
  private final List<TestNode> tests;

  /** For each node on the way to a wanted test, its children on such a way. */
  private final Map<TestNode, Set<TestNode>> wanted = new HashMap<>();

  private final Map<Description, TestNode> byIdentity = new IdentityHashMap<>();

  /** Two tests may have one name. The first of a queue is the one that started last. */
  private final Map<Description, Deque<TestNode>> byName = new HashMap<>();

  private final Set<TestNode> begun = new HashSet<>();

  /** JUnit's own runners keep the descriptions of their tests, so identity tells those apart. */
  private final Set<Description> others = Collections.newSetFromMap(new IdentityHashMap<>());

  private final Set<Description> namesOfOthers = new HashSet<>();

  Selection(TestNode root, List<TestNode> tests, Description inScope) {
    this.root = root;
    this.tests = tests;
    description = inScope;
    for (TestNode test : tests) {
      for (TestNode node = test; node.parent != null; node = node.parent) {
        wanted
            .computeIfAbsent(
                node.parent, key -> new TreeSet<>(Comparator.comparingInt(it -> it.index)))
            .add(node);
      }
    }
    pair(root, inScope);
  }

  private void pair(TestNode node, Description inScope) {
    byIdentity.put(inScope, node);
    byName.computeIfAbsent(inScope, key -> new ArrayDeque<>()).add(node);
    List<Description> children = inScope.getChildren();
    Map<String, List<Description>> named =
        children.stream().collect(Collectors.groupingBy(child -> nameOf(child, node)));
    for (TestNode child : wanted.getOrDefault(node, Set.of())) {
      List<Description> alike = named.getOrDefault(nameOf(child.label, node), List.of());
      int earlier = alike.size() == 1 ? 0 : namesakesBefore(node, child);
      pair(
          child,
          earlier < alike.size() ? alike.get(earlier) : renamedRow(node, child.index, children));
    }
    children.stream().filter(child -> !has(child)).forEach(this::leaveOut);
  }

  private static int namesakesBefore(TestNode parent, TestNode child) {
    String name = nameOf(child.label, parent);
    return (int)
        parent.found.stream()
            .limit(child.index)
            .filter(it -> nameOf(it.label, parent).equals(name))
            .count();
  }

  private void leaveOut(Description other) {
    others.add(other);
    namesOfOthers.add(other);
    other.getChildren().forEach(this::leaveOut);
  }

  /** Within a row, the row's own name says nothing more. */
  private static String nameOf(Description description, TestNode parent) {
    String method = description.getMethodName();
    return method != null && parent.label.getDisplayName().startsWith("[")
        ? TestNode.withoutRow(method)
        : description.getDisplayName();
  }

  private static Description renamedRow(TestNode parent, int index, List<Description> inScope) {
    List<String> first = parent.found.stream().map(row -> row.label.getDisplayName()).toList();
    if (inScope.size() != first.size()
        || !RowNames.isSameRow(first, index, inScope.get(index).getDisplayName())) {
      throw new MisuseException(
          first.get(index)
              + " is not among the tests that the runner found in its scope, so it did not run. Each scope lists the tests again.\n"
              + "Make the parameters give the same rows each time (no clock, random values or HashSet order), or leave the arguments out of their names.");
    }
    return inScope.get(index);
  }

  boolean leavesOut() {
    return !others.isEmpty();
  }

  /** Whether this very part of {@link #description} is a wanted test, or holds one. */
  boolean has(Description part) {
    return byIdentity.containsKey(part);
  }

  /** Whether the delegate listed this, and it is for another scope. */
  boolean isLeftOut(Description inScope) {
    return others.contains(inScope)
        || (namesOfOthers.contains(inScope) && !byName.containsKey(inScope));
  }

  /** As {@link #nodeOf}, for a test that now starts or is ignored. Namesakes take turns. */
  synchronized @Nullable TestNode start(Description inScope) {
    Deque<TestNode> alike = byName.get(inScope);
    if (alike != null && !has(inScope) && begun.contains(alike.getFirst())) {
      alike.addLast(alike.removeFirst());
    }
    TestNode node = nodeOf(inScope);
    begun.add(node);
    return node;
  }

  /** Null for what is not wanted, or was not listed, such as Mockito's report of unused stubs. */
  synchronized @Nullable TestNode nodeOf(Description inScope) {
    TestNode node = byIdentity.get(inScope);
    if (node != null || others.contains(inScope)) {
      return node;
    }
    // A group's description is made anew each time, and two rows may have one name.
    TestNode child = inScope.isSuite() ? nodeOf(inScope.getChildren().get(0)) : null;
    Deque<TestNode> alike = byName.get(inScope);
    return child != null ? child.parent : alike == null ? null : alike.getFirst();
  }

  /** Puts the delegate's tests in the order that was asked for, if that is not its own. */
  void order(Runner delegate) {
    if (!listed(root).toList().equals(tests) && delegate instanceof Sortable sortable) {
      sortable.sort(
          new Sorter(
              Comparator.comparingInt(
                  one -> {
                    TestNode node = nodeOf(one);
                    return node == null || node.parent == null
                        ? 0
                        : node.parent.children.indexOf(node);
                  })));
    }
  }

  private Stream<TestNode> listed(TestNode node) {
    return node.isTest()
        ? Stream.of(node)
        : wanted.getOrDefault(node, Set.of()).stream().flatMap(this::listed);
  }

  /** What is not known here passes: a runner may ask with a description that it never listed. */
  @Override
  public boolean shouldRun(Description asked) {
    return asked.isTest()
        ? !isLeftOut(asked)
        : asked.getChildren().stream().anyMatch(this::shouldRun);
  }

  @Override
  public String describe() {
    return "the tests of one scope";
  }
}
