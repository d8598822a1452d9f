package io.deepmock.junit4;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.internal.integration.ScopeOptions;
import io.deepmock.internal.integration.TestScope;
import io.deepmock.junit4.internal.ScopePlan;
import io.deepmock.junit4.internal.ScopedRunner;
import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runners.JUnit4;
import org.junit.runners.model.InitializationError;

/**
 * Runs each JUnit 4 test in a fresh {@link MockScope}, which it gets from {@link
 * MockScope#current()}. The whole test is in the scope, and the real test class is never
 * initialized.
 *
 * <pre>
 * &#64;RunWith(IsolatedRunner.class)
 * public class UserServiceTest {
 *   &#64;Test
 *   public void greets() {
 *     MockScope.current().patch(() -&gt; Database.fetchUser(any())).thenReturn(new User("Ann"));
 *     assertEquals("Hello, Ann!", UserService.GREETING);
 *   }
 * }
 * </pre>
 */
public final class IsolatedRunner extends ScopedRunner {
  /**
   * How the scopes are built. It goes on the class, on a test method or on another annotation, and
   * subclasses inherit it. That of a method adds to its class's, and decides {@link #per}.
   */
  @Target({ElementType.TYPE, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
  @Retention(RetentionPolicy.RUNTIME)
  @Inherited
  @Documented
  public @interface Options {
    /** Packages or classes to re-define as well, from any jar; {@code "*"} for every library. */
    String[] isolate() default {};

    /** Packages or classes never to re-define. The longer name wins. */
    String[] share() default {};

    /** Whether an unused patch, stale state or an unpatched call on a mock fails the test. */
    boolean strict() default false;

    /**
     * Whether what isolated code changed in the JVM itself, such as a system property, is undone at
     * close.
     */
    boolean restoreJvm() default false;

    /** Whether every isolated class gets every hook, whatever the test is seen to use. */
    boolean everyHook() default false;

    /** Whether time is {@linkplain MockScope#virtualTime() virtual} from the start of the scope. */
    boolean virtualTime() default false;

    /** Classes whose static initializers do not run. */
    Class<?>[] skipInitializers() default {};

    /** Annotations that isolated classes lose. */
    Class<? extends Annotation>[] withoutAnnotations() default {};

    /** Classes to define from a fake's code. */
    Replace[] replace() default {};

    /**
     * Fixtures that run, in order, before the test class is initialized. Each needs a constructor
     * with no parameters.
     */
    Class<? extends MockScope.Body>[] setup() default {};

    /** How many tests share a scope. */
    Per per() default Per.TEST;

    /**
     * The runner to use inside the scope, such as {@code Parameterized}. Only a class can have one.
     */
    Class<? extends Runner> delegate() default JUnit4.class;
  }

  /** The life of a scope. */
  public enum Per {
    /** One for each test, {@code @BeforeClass} and class rules included. */
    TEST,
    /** One for the class. */
    CLASS
  }

  /** A class to define from a fake's code, also when the real one is absent. */
  @Target({})
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Replace {
    /** The full name of the class to replace. */
    String name();

    /** The fake. */
    Class<?> with();
  }

  /** JUnit calls this. */
  public IsolatedRunner(Class<?> testClass) throws InitializationError {
    super(testClass, new FromOptions(testClass));
  }

  private static final class FromOptions implements ScopePlan {
    private final Class<?> testClass;
    private final @Nullable Options ofClass;

    FromOptions(Class<?> testClass) throws InitializationError {
      this.testClass = testClass;
      ofClass = find(testClass, new HashSet<>());
      for (Method method : testClass.getMethods()) {
        Options own = method.getAnnotation(Options.class);
        if (own != null && own.delegate() != JUnit4.class) {
          throw new InitializationError(
              new MisuseException(
                  testClass.getName()
                      + "."
                      + method.getName()
                      + " names a delegate, but a runner runs a whole class.\nMove the delegate to the class's @IsolatedRunner.Options."));
        }
      }
    }

    private static @Nullable Options find(AnnotatedElement element, Set<Class<?>> seen) {
      Options found = element.getAnnotation(Options.class);
      for (Annotation other : element.getAnnotations()) {
        found =
            found == null && seen.add(other.annotationType())
                ? find(other.annotationType(), seen)
                : found;
      }
      return found;
    }

    /** Those of a class in a suite, unless it opens scopes by itself. */
    private @Nullable Options ofMember(Class<?> owner) {
      RunWith runWith = owner.getAnnotation(RunWith.class);
      return owner.getName().equals(testClass.getName())
              || (runWith != null && runWith.value() == IsolatedRunner.class)
          ? null
          : find(owner, new HashSet<>());
    }

    private ScopeOptions optionsFor(ScopeOptions base, Class<?> owner, @Nullable Method test) {
      ScopeOptions options = base;
      for (Options nearer :
          Arrays.asList(
              ofClass, ofMember(owner), test == null ? null : find(test, new HashSet<>()))) {
        options = nearer == null ? options : options.and(nearer);
      }
      return options;
    }

    @Override
    public @Nullable Object sharedScopeOf(Class<?> owner, @Nullable Method test) {
      ScopeOptions options = optionsFor(ScopeOptions.NONE, owner, test);
      return options.isPerClass()
          ? List.of(options, ofMember(owner) == null ? testClass : owner)
          : null;
    }

    @Override
    public TestScope open(ScopeOptions base, Class<?> owner, @Nullable Method test) {
      return TestScope.open(
          optionsFor(base, owner, test),
          ofMember(owner) == null ? List.of(testClass) : List.of(testClass, owner));
    }

    @Override
    public @Nullable Class<? extends Runner> delegateOf(Class<?> member) {
      Options own = ofMember(member);
      return own == null || own.delegate() == JUnit4.class ? null : own.delegate();
    }

    @Override
    public Class<? extends Runner> delegate() {
      return ofClass == null ? JUnit4.class : ofClass.delegate();
    }
  }
}
