package io.deepmock.junit.internal.descriptor;

import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.junit.IsolatedMocks;
import io.deepmock.junit.WithoutIsolation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource;
import org.junit.platform.engine.support.hierarchical.Node;

/** The mirror of a discovered class or method, with what it takes to find and run it again. */
public final class Discovered extends Mirror {
  /** The test class and those around it, outermost first. */
  public final List<Class<?>> classes;

  /** Null for a class. */
  public final @Nullable Method method;

  /** Null for a plain test or class. */
  public final @Nullable ScopeOptions isolation;

  /** What annotations alone ask for, which is what an exempt class keeps. */
  private final @Nullable ScopeOptions annotated;

  private final Node<?> original;
  private final Map<UniqueId, Discovered> byId = new HashMap<>();
  private final List<Discovered> perRow = new ArrayList<>();

  private Discovered(
      UniqueId id,
      TestDescriptor original,
      @Nullable Discovered parent,
      @Nullable ScopeOptions inherited) {
    super(id, original, original.getSource().orElse(null));
    this.original = (Node<?>) original;
    List<Class<?>> around = new ArrayList<>(parent == null ? List.of() : parent.classes);
    TestSource source = original.getSource().orElseThrow();
    method = source instanceof MethodSource known ? known.getJavaMethod() : null;
    if (source instanceof ClassSource known) {
      around.add(known.getJavaClass());
    }
    classes = List.copyOf(around);
    AnnotatedElement element = method == null ? classes.get(classes.size() - 1) : method;
    annotated = optionsOf(element, parent == null ? null : parent.annotated);
    isolation =
        AnnotationSupport.isAnnotated(element, WithoutIsolation.class)
            ? annotated
            : optionsOf(element, inherited);
  }

  /** Null if neither the element nor anything around it is annotated. */
  public static @Nullable ScopeOptions optionsOf(
      AnnotatedElement element, @Nullable ScopeOptions around) {
    IsolatedMocks own = AnnotationSupport.findAnnotation(element, IsolatedMocks.class).orElse(null);
    return own == null ? around : Objects.requireNonNullElse(around, ScopeOptions.NONE).and(own);
  }

  /** Mirrors a top-level class, with all that is in it. */
  public static Discovered mirror(TestDescriptor topLevel, @Nullable ScopeOptions everywhere) {
    Discovered mirror = new Discovered(topLevel.getUniqueId(), topLevel, null, everywhere);
    mirror.addMirrorsOfChildren(topLevel);
    return mirror;
  }

  /** Rows that a selector picked out are left out here: {@link Selection} knows them. */
  private void addMirrorsOfChildren(TestDescriptor parent) {
    for (TestDescriptor child : parent.getChildren()) {
      UniqueId.Segment segment = child.getUniqueId().getLastSegment();
      if (Ids.isDynamic(segment)) {
        addMirrorsOfChildren(child);
        continue;
      }
      UniqueId id = getUniqueId().append(segment);
      Discovered mirror =
          byId.computeIfAbsent(id, key -> new Discovered(id, child, this, isolation));
      addChild(mirror);
      mirror.addMirrorsOfChildren(child);
    }
  }

  /** The children, also those of a class template, which tools see only under its rows. */
  public List<Discovered> members() {
    return perRow.isEmpty()
        ? getChildren().stream()
            .filter(Discovered.class::isInstance)
            .map(Discovered.class::cast)
            .toList()
        : perRow;
  }

  /** The methods in this class, at any depth, or this method itself. */
  public Stream<Discovered> methods() {
    return method != null ? Stream.of(this) : members().stream().flatMap(Discovered::methods);
  }

  public Node.ExecutionMode executionMode() {
    return original.getExecutionMode();
  }

  public Set<ExclusiveResource> ownResources() {
    return original.getExclusiveResources();
  }

  public Stream<ExclusiveResource> allResources() {
    return Stream.concat(
        ownResources().stream(), members().stream().flatMap(Discovered::allResources));
  }

  @Override
  public boolean mayRegisterTests() {
    return method == null ? !perRow.isEmpty() : Ids.registersTests(getUniqueId());
  }

  /**
   * Filters have seen a class template's methods by now. As in Jupiter, they then leave the plan.
   */
  @Override
  public void prune() {
    if (Ids.isClassTemplate(getUniqueId()) && perRow.isEmpty()) {
      List.copyOf(getChildren()).forEach(child -> child.accept(TestDescriptor::prune));
      List<Discovered> members = members();
      members.forEach(this::removeChild);
      perRow.addAll(members);
    }
    super.prune();
  }
}
