package org.powermock.core.classloader.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.powermock.core.classloader.ByteCodeFramework;

/** Prepares every class that is not ignored. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PrepareEverythingForTest {
  /** Has no effect: deepmock has one way of changing classes. */
  ByteCodeFramework byteCodeFramework() default ByteCodeFramework.Javassist;
}
