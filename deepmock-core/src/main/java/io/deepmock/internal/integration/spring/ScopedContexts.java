package io.deepmock.internal.integration.spring;

import io.deepmock.MisuseException;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.cache.DefaultCacheAwareContextLoaderDelegate;

/** Makes the scope a part of the key of Spring's context cache, and closes its contexts with it. */
public final class ScopedContexts implements ContextCustomizerFactory {
  private static volatile boolean sawScope;

  @Override
  public @Nullable ContextCustomizer createContextCustomizer(
      Class<?> testClass, List<ContextConfigurationAttributes> attributes) {
    return customizerFor(testClass);
  }

  private static @Nullable ContextCustomizer customizerFor(Class<?> testClass) {
    TestScope scope = TestScope.of(testClass);
    if (scope != null) {
      sawScope = true;
    }
    if (sawScope) {
      forgetApplicationClasses();
    }
    return scope == null ? null : new InScope(scope);
  }

  /** Spring Boot remembers each package's application class by name, whatever its loader. */
  private static void forgetApplicationClasses() {
    try {
      Field cache =
          Class.forName("org.springframework.boot.test.context.AnnotatedClassFinder")
              .getDeclaredField("cache");
      cache.setAccessible(true);
      ((Map<?, ?>) cache.get(null)).clear();
    } catch (ReflectiveOperationException | RuntimeException notThisBoot) {
      // If a stale class does get through, customizeContext refuses it.
    }
  }

  private record InScope(TestScope scope) implements ContextCustomizer {

    @Override
    public void customizeContext(
        ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
      for (Class<?> type : configuration.getClasses()) {
        if (scope.twinOf(type) != type) {
          throw new MisuseException(
              "Spring chose "
                  + type.getName()
                  + " from outside this test's scope, so its beans would not see the patches.\n"
                  + "Name the class in the test: @SpringBootTest(classes = "
                  + type.getSimpleName()
                  + ".class).");
        }
      }
      scope.onClose(
          () -> {
            new DefaultCacheAwareContextLoaderDelegate()
                .closeContext(configuration, DirtiesContext.HierarchyMode.CURRENT_LEVEL);
            forgetApplicationClasses();
          });
    }
  }
}
