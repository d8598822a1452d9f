package org.powermock.core.classloader.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.powermock.core.IndicateReloadClass;
import org.powermock.core.classloader.ByteCodeFramework;

/** Like {@link PrepareForTest}, without the superclasses. */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PrepareOnlyThisForTest {
  /** The classes. */
  Class<?>[] value() default IndicateReloadClass.class;

  /** More classes, by name. In a name, {@code *} stands for any text. */
  String[] fullyQualifiedNames() default "";

  /** Has no effect: deepmock has one way of changing classes. */
  ByteCodeFramework byteCodeFramework() default ByteCodeFramework.Javassist;
}
