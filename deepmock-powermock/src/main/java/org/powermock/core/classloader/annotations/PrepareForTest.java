package org.powermock.core.classloader.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.powermock.core.IndicateReloadClass;
import org.powermock.core.classloader.ByteCodeFramework;

/**
 * Prepares classes and their superclasses: their static, private and final methods can be mocked,
 * and their own {@code new} and calls of the JDK can be too. On a method, it gives that test a
 * scope of its own.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PrepareForTest {
  /** The classes. */
  Class<?>[] value() default IndicateReloadClass.class;

  /** More classes, by name. In a name, {@code *} stands for any text. */
  String[] fullyQualifiedNames() default "";

  /** Has no effect: deepmock has one way of changing classes. */
  ByteCodeFramework byteCodeFramework() default ByteCodeFramework.Javassist;
}
