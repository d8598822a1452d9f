package io.deepmock.powermock.internal;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.Redirection;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.powermock.api.extension.listener.AnnotationEnabler;
import org.powermock.core.classloader.annotations.MockPolicy;
import org.powermock.core.classloader.annotations.PowerMockIgnore;
import org.powermock.core.classloader.annotations.PowerMockListener;
import org.powermock.core.classloader.annotations.PrepareEverythingForTest;
import org.powermock.core.classloader.annotations.PrepareForTest;
import org.powermock.core.classloader.annotations.PrepareOnlyThisForTest;
import org.powermock.core.classloader.annotations.SuppressStaticInitializationFor;
import org.powermock.core.classloader.annotations.UseClassPathAdjuster;

/** What PowerMock's annotations ask for, on a test class or on one of its methods. */
public final class Preparation {
  private static final List<Class<? extends Annotation>> PREPARING =
      List.of(PrepareForTest.class, PrepareOnlyThisForTest.class, PrepareEverythingForTest.class);

  /**
   * PowerMock loads Mockito again for each class too, which is most of its cost, and cures nothing.
   */
  private static final List<String> TEST_TOOLS =
      List.of(
          "org.mockito.*",
          "net.bytebuddy.*",
          "org.objenesis.*",
          "org.junit.*",
          "junit.*",
          "org.hamcrest.*",
          "org.assertj.*",
          "org.testng.*",
          "org.pitest.*",
          "org.apache.maven.surefire.*");

  final Class<?> testClass;
  final List<String> prepared = new ArrayList<>();
  final List<String> uninitialized = new ArrayList<>();
  final List<String> shared = new ArrayList<>(TEST_TOOLS);

  /** A method's own annotation takes the place of its class's. */
  Preparation(Class<?> testClass, @Nullable Method test) {
    this.testClass = testClass;
    refuseWhatIsNotOffered(testClass);
    List<AnnotatedElement> classes = new ArrayList<>();
    addWithSupertypes(testClass, classes);
    for (AnnotatedElement element :
        test != null && prepares(test) ? List.<AnnotatedElement>of(test) : classes) {
      addPrepared(element);
    }
    for (AnnotatedElement element :
        test != null && test.isAnnotationPresent(SuppressStaticInitializationFor.class)
            ? List.<AnnotatedElement>of(test)
            : classes) {
      Optional.ofNullable(element.getAnnotation(SuppressStaticInitializationFor.class))
          .ifPresent(found -> Collections.addAll(uninitialized, found.value()));
    }
    uninitialized.removeIf(String::isEmpty);
    prepared.addAll(uninitialized);
    // Under PowerMock, what one method suppresses stays suppressed wherever its class is prepared.
    Predicate<String> isPrepared = Redirection.wildcards(prepared);
    Stream.of(testClass.getMethods())
        .map(method -> method.getAnnotation(SuppressStaticInitializationFor.class))
        .filter(Objects::nonNull)
        .flatMap(found -> Stream.of(found.value()))
        .filter(isPrepared)
        .forEach(uninitialized::add);
    List<PowerMockIgnore> ignores =
        Stream.concat(classes.stream(), Stream.ofNullable(test))
            .map(element -> element.getAnnotation(PowerMockIgnore.class))
            .filter(Objects::nonNull)
            .toList();
    ignores.forEach(ignore -> Collections.addAll(shared, ignore.value()));
    ConfigurationFile configuration = new ConfigurationFile(testClass.getClassLoader());
    configuration.warnIfItChoosesAMockMaker();
    if (ignores.stream().allMatch(PowerMockIgnore::globalIgnore)) {
      shared.addAll(configuration.globallyIgnored());
    }
  }

  /** The names to share. A class that is prepared by name is not, whichever pattern ignores it. */
  List<String> toShare() {
    Predicate<String> isIgnored =
        Redirection.wildcards(shared).and(Redirection.wildcards(TEST_TOOLS).negate());
    return Stream.concat(
            shared.stream(),
            prepared.stream()
                .filter(name -> !name.equals("*") && isIgnored.test(name))
                .map(name -> "!" + name))
        .toList();
  }

