package io.deepmock.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Exempts a test class from the configuration parameter {@code deepmock.isolate.tests}. It goes on
 * the class or on another annotation, and subclasses and {@code @Nested} classes inherit it. An
 * {@link IsolatedMocks} in the class still applies.
 */
@Target({ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@Documented
public @interface WithoutIsolation {}
