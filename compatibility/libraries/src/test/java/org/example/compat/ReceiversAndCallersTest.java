package org.example.compat;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.deepmock.DeepMockConfig;
import io.deepmock.MockScope;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mockito;
import org.springframework.aop.framework.ProxyFactory;

/**
 * For each kind of object and each kind of caller, a count is true and a patch answers, or is
 * refused.
 */
public @SuppressWarnings({
  "DirectInvocationOnMock",
  "UnnecessaryMethodReference",
  "JavaTimeDefaultTimeZone",
  "ReturnValueIgnored",
  "CheckReturnValue"
}) class ReceiversAndCallersTest {
  public static class Upper implements Function<String, String> {
    @Override
    public String apply(String text) {
      return "real";
    }
  }

  enum Receiver {
    PLAIN,
    LAMBDA,
    METHOD_REFERENCE,
    JDK_PROXY_WITHOUT_TARGET,
    SPRING_INTERFACE_PROXY,
    SUBCLASS_PROXY,
    MOCKITO_SPY,
    MOCKITO_MOCK;

    @SuppressWarnings("unchecked")
    Function<String, String> make() {
      ProxyFactory spring = new ProxyFactory(new Upper());
      spring.setProxyTargetClass(this == SUBCLASS_PROXY);
      return switch (this) {
        case PLAIN -> new Upper();
        case LAMBDA -> text -> "real";
        case METHOD_REFERENCE -> new Upper()::apply;
        case JDK_PROXY_WITHOUT_TARGET ->
            (Function<String, String>)
                java.lang.reflect.Proxy.newProxyInstance(
                    Upper.class.getClassLoader(),
                    new Class<?>[] {Function.class},
                    (self, method, args) -> "real");
        case SPRING_INTERFACE_PROXY, SUBCLASS_PROXY -> (Function<String, String>) spring.getProxy();
        case MOCKITO_SPY -> Mockito.spy(new Upper());
        case MOCKITO_MOCK -> Mockito.mock(Function.class, call -> "real");
      };
    }
  }

  enum Caller {
    ISOLATED,
    METHOD_REFERENCE,
    JDK,
    LIBRARY,
    REFLECTION;

    Object call(Function<String, String> function) throws ReflectiveOperationException {
      return switch (this) {
        case ISOLATED -> function.apply("x");
        case METHOD_REFERENCE -> Optional.of("x").map(function::apply).orElseThrow();
        case JDK -> Optional.of("x").map(function).orElseThrow();
        case LIBRARY -> org.apache.commons.lang3.function.Functions.apply(function, "x");
        case REFLECTION -> Function.class.getMethod("apply", Object.class).invoke(function, "x");
      };
    }
  }

  static Stream<Arguments> pairs() {
    return Stream.of(Receiver.values())
        .flatMap(
            receiver -> Stream.of(Caller.values()).map(caller -> Arguments.of(receiver, caller)));
  }

  private static void holdsOrIsRefused(Receiver receiver, Caller caller, MockScope.Body body) {
    if (receiver == Receiver.MOCKITO_MOCK && (caller == Caller.JDK || caller == Caller.LIBRARY)) {
      assertThatThrownBy(() -> MockScope.run(body))
          .hasStackTraceContaining("where no hook can see");
    } else {
      MockScope.run(body);
    }
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aCallIsCountedOnceOnItsOwnObject(Receiver receiver, Caller caller) {
    holdsOrIsRefused(
        receiver,
        caller,
        scope -> {
          Function<String, String> called = receiver.make();
          Function<String, String> other =
              receiver == Receiver.LAMBDA ? text -> "other" : receiver.make();
          caller.call(called);
          assertThat(scope.calls(() -> called.apply(any())).count()).isOne();
          assertThat(scope.calls(() -> other.apply(any())).count()).isZero();
        });
  }

  @ParameterizedTest
  @MethodSource("pairs")
  void aPatchAnswersOnItsOwnObject(Receiver receiver, Caller caller) {
    holdsOrIsRefused(
        receiver,
        caller,
        scope -> {
          Function<String, String> patched = receiver.make();
          Function<String, String> other =
              receiver == Receiver.LAMBDA ? text -> "real" : receiver.make();
          var patch = scope.patch(() -> patched.apply(any())).thenReturn("patched");
          assertThat(List.of(caller.call(patched), caller.call(other)))
              .containsExactly("patched", "real");
          assertThat(patch.calls().count()).isOne();
        });
  }

  public static class Order {
    public int id;

    public Order() {}
  }

  @Test
  void aConstructorThatALibraryCallsIsCountedAndCannotBeAnswered() {
    MockScope.run(
        scope -> {
          Order read = new ObjectMapper().readValue("{}", Order.class);
          Order own = new Order();
          assertThat(scope.calls(() -> new Order()).list())
              .map(call -> call.returned())
              .containsExactly(read, own);
        });
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      scope.patch(() -> new Order());
                      catchThrowable(() -> new ObjectMapper().readValue("{}", Order.class));
                    }))
        .hasMessageContaining("by reflection");
  }

  @Test
  void aLibrarysMethodIsPatchedWhereIsolatedCodeReflectsOnIt() {
    MockScope.run(
        scope -> {
          scope.patch(UUID::randomUUID).thenReturn(new UUID(0, 1));
          assertThat(UUID.class.getMethod("randomUUID").invoke(null)).isEqualTo(new UUID(0, 1));
        });
  }

  @Test
  void aWatchedLoggerSeesItsTrueCaller() {
    MockScope.run(
        scope -> {
          List<String> sources = new ArrayList<>();
          Logger logger = Logger.getAnonymousLogger();
          logger.setFilter(record -> !sources.add(record.getSourceClassName()));
          logger.info("asked about");
          scope.spy(() -> any(Logger.class).warning(any(String.class)));
          logger.warning("spied on");
          assertThat(scope.calls(() -> any(Logger.class).info("asked about")).count()).isOne();
          assertThat(sources).hasSize(2).containsOnly(ReceiversAndCallersTest.class.getName());
        });
  }

  static class Audit {
    static String write() {
      return "real";
    }

    static String other() {
      return "real";
    }
  }

  @Test
  void aCallThatAStaticMockTookIsNeverDenied() {
    MockScope.run(
        scope -> {
          try (var audit = Mockito.mockStatic(Audit.class, Mockito.CALLS_REAL_METHODS)) {
            audit.when(Audit::write).thenReturn("stubbed");
            assertThat(Audit.write() + Audit.other()).isEqualTo("stubbedreal");
          }
          assertThat(scope.calls(Audit::other).count()).isOne();
          assertThatThrownBy(() -> scope.calls(Audit::write).count())
              .hasMessageContaining("static mock of Audit");
        });
  }

  @Test
  void aStaticMockComesBeforeTheScopesClock() {
    MockScope.run(
        scope -> {
          Clock frozen = Clock.fixed(Instant.EPOCH, ZoneOffset.UTC);
          scope.clock(Clock.fixed(Instant.ofEpochSecond(60), ZoneOffset.UTC));
          try (var clocks = Mockito.mockStatic(Clock.class, Mockito.CALLS_REAL_METHODS)) {
            clocks.when(Clock::systemUTC).thenReturn(frozen);
            assertThat(Clock.systemUTC()).isSameAs(frozen);
            assertThat(Clock.systemDefaultZone().millis()).isEqualTo(60_000);
          }
        });
  }

  static class Declined extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  @Test
  void mockitoNeitherKeepsAScopeNorHandsOutItsClasses() throws InterruptedException {
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      loaders.add(
          MockScope.call(
              scope -> {
                Upper mock = Mockito.mock(Upper.class);
                Mockito.when(mock.apply("x")).thenThrow(Declined.class);
                assertThatThrownBy(() -> mock.apply("x")).isInstanceOf(Declined.class);
                return new WeakReference<>(Upper.class.getClassLoader());
              }));
    }
    // Mockito also has soft references. This module's JVM drops them at each collection.
    System.gc();
    Thread.sleep(20);
    System.gc();
    assertThat(loaders.stream().filter(loader -> loader.get() != null).count()).isLessThan(3);
  }

  @Test
  void restoringNeverCallsAMock() {
    MockScope.run(
        DeepMockConfig.defaults().restoringJvm(),
        scope -> {
          Logger logger = Mockito.mock(Logger.class);
          logger.setUseParentHandlers(false);
          Mockito.verify(logger).setUseParentHandlers(false);
          Mockito.verifyNoMoreInteractions(logger);
        });
  }
}
