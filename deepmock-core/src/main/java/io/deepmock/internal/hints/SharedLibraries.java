package io.deepmock.internal.hints;

import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.classpath.ClassIndex;
import io.deepmock.internal.classpath.Library;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Member;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Works out where a shared library stands between a test and its scope, and which setting cures
 * that.
 */
public final class SharedLibraries {
  /** How many calls deep to look into libraries. Further in, nearly all of them use everything. */
  private static final int FAR = 8;

  private static final int NEAR = 4;
  private static final int MAX_PER_KIND = 3;

  /** These ask their own loader for a class before they ask the thread's. */
  private static final Predicate<String> PREFERS_OWN_LOADER =
      Pattern.compile("(org\\.hibernate|io\\.micronaut)\\..*").asMatchPredicate();

  private final ScopeLoader loader;
  private final LibraryCode code;

  public SharedLibraries(ScopeLoader loader) {
    this.loader = loader;
    code = new LibraryCode(loader, loader.blueprint()::isIsolated);
  }

  /**
   * The hints for this scope.
   *
   * @param repeated the methods that an earlier scope of the same test class has run too
   * @param sawRealClass whether a failure shows that a real class was used in place of the scope's
   */
  public List<String> hints(List<Unseen> changes, List<Ref> repeated, boolean sawRealClass) {
    List<String> hints = new ArrayList<>(new ConfiguredClasses(loader, code).hints());
    // A library without hooks has the scope's classes and state, but sees no more patches than a
    // shared one.
    LibraryCode unhooked = new LibraryCode(loader, loader.classes()::takesPatches);
    List<LibraryCode.Step> blind = changes.isEmpty() ? List.of() : unhooked.fromEverywhere(FAR);
    for (Unseen change : changes) {
      addUsers(unhooked, blind, change.readBy(), FAR, "does not see " + change.what(), hints);
    }
    List<LibraryCode.Step> steps = code.fromEverywhere(sawRealClass ? FAR : NEAR);
    int before = hints.size();
    String loadsReal = "may load the real classes by name, and not the scope's";
    addUsers(
        code,
        steps,
        ref -> ref.is("java.io.ObjectInputStream", "readObject"),
        sawRealClass ? FAR : NEAR,
        loadsReal,
        hints);
    if (sawRealClass && hints.size() == before) {
      addUsers(
          code,
          steps,
          ref ->
              ref.is("java.lang.Class", "forName") || ref.is("java.lang.ClassLoader", "loadClass"),
          FAR,
          loadsReal,
          hints);
    }
    addKeepers(code.from(repeated, NEAR), hints);
    return hints;
  }

  /**
   * The hint for a library that took a real class for the scope's, in the failure or before it.
   *
   * @param sawRealClass whether the failure shows that
   */
  public List<String> hintsOfTwins(Throwable failure, boolean sawRealClass) {
    List<Throwable> causes =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(FAR).toList();
    Stream<String> throwers =
        Stream.of(causes.get(causes.size() - 1).getStackTrace())
            .map(StackTraceElement::getClassName)
            .takeWhile(name -> !loader.blueprint().isIsolated(name));
    Stream<String> suspects =
        sawRealClass
            ? Stream.concat(loader.askedFor().stream().filter(PREFERS_OWN_LOADER), throwers)
            : causes.stream().anyMatch(this::namesIsolatedClass)
                ? throwers.filter(PREFERS_OWN_LOADER)
                : Stream.empty();
    return suspects
        .flatMap(
            name ->
                Stream.ofNullable(code.libraryOf(name))
                    .map(
                        library ->
                            library
                                + " is shared, and may have found the real class by its name, and not the scope's."
                                + Cures.isolate(
                                    List.of(library), top -> name.startsWith(top + "."))))
        .limit(1)
        .toList();
  }

  private boolean namesIsolatedClass(Throwable failure) {
    return Stream.of(String.valueOf(failure.getMessage()).split("[^\\w.$]+"))
        .anyMatch(
            word ->
                word.contains(".")
                    && loader.askedFor().contains(word)
                    && loader.blueprint().isIsolated(word));
  }

  private static void addUsers(
      LibraryCode code,
      List<LibraryCode.Step> steps,
      Predicate<Ref> members,
      int depth,
      String effect,
      List<String> hints) {
    Set<Library> named = new HashSet<>();
    for (LibraryCode.Step step : steps) {
      Ref used =
          step.way().isEmpty() || step.depth() > depth
              ? null
              : step.uses().members().stream().filter(members).findFirst().orElse(null);
      List<Library> way = used == null ? List.of() : code.librariesOf(step);
      if (used != null && named.size() < MAX_PER_KIND && named.add(way.get(0))) {
        hints.add(
            way.get(way.size() - 1)
                + " is shared, so it "
                + effect
                + ": "
                + step.method().owner()
                + "."
                + step.method().name()
                + " uses "
                + Member.simpleName(used.owner())
                + "."
                + used.name()
                + "."
                + Cures.isolate(
                    way,
                    name -> step.way().stream().anyMatch(type -> type.startsWith(name + "."))));
      }
    }
  }

  /** The libraries that may still hold what the repeated methods gave them the time before. */
  private void addKeepers(List<LibraryCode.Step> steps, List<String> hints) {
    Set<Library> keepers = new LinkedHashSet<>();
    if (steps.stream()
        .flatMap(step -> step.uses().members().stream())
        .anyMatch(ref -> ref.owner().matches("javax?\\.sql\\..*"))) {
      keepers.addAll(databases());
    }
    for (LibraryCode.Step step : keepers.isEmpty() ? steps : List.<LibraryCode.Step>of()) {
      if (!step.way().isEmpty() && step.uses().members().stream().anyMatch(this::mayHoldState)) {
        keepers.add(code.librariesOf(step).get(0));
      }
    }
    if (!keepers.isEmpty()) {
      hints.add(
          Cures.names(keepers.stream().limit(MAX_PER_KIND).toList())
              + " is shared, so it still has what @BeforeAll or the class's set-up gave it in the scope of an earlier test."
              + "\n  Run that once for the class: @IsolatedMocks(per = CLASS).");
    }
  }

  private boolean mayHoldState(Ref member) {
    return member.descriptor().startsWith("L")
        && !member.descriptor().equals("Ljava/lang/String;")
        && code.libraryOf(member.owner()) != null;
  }

  /** The shared JDBC drivers; of several, those whose database lives in this JVM. */
  private List<Library> databases() {
    List<String> drivers =
        ClassIndex.providers(loader.getParent()).getOrDefault("java.sql.Driver", List.of());
    List<String> embedded =
        drivers.stream()
            .filter(name -> name.matches(".*\\.(h2|hsqldb|derby|sqlite|duckdb)\\..*"))
            .toList();
    return (embedded.isEmpty() ? drivers : embedded)
        .stream().map(code::libraryOf).filter(Objects::nonNull).distinct().toList();
  }
}
