package io.deepmock.junit;

import io.deepmock.MockScope;
import io.deepmock.junit.internal.extension.EngineGuard;
import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs Jupiter tests in a fresh {@link MockScope}, which is then a parameter of any constructor,
 * lifecycle method or test. The whole test is in the scope, so nothing crosses a boundary.
 *
 * <pre>
 * &#64;IsolatedMocks
 * class UserServiceTest {
 *   &#64;Test
 *   void greets(MockScope scope) {
 *     scope.patch(() -&gt; Database.fetchUser(any())).thenReturn(new User("Mock Admin"));
 *     assertThat(UserService.GREETING).isEqualTo("Hello, Mock Admin!");
 *   }
 * }
 * </pre>
 *
 * <p>It goes on a class (subclasses and {@code @Nested} classes inherit it), a method or another
 * annotation. Those on a method and on the classes around it add up, on top of the project's
 * defaults; the nearest decides {@link #per}.
 */
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Documented
@ExtendWith(EngineGuard.class)
public @interface IsolatedMocks {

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

  /** The life of a scope. */
  enum Per {
    /**
     * One for each test and each parameterized or repeated invocation, {@code @BeforeAll} included.
     */
    TEST,
    /** One for the class, with its {@code @Nested} classes. */
    CLASS
  }

  /** A class to define from a fake's code, also when the real one is absent. */
  @Target({})
  @Retention(RetentionPolicy.RUNTIME)
  @interface Replace {
    /** The full name of the class to replace. */
    String name();

    /** The fake. */
    Class<?> with();
  }
}
