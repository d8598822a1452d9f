package io.deepmock.junit.internal.descriptor;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.WithoutIsolation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * A class or method that Jupiter discovered, with the scope that it asks for. What is in a class
 * template is planned once, for all its rows.
 */
public final class Planned {
  /** The test class and those around it, outermost first. */
  public final List<Class<?>> classes;

  /** Null for a class. */
  public final @Nullable Method method;

  /** Null for a plain test or class. */
  public final @Nullable ScopeOptions isolation;

  public final UniqueId.Segment segment;

  /** What annotations alone ask for, which is what an exempt class keeps. */
  private final @Nullable ScopeOptions annotated;

  private final @Nullable Planned parent;

  /** There are several if rows of a class template around it were selected by id. */
  private final List<TestDescriptor> originals = new ArrayList<>();

  private final Map<UniqueId.Segment, Planned> members = new LinkedHashMap<>();

  private Planned(
      TestDescriptor original, @Nullable Planned parent, @Nullable ScopeOptions inherited) {
    this.parent = parent;
    segment = original.getUniqueId().getLastSegment();
    List<Class<?>> around = new ArrayList<>(parent == null ? List.of() : parent.classes);
    TestSource source = original.getSource().orElseThrow();
    method = source instanceof MethodSource known ? known.getJavaMethod() : null;
    if (source instanceof ClassSource known) {
      around.add(known.getJavaClass());
    }
    classes = List.copyOf(around);
    AnnotatedElement element = method == null ? classes.get(classes.size() - 1) : method;
    annotated = optionsOf(element, parent == null ? null : parent.annotated);
    isolation = isExempt(element) ? annotated : optionsOf(element, inherited);
  }

  /** Also by name: a framework may have loaded the test with its own copy of the annotation. */
  public static boolean isExempt(AnnotatedElement element) {
    return AnnotationSupport.isAnnotated(element, WithoutIsolation.class)
        || Stream.of(element.getAnnotations())
            .flatMap(
                own ->
                    Stream.concat(Stream.of(own), Stream.of(own.annotationType().getAnnotations())))
            .anyMatch(it -> it.annotationType().getName().equals(WithoutIsolation.class.getName()));
  }

  private static @Nullable ScopeOptions optionsOf(
      AnnotatedElement element, @Nullable ScopeOptions around) {
    IsolatedMocks own = AnnotationSupport.findAnnotation(element, IsolatedMocks.class).orElse(null);
    return own == null ? around : Objects.requireNonNullElse(around, ScopeOptions.NONE).and(own);
  }

  /** Plans a top-level class, with all that is in it. */
  public static Planned of(TestDescriptor topLevel, @Nullable ScopeOptions everywhere) {
    Planned planned = new Planned(topLevel, null, everywhere);
    planned.originals.add(topLevel);
    planned.addMembers(topLevel);
    return planned;
  }

  /** Rows that a selector picked out are left out here: {@link Selection} knows them. */
  private void addMembers(TestDescriptor container) {
    for (TestDescriptor child : container.getChildren()) {
      UniqueId.Segment last = child.getUniqueId().getLastSegment();
      if (Ids.isDynamic(last)) {
        addMembers(child);
      } else {
        Planned member = members.computeIfAbsent(last, key -> new Planned(child, this, isolation));
        member.originals.add(child);
        member.addMembers(child);
      }
    }
  }

  /** Drops what the Launcher's filters removed, and returns whether any test is left. */
  public boolean survivesFilters() {
    members.values().removeIf(member -> !member.survivesFilters());
    return originals.stream().anyMatch(original -> original.getParent().isPresent())
        && (method != null || !members.isEmpty());
  }

  /** Removes what is not planned from another discovery of this class. */
  public void trim(TestDescriptor twin) {
    for (TestDescriptor child : List.copyOf(twin.getChildren())) {
      Planned member = members.get(child.getUniqueId().getLastSegment());
      if (member == null) {
        twin.removeChild(child);
      } else {
        member.trim(child);
      }
    }
  }

  /** Whether this is a class template, or has one in it. */
  public boolean hasClassTemplate() {
    return Ids.isClassTemplate(segment)
        || members.values().stream().anyMatch(Planned::hasClassTemplate);
  }

  public Planned topLevel() {
    return parent == null ? this : parent.topLevel();
  }

  public List<Planned> members() {
    return List.copyOf(members.values());
  }

  /** The methods in this class, at any depth, or this method itself. */
  public Stream<Planned> methods() {
    return method != null ? Stream.of(this) : members.values().stream().flatMap(Planned::methods);
  }

  public String displayName() {
    return originals.get(0).getDisplayName();
  }

  /** Jupiter's own descriptor, which knows the execution mode and the locks. */
  public Node<?> node() {
    return (Node<?>) originals.get(0);
  }
}
