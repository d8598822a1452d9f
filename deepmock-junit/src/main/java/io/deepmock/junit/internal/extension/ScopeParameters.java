package io.deepmock.junit.internal.extension;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.internal.integration.TestScope;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Resolves {@code MockScope} parameters. The engine switches it on for whole runs, since an
 * annotation on a method could not reach the constructor or {@code @BeforeAll}.
 */
public final class ScopeParameters implements ParameterResolver {

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == MockScope.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    TestScope scope = TestScope.of(context.getRequiredTestClass());
    if (scope == null) {
      Executable code = parameter.getDeclaringExecutable();
      throw new MisuseException(
          code.getDeclaringClass().getSimpleName()
              + (code instanceof Method ? "." + code.getName() : "'s constructor")
              + " takes a MockScope, but this test has no scope.\nPut @IsolatedMocks on the test class, or on each test that needs it.");
    }
    return scope.mockScope();
  }
}
