package io.deepmock.internal.plan;

import io.deepmock.internal.classpath.IsolationPolicy;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.Project;
import io.deepmock.internal.rewrite.HookPlan;
import io.deepmock.internal.spi.UserLine;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a scope's plan. The tests of one root share a plan, so that their classes are rewritten
 * once. A test that leads to anything in doubt gets every hook instead.
 */
public final class Planner {
  private final Blueprint blueprint;
  private final Project project;
  private final List<Survey> surveys = new ArrayList<>();

  /**
   * Who will use a scope.
   *
   * @param classes the test's class first, then others whose code will get the scope
   * @param services the types whose providers a framework will give the scope to
   * @param wasAskedFor false for a scope that a test has only because its whole suite is isolated
   */
  public record Users(List<String> classes, List<String> services, boolean wasAskedFor) {}

  private Planner(Blueprint blueprint) {
    this.blueprint = blueprint;
    project = blueprint.project;
  }

  /** {@code keysByMethod} has what those methods of the scope need that name no member. */
  public static HookPlan plan(
      Blueprint blueprint, Users users, Function<String, Set<String>> keysByMethod) {
    return blueprint.derive(
        List.of(users.classes(), users.services(), users.wasAskedFor()),
        () -> {
          try {
            return new Planner(blueprint).make(users, keysByMethod);
          } catch (IOException unreadable) {
            return HookPlan.EVERY;
          }
        });
  }

  private HookPlan make(Users users, Function<String, Set<String>> keysByMethod)
      throws IOException {
    List<String> starts = new ArrayList<>(users.classes());
    for (String service : users.services()) {
      project.classPath.providersOf(service).stream()
          .filter(name -> !Survey.isUnrelated(name))
          .forEach(starts::add);
    }
    boolean isInDoubt = false;
    boolean loadsByName = !blueprint.roots().isEmpty();
    for (String start : starts) {
      Survey survey = surveyOf(start);
      isInDoubt |= survey != null && survey.isInDoubt(start);
      loadsByName |= survey != null && survey.loadsByName(start);
    }
    if (loadsByName) {
      Stream.concat(blueprint.roots().stream(), project.classPath.directories().stream())
          .map(root -> Survey.of(project, root))
          .filter(survey -> !surveys.contains(survey))
          .forEachOrdered(surveys::add);
      isInDoubt |= surveys.stream().anyMatch(Survey::hasAnyDoubt);
    }
    boolean usesApi = users.wasAskedFor();
    for (Survey survey : surveys) {
      usesApi |= survey.needs.usesApi;
    }

    if (!usesApi) {
      return HookPlan.NONE;
    }
    return isInDoubt
        ? HookPlan.EVERY
        : project.derive(List.copyOf(surveys), HookPlan.class, () -> join(keysByMethod));
  }

  /** Null for a class that is deepmock's, or has no file. */
  private @Nullable Survey surveyOf(String className) {
    for (Survey survey : surveys) {
      if (survey.reaches(className)) {
        return survey;
      }
    }
    ClassModel model = blueprint.any(className);
    if (model == null || IsolationPolicy.isDeepmock(model.source)) {
      return null;
    }
    Survey survey = Survey.of(project, model.source.root);
    surveys.add(survey);
    return survey;
  }

  private HookPlan join(Function<String, Set<String>> keysByMethod) {
    Set<String> keys = new HashSet<>();
    for (Survey survey : surveys) {
      keys.addAll(survey.needs.keys);
      for (String method : survey.needs.methods) {
        keys.addAll(keysByMethod.apply(method));
      }
    }
    return HookPlan.of(keys);
  }

  /**
   * The isolated classes that may hand a body's scope on: those that are calling, and those of the
   * objects that the body holds.
   */
  public static List<String> around(Object body, Blueprint blueprint) {
    Set<String> names = new LinkedHashSet<>();
    for (Field field : body.getClass().getDeclaredFields()) {
      try {
        Object held =
            Modifier.isStatic(field.getModifiers()) || !field.trySetAccessible()
                ? null
                : field.get(body);
        for (Object one :
            held instanceof Object[] several
                ? Arrays.asList(several)
                : Collections.singleton(held)) {
          if (one != null) {
            names.add(ClassModel.holderOf(one.getClass()));
          }
        }
      } catch (IllegalAccessException e) {
        throw new LinkageError(field + " is accessible", e);
      }
    }
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      names.add(frame.getClassName());
    }
    names.removeIf(
        name ->
            name.charAt(0) == '['
                || UserLine.isInternal(name)
                || Survey.isUnrelated(name)
                || !blueprint.isIsolated(name));
    return List.copyOf(names);
  }

  /**
   * The members whose calls these tests may ask about, by {@linkplain Site#key() key}. Targets name
   * them, in the tests' own classes, in their superclasses, and in the helpers that they use.
   */
  public static Map<String, List<Site>> questionsOf(
      Blueprint blueprint, List<Class<?>> testClasses) {
    Set<String> starts = new TreeSet<>();
    for (Class<?> test : testClasses) {
      for (Class<?> type = test; type != null; type = type.getSuperclass()) {
        starts.add(ClassModel.holderOf(type));
      }
    }
    return blueprint.derive(starts, () -> new Planner(blueprint).questionsFrom(starts));
  }

  private Map<String, List<Site>> questionsFrom(Set<String> starts) {
    Map<String, List<Site>> byKey = new HashMap<>();
    Set<String> seen = new HashSet<>(starts);
    Deque<String> open = new ArrayDeque<>(starts);
    while (!open.isEmpty()) {
      String name = open.remove();
      ClassModel model = blueprint.isolated(name);
      try {
        if (model != null && (starts.contains(name) || model.mentions("io/deepmock/"))) {
          for (Site site : ApiUse.of(project, model).questions) {
            byKey.computeIfAbsent(site.key(), key -> new ArrayList<>()).add(site);
          }
          for (String other : model.namedClasses()) {
            if (seen.add(other)) {
              open.add(other);
            }
          }
        }
      } catch (IllegalArgumentException unreadable) {
        // That is an error only if the class is used, and loading it will then say so.
      }
    }
    return byKey;
  }
}
