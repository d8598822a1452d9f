package io.deepmock.testng;

import io.deepmock.MockScope;
import java.lang.annotation.Annotation;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs a TestNG class in one fresh {@link MockScope}, which its tests get from {@link
 * MockScope#current()}.
 *
 * <pre>
 * &#64;IsolatedClass
 * public class UserServiceTest {
 *   &#64;Test
 *   public void greets() {
 *     MockScope.current().patch(() -&gt; Database.fetchUser(any())).thenReturn(new User("Ann"));
 *     assertEquals(UserService.GREETING, "Hello, Ann!");
 *   }
 * }
 * </pre>
 *
 * <p>It goes on a class or on another annotation, and subclasses inherit it.
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Documented
public @interface IsolatedClass {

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
