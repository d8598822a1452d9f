package io.deepmock.junit4.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Internals;
import io.deepmock.internal.integration.RowValues;
import io.deepmock.internal.integration.TestScope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.runner.Runner;
import org.junit.runners.Parameterized;
import org.junit.runners.Suite;
import org.junit.runners.model.InitializationError;
import org.junit.runners.model.TestClass;
import org.junit.runners.parameterized.BlockJUnit4ClassRunnerWithParameters;
import org.junit.runners.parameterized.TestWithParameters;

/**
 * What the rows of {@code Parameterized} held when the tests were listed. Each scope makes the rows
 * again and runs one by its name, which may be no more than a number. It refers to no scope.
 */
final class ParameterRows {
  static final ParameterRows NONE = new ParameterRows();

  /** Making up to this many rows costs less than a scope does. */
  private static final int FEW = 100;

  private final List<RowValues> values = new ArrayList<>();

  /** By the class and name of a row, the places of all such rows in {@link #values}. */
  private final Map<List<String>, List<Integer>> places = new HashMap<>();

  /**
   * Null unless these are the rows of one plain {@code Parameterized}, and all are plain values.
   */
  private @Nullable List<List<@Nullable Object>> plain;

  /** Whether a scope has made exactly the same rows again. */
  private boolean isSteady;

  private ParameterRows() {}

  static ParameterRows of(Runner delegate) {
    ParameterRows rows = new ParameterRows();
    rows.plain = delegate.getClass() == Parameterized.class ? new ArrayList<>() : null;
    rows.add(delegate);
    return rows;
  }

  private void add(Object runner) {
    if (runner instanceof Suite && Internals.field(runner, "runners") instanceof List<?> children) {
      children.forEach(this::add);
    } else if (runner instanceof BlockJUnit4ClassRunnerWithParameters row
        && Internals.field(row, "parameters") instanceof Object[] parameters) {
      List<String> key =
          List.of(row.getTestClass().getName(), String.valueOf(Internals.field(row, "name")));
      places.computeIfAbsent(key, name -> new ArrayList<>()).add(values.size());
      values.add(RowValues.of(parameters));
      if (plain != null
          && row.getClass() == BlockJUnit4ClassRunnerWithParameters.class
          && Stream.of(parameters).allMatch(RowValues::isPlain)) {
        plain.add(Arrays.asList(parameters.clone()));
        return;
      }
    }
    plain = runner.getClass() == Parameterized.class ? plain : null;
  }

  private static List<String> keyOf(TestNode test) {
    return List.of(
        test.owner.getName(), Objects.requireNonNull(test.parent).label.getDisplayName());
  }

  /** Throws if a row of these tests now holds what another first did. */
  void confirm(Runner delegate, List<TestNode> tests) {
    if (values.isEmpty()) {
      return;
    }
    ParameterRows later = of(delegate);
    for (List<String> key : tests.stream().map(ParameterRows::keyOf).distinct().toList()) {
      List<Integer> first = places.getOrDefault(key, List.of());
      List<Integer> now = later.places.getOrDefault(key, List.of());
      for (int i = 0; i < Math.min(first.size(), now.size()); i++) {
        if (later.values.get(now.get(i)).movedFrom(values, first.get(i)) >= 0) {
          throw changed(key.get(0), "row " + key.get(1) + " later held what another first did");
        }
      }
    }
    if (later.values.size() != values.size()) {
      throw changed(
          tests.get(0).owner.getName(),
          "there were first " + values.size() + " rows, and later " + later.values.size());
    }
    isSteady = later.values.equals(values);
  }

  private static MisuseException changed(String testClass, String how) {
    return new MisuseException(
        "The parameters of "
            + testClass
            + " changed between reads: "
            + how
            + ". Each scope lists the tests again.\n"
            + "Make them give the same rows in the same order (no clock, random values or HashSet order), or use per = CLASS.");
  }

  /**
   * A runner with this test's row alone; null if the delegate must make them all. Making many rows
   * for each of them would take quadratic time.
   */
  @Nullable Runner runnerOfOneRow(TestNode test, TestScope scope) throws InitializationError {
    if (plain == null || !isSteady || values.size() <= FEW || places.size() != values.size()) {
      return null;
    }
    TestNode row = Objects.requireNonNull(test.parent);
    Class<?> twin = scope.twinOf(test.owner);
    Runner ofRow =
        new BlockJUnit4ClassRunnerWithParameters(
            new TestWithParameters(
                row.label.getDisplayName(), new TestClass(twin), plain.get(row.index)));
    return new Suite(twin, List.of(ofRow)) {};
  }
}
