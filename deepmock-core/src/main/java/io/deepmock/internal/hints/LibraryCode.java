package io.deepmock.internal.hints;

import io.deepmock.internal.bytecode.CodeUses;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.classpath.Library;
import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.ScopeLoader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows calls, by their bytecode, from a scope's own classes into the shared libraries that it
 * has used.
 */
final class LibraryCode {
  /**
   * These read the environment and the clock for their own ends, and isolating them cures nothing.
   */
  private static final List<String> TEST_TOOLS =
      List.of(
          "org.junit.",
          "junit.",
          "org.assertj.",
          "org.opentest4j.",
          "org.hamcrest.",
          "org.mockito.",
          "org.powermock.",
          "org.testng.",
          "org.jacoco.",
          "io.deepmock.");

  private static final int MAX_METHODS = 20_000;

  private final ScopeLoader loader;
  private final Blueprint blueprint;
  private final Predicate<String> isInside;

  /**
   * A method that can be reached.
   *
   * @param way the libraries' classes that a call passes through to get here; empty in isolated
   *     code
   */
  record Step(Ref method, CodeUses uses, List<String> way, int depth) {}

  /** The classes that pass {@code isInside} count as the scope's own, and not as a library's. */
  LibraryCode(ScopeLoader loader, Predicate<String> isInside) {
    this.isInside = isInside;
    this.loader = loader;
    blueprint = loader.blueprint();
  }

  /** Null for a class that is isolated, absent, the JDK's or a test tool's. */
  @Nullable Library libraryOf(String className) {
    ClassModel model =
        className.startsWith("[")
                || TEST_TOOLS.stream().anyMatch(className::startsWith)
                || isInside.test(className)
            ? null
            : blueprint.any(className);
    return model == null ? null : Library.at(model.source.root);
  }

  /** The libraries on a step's way, in order. */
  List<Library> librariesOf(Step step) {
    return step.way().stream().map(this::libraryOf).filter(Objects::nonNull).distinct().toList();
  }

  /** The isolated classes that the scope has loaded. */
  List<ClassModel> ownClasses() {
    return loader.askedFor().stream()
        .filter(isInside)
        .sorted()
        .map(blueprint::isolated)
        .filter(Objects::nonNull)
        .toList();
  }

  /** All that the scope's classes can reach within so many calls, the nearest first. */
  List<Step> fromEverywhere(int maxDepth) {
    List<Ref> starts = new ArrayList<>();
    for (ClassModel model : ownClasses()) {
      model
          .summary()
          .entries
          .forEach(
              entry -> starts.add(new Ref(model.name, entry.name(), entry.descriptor(), false)));
    }
    return from(starts, maxDepth);
  }

  List<Step> from(List<Ref> starts, int maxDepth) {
    List<Step> steps = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    starts.forEach(start -> visit(start.owner(), start, List.of(), 0, steps, seen));
    for (int i = 0; i < steps.size() && steps.size() < MAX_METHODS; i++) {
      Step step = steps.get(i);
      for (Ref used : step.depth() < maxDepth ? step.uses().members() : List.<Ref>of()) {
        // A class that the scope never asked for belongs to code that did not run.
        if (!step.way().isEmpty() || loader.askedFor().contains(used.owner())) {
          follow(used, step, steps, seen);
        }
      }
    }
    return steps;
  }

  private void follow(Ref used, Step from, List<Step> steps, Set<String> seen) {
    Library library = libraryOf(used.owner());
    if (library == null) {
      if (from.way().isEmpty() && isInside.test(used.owner())) {
        visit(used.owner(), used, List.of(), 0, steps, seen);
      }
      return;
    }
    List<String> way =
        Stream.concat(from.way().stream(), Stream.of(used.owner())).distinct().toList();
    Ref member =
        used.descriptor().startsWith("(") ? used : new Ref(used.owner(), "<clinit>", "()V", false);
    visit(used.owner(), member, way, from.depth() + 1, steps, seen);
    for (String subtype :
        member.name().startsWith("<") ? List.<String>of() : library.subtypesOf(used.owner())) {
      visit(subtype, member, way, from.depth() + 1, steps, seen);
    }
  }

  /** Adds the code that this class has for the method, its own or inherited. */
  private void visit(
      String className,
      Ref method,
      List<String> way,
      int depth,
      List<Step> steps,
      Set<String> seen) {
    String signature = method.name() + method.descriptor();
    ClassModel model = blueprint.any(className);
    try {
      while (model != null && seen.add(model.name + "." + signature)) {
        ClassModel type = model;
        CodeUses uses =
            blueprint.derive("uses " + type.name, () -> CodeUses.in(type.bytes())).get(signature);
        if (uses != null) {
          steps.add(
              new Step(
                  new Ref(type.name, method.name(), method.descriptor(), false), uses, way, depth));
          return;
        }
        model =
            method.name().startsWith("<") || type.summary().supertypes.isEmpty()
                ? null
                : blueprint.any(type.summary().supertypes.get(0));
      }
    } catch (IllegalArgumentException unreadable) {
      // A hint is no reason to fail on a class that the test never loaded.
    }
  }
}
