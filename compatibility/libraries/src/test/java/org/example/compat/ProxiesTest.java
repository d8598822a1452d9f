package org.example.compat;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.matcher.Matchers;
import io.deepmock.MockScope;
import io.deepmock.Patch;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.IntFunction;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.MethodCall;
import net.bytebuddy.matcher.ElementMatchers;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockMakers;
import org.mockito.Mockito;
import org.springframework.aop.framework.ProxyFactory;

/** A patch on one object answers, whoever made the object. */
public class ProxiesTest {
  public interface Till {
    String charge(int cents);

    String checkOut();
  }

  public static class Shop implements Till {
    static int charges;

    @Override
    public String charge(int cents) {
      charges++;
      return "real";
    }

    @Override
    public String checkOut() {
      return charge(1);
    }
  }

  enum Maker {
    SPRING_CLASS,
    SPRING_INTERFACE,
    GUICE,
    BYTE_BUDDY,
    JDK,
    MOCKITO_SPY;

    Till make() throws ReflectiveOperationException {
      Shop target = new Shop();
      return switch (this) {
        case SPRING_CLASS, SPRING_INTERFACE -> {
          ProxyFactory factory = new ProxyFactory(target);
          factory.setProxyTargetClass(this == SPRING_CLASS);
          factory.addAdvice((MethodInterceptor) call -> call.proceed());
          yield (Till) factory.getProxy();
        }
        case GUICE ->
            Guice.createInjector(
                    binder ->
                        binder.bindInterceptor(
                            Matchers.only(Shop.class), Matchers.any(), call -> call.proceed()))
                .getInstance(Shop.class);
        case BYTE_BUDDY ->
            new ByteBuddy()
                .subclass(Shop.class)
                .method(ElementMatchers.isDeclaredBy(Shop.class))
                .intercept(MethodCall.invokeSelf().on(target).withAllArguments())
                .make()
                .load(Shop.class.getClassLoader())
                .getLoaded()
                .getConstructor()
                .newInstance();
        case JDK ->
            (Till)
                Proxy.newProxyInstance(
                    Till.class.getClassLoader(),
                    new Class<?>[] {Till.class},
                    (proxy, method, args) -> method.invoke(target, args));
        case MOCKITO_SPY -> Mockito.spy(target);
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPatchAnswersOnceForEachCallAndOnlyOnItsObject(Maker maker) {
    MockScope.run(
        scope -> {
          Till till = maker.make();
          Patch<String> charge =
              scope
                  .patch(() -> till.charge(anyInt()))
                  .thenReturn("1")
                  .thenReturn("2")
                  .thenReturn("3")
                  .thenReturn("4")
                  .thenCallReal();
          IntFunction<String> reference = till::charge;
          assertThat(
                  List.of(
                      till.charge(5),
                      reference.apply(5),
                      till.checkOut(),
                      Till.class.getMethod("charge", int.class).invoke(till, 5)))
              .containsExactly("1", "2", "3", "4");
          assertThat(Shop.charges).isZero();
          assertThat(List.of(till.charge(5), maker.make().charge(5))).containsOnly("real");
          assertThat(charge).wasCalledTimes(5);
          assertThat(scope.calls(() -> till.charge(anyInt()))).wasCalledTimes(5);
        });
  }

  @ParameterizedTest
  @EnumSource
  void aSpyRecordsEachCallOnce(Maker maker) {
    MockScope.run(
        scope -> {
          Till till = scope.spyOn(maker.make());
          assertThat(till.charge(5)).isEqualTo("real");
          assertThat(scope.callsOn(till)).wasCalledOnceWith(5);
          Patch<String> every = scope.spy(() -> any(Till.class).charge(anyInt()));
          till.charge(6);
          assertThat(every).wasCalledOnceWith(6);
          assertThat(scope.calls()).wasCalledTimes(2);
          assertThat(scope.calls(() -> any(Till.class).charge(anyInt()))).wasCalledTimes(2);
        });
  }

  @Test
  void aPatchOnEveryInstanceLeavesTheProxysAdviceInPlace() {
    MockScope.run(
        scope -> {
          ProxyFactory factory = new ProxyFactory(new Shop());
          factory.setProxyTargetClass(true);
          factory.addAdvice((MethodInterceptor) call -> call.proceed() + ", advised");
          scope.patch(() -> any(Shop.class).charge(anyInt())).thenReturn("patched");
          assertThat(((Shop) factory.getProxy()).charge(1)).isEqualTo("patched, advised");
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {MockMakers.INLINE, MockMakers.SUBCLASS})
  void aMockitoMockIsPatchedAndCounted(String maker) {
    MockScope.run(
        scope -> {
          Shop shop = Mockito.mock(Shop.class, Mockito.withSettings().mockMaker(maker));
          assertThat(shop.charge(1)).isNull();
          scope.patch(() -> shop.charge(2)).thenReturn("patched");
          assertThat(shop.charge(2)).isEqualTo("patched");
          assertThat(scope.calls(() -> shop.charge(anyInt()))).wasCalledTimes(2);
        });
  }
}
