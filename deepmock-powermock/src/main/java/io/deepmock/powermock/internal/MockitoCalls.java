package io.deepmock.powermock.internal;

import io.deepmock.internal.integration.Redirect;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mockito.BDDMockito;
import org.mockito.InOrder;
import org.mockito.Mockito;
import org.mockito.invocation.InvocationOnMock;
import org.mockito.stubbing.OngoingStubbing;
import org.mockito.stubbing.Stubber;
import org.powermock.api.mockito.expectation.PowerMockitoStubber;

/**
 * Lets Mockito's own {@code verify}, {@code reset} and the like take a mocked class or a final
 * mock.
 */
final class MockitoCalls implements Redirect {
  private static final List<Method> METHODS =
      Stream.of(
              Mockito.class,
              BDDMockito.class,
              Stubber.class,
              InvocationOnMock.class,
              OngoingStubbing.class,
              InOrder.class,
              BDDMockito.BDDStubber.class,
              BDDMockito.Then.class)
          .flatMap(type -> Stream.of(type.getDeclaredMethods()))
          .filter(
              method ->
                  method
                          .getName()
                          .matches(
                              "getMock|verify.*|reset|clearInvocations|inOrder|mockingDetails|ignoreStubs|then|should")
                      || (method.getName().matches("when|given")
                          && !Modifier.isStatic(method.getModifiers())))
          .toList();

  private static final List<Method> SPY =
      Stream.of(Mockito.class.getMethods())
          .filter(
              method ->
                  method.getName().equals("spy") && method.getParameterTypes()[0] == Object.class)
          .toList();

  private final PowerScope scope;

  MockitoCalls(PowerScope scope) {
    this.scope = scope;
  }

  /**
   * Mockito's own spy of a JDK object needed the flags that PowerMock's users are told to delete.
   * {@link ClosedFields} sees to that too, but mockito-subclass has a plugin that may come before
   * it.
   */
  void watchSpies() {
    scope.redirection.watch(SPY);
  }

  void watch() {
    scope.redirection.watch(METHODS);
  }

  @Override
  public @Nullable Object answer(Use use) throws Throwable {
    if (SPY.contains(use.member())) {
      Object spy = Objects.requireNonNull(use.callReal());
      return ObjectMocks.withClosedState(Objects.requireNonNull(use.args()[0]), spy);
    }
    if (use.member().getName().equals("getMock")) {
      Object standIn = use.callReal();
      return standIn instanceof StandIns.StandIn
          ? Objects.requireNonNullElse(scope.mockedBy(standIn), standIn)
          : standIn;
    }
    if (!METHODS.contains(use.member()) || use.receiver() instanceof PowerMockitoStubber) {
      return PASS;
    }
    @Nullable Object[] args = use.args();
    Object first = args.length == 0 ? null : args[0];
    if (first != null) {
      args[0] =
          first instanceof Object[] mocks
              ? Stream.of(mocks).map(mock -> mock == null ? null : scope.standInFor(mock)).toArray()
              : scope.standInFor(first);
    }
    Object result = use.callReal();
    return result instanceof StandIns.StandIn
        ? Objects.requireNonNullElse(scope.objects.mockBehind(result), first)
        : result;
  }
}
