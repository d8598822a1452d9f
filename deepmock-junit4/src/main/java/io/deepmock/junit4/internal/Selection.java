package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.RowNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Description;
import org.junit.runner.Runner;
import org.junit.runner.manipulation.Filter;
import org.junit.runner.manipulation.Filterable;
import org.junit.runner.manipulation.NoTestsRemainException;
import org.junit.runner.manipulation.Sortable;
import org.junit.runner.manipulation.Sorter;

/** Finds some tests in the description of a scope's delegate, and lets only those run. */
final class Selection extends Filter {
  private final Set<TestNode> wanted = new HashSet<>();
  private final Map<Description, TestNode> byIdentity = new IdentityHashMap<>();
  private final Map<Description, TestNode> byName = new HashMap<>();

  /**
   * Two rows may have one name. JUnit's own runners keep their descriptions, so identity tells them
   * apart.
   */
  private final Set<Description> others = Collections.newSetFromMap(new IdentityHashMap<>());

  Selection(TestNode root, List<TestNode> tests, Description inScope) {
    for (TestNode test : tests) {
      for (TestNode node = test; node != null; node = node.parent) {
        wanted.add(node);
      }
    }
    pair(root, inScope);
  }

  private void pair(TestNode node, Description inScope) {
    byIdentity.put(inScope, node);
    byName.putIfAbsent(inScope, node);
    List<Description> children = inScope.getChildren();
    Map<String, Queue<Description>> named = new HashMap<>();
    children.forEach(
        child -> named.computeIfAbsent(nameOf(child, node), key -> new ArrayDeque<>()).add(child));
    for (int i = 0; i < node.found.size(); i++) {
      TestNode child = node.found.get(i);
      Queue<Description> alike = named.get(nameOf(child.label, node));
      Description match = alike == null ? null : alike.poll();
      if (wanted.contains(child)) {
        pair(child, match == null ? renamedRow(node, i, children) : match);
      }
    }
    children.stream().filter(child -> !byIdentity.containsKey(child)).forEach(this::leaveOut);
  }

  private void leaveOut(Description description) {
    others.add(description);
    description.getChildren().forEach(this::leaveOut);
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

  /** Null for what the delegate did not list, such as Mockito's report of unused stubs. */
  @Nullable TestNode nodeOf(Description inScope) {
    TestNode node = byIdentity.get(inScope);
    // A group's description is made anew each time, and two rows may have one name.
    TestNode child =
        node == null && inScope.isSuite() ? nodeOf(inScope.getChildren().get(0)) : null;
    return node != null ? node : child != null ? child.parent : byName.get(inScope);
  }

  /**
   * Narrows and orders the delegate. It is left alone where it can be, since some runners do less
   * when filtered.
   */
  void applyTo(Runner delegate, TestNode root, List<TestNode> tests) throws NoTestsRemainException {
    if (!others.isEmpty()) {
      if (!(delegate instanceof Filterable filterable)) {
        throw new MisuseException(
            delegate.getClass().getName()
                + " cannot run one test at a time, since it is not Filterable.\nGive the class one scope, with per = CLASS, and run all of it.");
      }
      filterable.filter(this);
    }
    List<TestNode> listed = new ArrayList<>();
    addWanted(root, listed);
    if (!listed.equals(tests) && delegate instanceof Sortable sortable) {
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

  private void addWanted(TestNode node, List<TestNode> listed) {
    if (node.isTest()) {
      listed.add(node);
    }
    node.found.stream().filter(wanted::contains).forEach(child -> addWanted(child, listed));
  }

  @Override
  public boolean shouldRun(Description description) {
    return description.isTest()
        ? !others.contains(description) && byName.containsKey(description)
        : description.getChildren().stream().anyMatch(this::shouldRun);
  }

  @Override
  public String describe() {
    return "the tests of one scope";
  }
}
