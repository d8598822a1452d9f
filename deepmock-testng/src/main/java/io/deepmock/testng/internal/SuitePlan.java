package io.deepmock.testng.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.testng.IsolatedClass;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.testng.xml.XmlClass;
import org.testng.xml.XmlSuite;
import org.testng.xml.XmlTest;

/** Opens the scopes of one TestNG run, and puts their copies of the classes into its suites. */
final class SuitePlan {
  final List<ClassScope> scopes = new CopyOnWriteArrayList<>();

  private final List<ScopeSource> sources =
      ServiceLoader.load(ScopeSource.class, SuitePlan.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
  private final Map<XmlClass, Class<?>> originals = new IdentityHashMap<>();

  private final Map<Class<?>, List<Class<?>>> dependents = new HashMap<>();

  @IsolatedClass(restoreJvm = true)
  private interface WholeSuite {}

  void add(XmlSuite suite) {
    suite.getTests().forEach(this::add);
    suite.getChildSuites().forEach(this::add);
  }

  private void add(XmlTest test) {
    boolean isolatesAll = isolatesAll(test);
    List<XmlClass> scanned =
        Stream.concat(test.getSuite().getXmlPackages().stream(), test.getXmlPackages().stream())
            .flatMap(inPackage -> inPackage.getXmlClasses().stream())
            .toList();
    // A package keeps the entries that it has found, so one that each <test> inherits has one
    // scope.
    List<XmlClass> entries =
        Stream.concat(test.getXmlClasses().stream(), scanned.stream())
            .filter(entry -> !originals.containsKey(entry))
            .toList();
    List<Class<?>> classes =
        entries.stream()
            .<Class<?>>map(entry -> TestClasses.real(entry.getSupportClass()))
            .filter(TestClasses::concernsTestNg)
            .distinct()
            .toList();
    Map<Class<?>, ClassScope> byClass = new HashMap<>();
    for (Class<?> type : classes) {
      List<Class<?>> together = withDependents(type);
      boolean isDependent =
          classes.stream()
              .anyMatch(
                  other ->
                      other != type
                          && !together.contains(other)
                          && dependents(other).contains(type)
                          && isWanted(withDependents(other), isolatesAll));
      if (!isDependent && !byClass.containsKey(type) && isWanted(together, isolatesAll)) {
        ClassScope scope = open(together, isolatesAll);
        together.forEach(member -> byClass.putIfAbsent(member, scope));
      }
    }
    for (XmlClass entry : entries) {
      Class<?> real = TestClasses.real(entry.getSupportClass());
      ClassScope scope = byClass.get(real);
      if (scope != null) {
        originals.put(entry, entry.getSupportClass());
        entry.setClass(scope.twinOf(real));
      }
    }
  }

  /**
   * TestNG finds these through the class itself: its member classes, and what its factories make.
   */
  private List<Class<?>> dependents(Class<?> type) {
    return dependents.computeIfAbsent(
        type,
        key ->
            Stream.concat(
                    Stream.of(type.getDeclaredClasses())
                        .filter(
                            member ->
                                Modifier.isPublic(member.getModifiers())
                                    && TestClasses.concernsTestNg(member)),
                    TestClasses.productsOf(type).stream())
                .toList());
  }

  private List<Class<?>> withDependents(Class<?> type) {
    return Stream.concat(Stream.of(type), dependents(type).stream()).toList();
  }

  private boolean isWanted(List<Class<?>> together, boolean isolatesAll) {
    return (isolatesAll && !TestClasses.isExempt(together.get(0)))
        || together.stream().anyMatch(this::asksForScope);
  }

  boolean asksForScope(Class<?> type) {
    return TestClasses.find(type, IsolatedClass.class) != null
        || sources.stream().anyMatch(source -> source.takes(type));
  }

  static boolean isolatesAll(XmlTest test) {
    String value =
        Objects.requireNonNullElse(
            test.getParameter(TestScope.SUITE_SETTING),
            System.getProperty(TestScope.SUITE_SETTING, "none"));
    return switch (value.strip().toLowerCase(Locale.ROOT)) {
      case "none" -> false;
      case "class" -> true;
      case "test" ->
          throw new MisuseException(
              TestScope.SUITE_SETTING
                  + " = test cannot hold on TestNG, which makes one object for all the tests of a class, and so gives them one scope.\nWrite class. For a scope of one test, use MockScope.run in it.");
      default ->
          throw new MisuseException(
              "\""
                  + value
                  + "\" is not a value for "
                  + TestScope.SUITE_SETTING
                  + ".\nWrite class or none.");
    };
  }

  private ClassScope open(List<Class<?>> together, boolean isolatesAll) {
    Class<?> asking =
        together.stream().filter(this::asksForScope).findFirst().orElse(together.get(0));
    IsolatedClass own = TestClasses.find(asking, IsolatedClass.class);
    ScopeOptions options =
        isolatesAll
            ? ScopeOptions.NONE.and(WholeSuite.class.getAnnotation(IsolatedClass.class)).unasked()
            : ScopeOptions.NONE;
    options = own == null ? options : options.and(own);
    ScopeSource source =
        sources.stream().filter(each -> each.takes(asking)).findFirst().orElse(null);
    ClassScope scope =
        new ClassScope(
            source == null ? TestScope.open(options, together) : source.open(options, asking),
            together,
            own,
            source,
            scopes);
    scopes.add(scope);
    scope.setUp();
    return scope;
  }

  /** Null for a class that is not isolated. */
  @Nullable ClassScope scopeOf(Class<?> type) {
    return scopes.stream().filter(scope -> scope.defined(type)).findFirst().orElse(null);
  }

  /** Leaves the suites as they were, since a program may run them again. */
  void restore() {
    originals.forEach(XmlClass::setClass);
    originals.clear();
    scopes.clear();
  }
}