  /** What the class and all its methods ask for, together. */
  static Preparation forOneObject(Class<?> testClass) {
    Preparation all = new Preparation(testClass, null);
    for (Method method : testClass.getMethods()) {
      if (isAskedFor(method)) {
        Preparation own = new Preparation(testClass, method);
        all.prepared.addAll(own.prepared);
        all.uninitialized.addAll(own.uninitialized);
        all.shared.addAll(own.shared);
      }
    }
    return all;
  }

  private static void addWithSupertypes(@Nullable Class<?> type, List<AnnotatedElement> types) {
    if (type != null) {
      types.add(type);
      addWithSupertypes(type.getSuperclass(), types);
      Stream.of(type.getInterfaces()).forEach(extended -> addWithSupertypes(extended, types));
    }
  }

  private static boolean prepares(AnnotatedElement element) {
    return PREPARING.stream().anyMatch(element::isAnnotationPresent);
  }

  /** Whether this class or method has an annotation that calls for a scope. */
  public static boolean isAskedFor(AnnotatedElement element) {
    return prepares(element)
        || element.isAnnotationPresent(SuppressStaticInitializationFor.class)
        || (element instanceof Method && element.isAnnotationPresent(PowerMockIgnore.class));
  }

  private void addPrepared(AnnotatedElement element) {
    if (element.isAnnotationPresent(PrepareEverythingForTest.class)) {
      prepared.add("*");
    }
    PrepareForTest withParents = element.getAnnotation(PrepareForTest.class);
    if (withParents != null) {
      Collections.addAll(prepared, withParents.fullyQualifiedNames());
      for (Class<?> named : withParents.value()) {
        for (Class<?> type = named;
            type != null && type != Object.class;
            type = type.getSuperclass()) {
          addWithMembers(type);
        }
      }
    }
    PrepareOnlyThisForTest alone = element.getAnnotation(PrepareOnlyThisForTest.class);
    if (alone != null) {
      Collections.addAll(prepared, alone.fullyQualifiedNames());
      Stream.of(alone.value()).forEach(this::addWithMembers);
    }
    // The test's own calls of the JDK must be seen too, or it could not stub them.
    for (Class<?> type :
        !prepares(element)
            ? List.<Class<?>>of()
            : List.of(
                testClass,
                element instanceof Class<?> own ? own : ((Method) element).getDeclaringClass())) {
      addWithMembers(type);
    }
  }

  /** A class's named member classes are prepared with it, and its anonymous ones are not. */
  private void addWithMembers(Class<?> type) {
    prepared.add(type.getName());
    try {
      Stream.of(type.getDeclaredClasses()).forEach(nested -> prepared.add(nested.getName()));
    } catch (LinkageError needsAnAbsentClass) {
      prepared.add(type.getName() + "$*");
    }
  }

  private static void refuseWhatIsNotOffered(Class<?> testClass) {
    if (testClass.isAnnotationPresent(MockPolicy.class)) {
      throw notOffered(
          testClass,
          "@MockPolicy",
          "Name the policy's classes in @PrepareForTest, and do its stubbing in a @Before method.");
    }
    if (testClass.isAnnotationPresent(UseClassPathAdjuster.class)) {
      throw notOffered(
          testClass, "@UseClassPathAdjuster", "Put those classes on the test class path.");
    }
    PowerMockListener listeners = testClass.getAnnotation(PowerMockListener.class);
    try {
      if (listeners == null
          || Stream.of(listeners.value()).allMatch(AnnotationEnabler.class::equals)) {
        return;
      }
    } catch (TypeNotPresentException | NoClassDefFoundError oneOfPowerMocks) {
      // Refused below, like any other.
    }
    throw notOffered(
        testClass,
        "@PowerMockListener",
        "Move the listener's work into a JUnit rule, or into @Before and @After methods. @Mock fields are filled without it.");
  }

  private static MisuseException notOffered(Class<?> testClass, String what, String fix) {
    return new MisuseException(
        testClass.getName()
            + " has "
            + what
            + ", which deepmock-powermock does not offer.\n"
            + fix);
  }
}
