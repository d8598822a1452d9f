package org.powermock.core.classloader.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Shares classes with the rest of the JVM, so that the test does not get its own copy of them. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PowerMockIgnore {
  /** Class names, in which {@code *} stands for any text. */
  String[] value() default "";

  /** Whether {@code powermock.global-ignore} applies as well. */
  boolean globalIgnore() default true;
}
