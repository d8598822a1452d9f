package io.deepmock.internal.integration;

import io.deepmock.MisuseException;
import io.deepmock.internal.spi.Settings;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The application frameworks whose tests cannot run in a scope as any other test does. */
final class Frameworks {
  private static final String MICRONAUT = "io.micronaut";

  private Frameworks() {}

  /**
   * Micronaut looks for the test among the beans of its own class loader, and skips one that it
   * does not find there. So it goes into the scope with its tests.
   */
  static Settings adapt(Settings settings, Class<?> test) {
    if (isAnnotatedFrom("io.quarkus.test.junit.", test)) {
      throw new MisuseException(
          test.getName()
              + " is a Quarkus test. Quarkus runs it in a class loader of its own, so it cannot run in a scope.\nMark the class @WithoutIsolation, and leave out @IsolatedMocks.");
    }
    if (!isAnnotatedFrom(MICRONAUT + ".test.", test)) {
      return settings;
    }
    if (Boolean.FALSE.equals(settings.rules().get(MICRONAUT))) {
      throw new MisuseException(
          test.getName()
              + " is a Micronaut test, and a shared Micronaut would skip it, since it finds only the real class.\nTake io.micronaut out of share, or mark the class @WithoutIsolation.");
    }
    return settings.withRule(MICRONAUT, true);
  }

  private static boolean isAnnotatedFrom(String packagePrefix, @Nullable Class<?> test) {
    return test != null
        && (Stream.of(test.getAnnotations())
                .flatMap(
                    own ->
                        Stream.concat(
                            Stream.of(own), Stream.of(own.annotationType().getAnnotations())))
                .anyMatch(
                    annotation -> annotation.annotationType().getName().startsWith(packagePrefix))
            || isAnnotatedFrom(packagePrefix, test.getSuperclass()));
  }
}
