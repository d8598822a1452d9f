package org.powermock.core.classloader.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.powermock.core.classloader.ByteCodeFramework;

/** Prepares classes, and keeps their static initializers from running. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface SuppressStaticInitializationFor {
  /** Their full names. */
  String[] value() default "";

  /** Has no effect: deepmock has one way of changing classes. */
  ByteCodeFramework byteCodeFramework() default ByteCodeFramework.Javassist;
}
