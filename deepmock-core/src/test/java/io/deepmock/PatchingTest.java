package io.deepmock;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyDouble;
import static io.deepmock.Args.anyInt;
import static io.deepmock.Args.argThat;
import static io.deepmock.Args.eq;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.deepmock.fixture.Client;
import io.deepmock.fixture.Config;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Repo;
import io.deepmock.fixture.Singleton;
import io.deepmock.fixture.User;
import io.deepmock.fixture.UserService;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class PatchingTest {

  @Test
  void recomputesStateTwoClassesAway() {
    for (String name : List.of("Ann", "Bob")) {
      MockScope.run(
          scope -> {
            Patch<User> fetch =
                scope.patch(() -> Database.fetchUser(any())).thenReturn(new User(name));
            assertThat(UserService.GREETING).isEqualTo("Hello, " + name + "!");
            assertThat(fetch).wasCalledOnceWith("system");
          });
      assertThat(UserService.GREETING).isEqualTo("Hello, Real User!");
    }
  }

  @Test
  void namingAMemberRunsNeitherItNorItsInitializer() {
    MockScope.run(
        scope -> {
          scope.patch(() -> new Singleton());
          scope.patch(() -> Singleton.CONNECTION).stop();
          scope.patch(Singleton::connect).thenReturn("fake");
          assertThat(Singleton.CONNECTION).isEqualTo("fake");
        });
  }

  @Test
  void unmatchedCallsAreRealAndTheLatestMatchWins() {
    MockScope.run(
        scope -> {
          scope
              .patch(() -> Database.fetchUser(argThat(id -> id.startsWith("a"))))
              .thenReturn(new User("broad"));
          Patch<User> narrow =
              scope.patch(() -> Database.fetchUser("ab")).thenReturn(new User("narrow"));
          assertThat(Stream.of("aa", "ab", "b", null).map(Database::fetchUser).map(User::name))
              .containsExactly("broad", "narrow", "Real User", "Real User");
          narrow.stop();
          assertThat(Database.fetchUser("ab").name()).isEqualTo("broad");
          scope.stopAll();
          assertThat(Database.fetchUser("ab").name()).isEqualTo("Real User");
        });
  }

  @Test
  void chainedAnswersServeSuccessiveCalls() {
    MockScope.run(
        scope -> {
          Patch<User> fetch =
              scope
                  .patch(() -> Database.fetchUser(any()))
                  .thenThrow(new IllegalStateException("down"))
                  .thenCallReal()
                  .thenAnswer(call -> new User(call.arg(0)));
          assertThatThrownBy(() -> Database.fetchUser("1")).hasMessage("down");
          assertThat(Database.fetchUser("2").name()).isEqualTo("Real User");
          assertThat(Database.fetchUser("3").name()).isEqualTo("3");
          assertThat(Database.fetchUser("4").name()).isEqualTo("4");
          fetch.thenReturn(null);
          assertThat(Database.fetchUser("5")).isNull();
        });
  }

  @Test
  void matchersMixWithPlainValuesNullAndZero() {
    MockScope.run(
        scope -> {
          scope.patch(() -> Database.sum(0, anyInt(), eq(0), null)).thenReturn(-1L);
          scope
              .patch(() -> Database.sum(argThat((Integer a) -> a > 5), 0, anyDouble(), any()))
              .thenReturn(-2L);
          assertThat(Database.sum(0, 99, 0, null)).isEqualTo(-1);
          assertThat(Database.sum(6, 0, 1.5, "x")).isEqualTo(-2);
          assertThat(Database.sum(1, 99, 0, "")).isEqualTo(100);
        });
  }

  private static String anyShortText() {
    return argThat(text -> text.length() < 3);
  }

  @Test
  void matchersWorkInHelpersVariablesBranchesAndVarargs() {
    MockScope.run(
        scope -> {
          boolean loose = Boolean.parseBoolean("true");
          scope.patch(() -> Database.format(anyShortText(), 1, any())).thenReturn("varargs");
          scope
              .patch(
                  () -> {
                    String id = any();
                    return Database.sum(loose ? anyInt() : 1, 2, 3, id);
                  })
              .thenReturn(-1L);
          assertThat(Database.format("a", 1, "z")).isEqualTo("varargs");
          assertThat(Database.format("a", 2, "z")).isEqualTo("a2");
          assertThat(Database.format("long", 1, "z")).isEqualTo("long2");
          assertThat(Database.sum(9, 2, 3, "q")).isEqualTo(-1);
          scope.patch(() -> Database.format("any", Args.ANY)).thenReturn("as in an assertion");
          assertThat(Database.format("any", 1)).isEqualTo("as in an assertion");
        });
  }

  @Test
  void patchesPrivateAndNativeMethods() {
    MockScope.run(
        scope -> {
          scope.patch(Database.class, "secret", int.class).thenReturn("1");
          assertThat(Database.reveal()).isEqualTo("real1");
          scope.patch("io.deepmock.fixture.Database", "secret").thenReturn("x");
          assertThat(Database.reveal()).isEqualTo("xx");
          scope.patch(Database::temperature).thenReturn(21);
          IntSupplier reference = Database::temperature;
          assertThat(Database.temperature() + reference.getAsInt()).isEqualTo(42);
        });
  }

  @Test
  void patchesOneObjectOrEveryInstance() {
    MockScope.run(
        scope -> {
          Client one = new Client("a", 1);
          Client other = new Client.Secure("b", 2);
          scope.patch(() -> one.send("x")).thenReturn("one");
          scope.patch(one::id).thenReturn("one id");
          assertThat(List.of(one.sendTwice("x"), one.id(), other.send("x"), other.id()))
              .containsExactly("oneone", "one id", "secure b:2<x", "id b:2");
          scope.patch(() -> any(Client.class).send(any())).thenReturn("all");
          assertThat(List.of(one.send("x"), other.send("x"))).containsExactly("all", "all");
        });
  }

  @Test
  void anInterfacePatchReachesBridgesLambdasAndProxies() {
    MockScope.run(
        scope -> {
          Patch<Object> find =
              scope.patch(() -> any(Repo.class).find(1)).thenReturn(new User("patched"));
          Repo<User> lambda = id -> new User("lambda");
          Repo<?> proxy =
              (Repo<?>)
                  Proxy.newProxyInstance(
                      Repo.class.getClassLoader(), new Class<?>[] {Repo.class}, (p, m, a) -> null);
          Repo<User> viaInterface = new Repo.Users();
          assertThat(
                  List.of(
                      new Repo.Users().find(1),
                      viaInterface.find(1),
                      lambda.find(1),
                      proxy.find(1)))
              .containsOnly(new User("patched"));
          assertThat(lambda.find(2).name()).isEqualTo("lambda");
          assertThat(find).wasCalledTimes(4);
        });
  }

  @Test
  @SuppressWarnings("unchecked")
  void aSpyCountsACallThroughSuperOnce() {
    MockScope.run(
        scope -> {
          Patch<String> send = scope.spy(() -> any(Client.class).send(any()));
          Patch<String> save = scope.spy(() -> any(Repo.class).save(any()));
          assertThat(new Client.Secure("b", 2).send("x")).isEqualTo("secure b:2<x");
          assertThat(new Repo.Users().save(new User("u"))).isEqualTo("saved, saved by default");
          assertThat(send).wasCalledOnceWith("x");
          assertThat(save).wasCalledOnce();
          assertThat(send.calls().last().returned()).isEqualTo("secure b:2<x");
        });
  }

  private static int factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  @Test
  void aSpySeesRecursiveCalls() {
    MockScope.run(
        scope -> {
          Patch<Integer> spy = scope.spy(() -> factorial(anyInt()));
          assertThat(factorial(4)).isEqualTo(24);
          assertThat(spy.calls().list()).extracting(Call::returned).containsExactly(24, 6, 2, 1, 1);
        });
  }

  @Test
  void eachConstructorRuleAppliesAndSubclassesAreBuiltNormally() {
    MockScope.run(
        scope -> {
          Client fake = new Client("fake", 0);
          scope
              .patch(() -> new Client("down", anyInt()))
              .thenThrow(new IllegalStateException("down"));
          scope.patch(() -> new Client("db", anyInt())).thenReturn(fake);
          scope.patch(() -> new Client("blank", anyInt()));
          BiFunction<String, Integer, Client> reference = Client::new;
          assertThatThrownBy(() -> new Client("down", 1)).hasMessage("down");
          assertThat(new Client("db", 1)).isSameAs(fake).isSameAs(reference.apply("db", 2));
          assertThat(new Client("blank", 1).host).isNull();
          assertThat(new Client("other", 1).host).isEqualTo("other:1");
          assertThat(new Client.Secure("db", 1).host).isEqualTo("db:1");
        });
  }

  @Test
  void aConstructorsPatchAppliesToReflectionToo() {
    MockScope.run(
        scope -> {
          Client fake = new Client("fake", 0);
          scope
              .patch(() -> new Client("db", 1))
              .thenReturn(fake)
              .thenThrow(new IllegalStateException());
          Constructor<Client> constructor = Client.class.getConstructor(String.class, int.class);
          assertThat(constructor.newInstance("db", (short) 1)).isSameAs(fake);
          assertThatThrownBy(() -> constructor.newInstance("db", 1))
              .isInstanceOf(InvocationTargetException.class);
          assertThatThrownBy(() -> constructor.newInstance("db"))
              .isInstanceOf(IllegalArgumentException.class);
          assertThat(constructor.newInstance("other", 1).host).isEqualTo("other:1");
          assertThat(Registry.class.getDeclaredConstructor().newInstance().load())
              .isEqualTo("real");
          assertThat(PrivatelyBuilt.class.getDeclaredConstructor().newInstance()).isNotNull();
        });
  }

  private static final class PrivatelyBuilt {}

  @Test
  void patchesAConstructorWhoseArgumentsBranchAndCatch() {
    MockScope.run(
        scope -> {
          Client fake = new Client("fake", 0);
          scope.patch(() -> new Client("db", 7)).thenReturn(fake);
          int kind = Integer.parseInt("1");
          Client client =
              new Client(
                  "db",
                  switch (kind) {
                    case 1 -> {
                      try {
                        yield Integer.parseInt("x");
                      } catch (NumberFormatException e) {
                        yield 7;
                      }
                    }
                    default -> 0;
                  });
          assertThat(client).isSameAs(fake);
        });
  }

  @Test
  void patchesJdkMembersAndEveryKindOfReferenceToThem() {
    MockScope.run(
        scope -> {
          LocalDate day = LocalDate.of(2001, 2, 3);
          scope.patch(LocalDate::now).thenReturn(day);
          scope.patch(System::currentTimeMillis).thenReturn(5L);
          scope.patch(() -> Files.delete(any()));
          scope.patch(() -> new File(any(String.class))).thenReturn(new File("a", "b"));
          scope.patch(() -> any(Random.class).nextInt()).thenReturn(4);
          Supplier<LocalDate> serializable = (Supplier<LocalDate> & Serializable) LocalDate::now;
          LongSupplier statik = System::currentTimeMillis;
          IntSupplier bound = new Random(1)::nextInt;
          Function<Random, Integer> unbound = Random::nextInt;
          Function<String, File> constructor = File::new;
          Files.delete(Path.of("absent"));
          Supplier<LocalDate> restored =
              SerializationUtils.clone((Supplier<LocalDate> & Serializable) LocalDate::now);
          assertThat(List.of(serializable.get(), restored.get())).containsOnly(day);
          assertThat(
                  List.of(
                      statik.getAsLong(),
                      bound.getAsInt(),
                      unbound.apply(new Random(2)),
                      constructor.apply("z").getName()))
              .containsExactly(5L, 4, 4, "b");
        });
    assertThat(System.currentTimeMillis()).isGreaterThan(5);
  }

  @Test
  void patchesReadsOfStaticFields() {
    MockScope.run(
        scope -> {
          scope.patch(() -> Config.TIMEOUT).thenReturn(Duration.ZERO);
          scope.patch(() -> Config.LIMIT).thenReturn(1L);
          scope.patch(Config.class, "mode").thenReturn("fake");
          scope.patch(() -> Config.Defaults.HOSTS).thenReturn(List.of());
          assertThat(List.of(Config.TIMEOUT, Config.LIMIT, Config.mode, Config.Defaults.HOSTS))
              .containsExactly(Duration.ZERO, 1L, "fake", List.of());
          assertThat(Config.class.getField("LIMIT").getLong(null)).isEqualTo(1);
          assertThat(Database.realCalls).isZero();
        });
  }

  static final class Registry {
    static final Registry INSTANCE = new Registry();
    static final String LOADED = INSTANCE.load();

    String load() {
      return "real";
    }
  }

  @Test
  void aReceiverInAStaticFieldIsNamedWithoutInitializingItsClass() {
    MockScope.run(
        scope -> {
          scope.patch(() -> Registry.INSTANCE.load()).thenReturn("first").thenReturn("second");
          assertThat(Registry.LOADED).isEqualTo("first");
          assertThat(new Registry().load()).isEqualTo("real");
          scope.reload(Registry.class);
          assertThat(Registry.LOADED).isEqualTo("second");
        });
  }

  @Test
  void anAnonymousTargetWorksAsALambdaDoes() {
    MockScope.run(
        scope -> {
          scope.patch(
              new Target<User>() {
                @Override
                public User get() {
                  return Database.fetchUser(any());
                }
              });
          assertThat(Database.fetchUser("x")).isNull();
          assertThat(Database.realCalls).isZero();
        });
  }

  static final class Native {
    static String state = "loaded";

    static {
      System.loadLibrary("deepmock-absent");
    }
  }

  @Test
  void anInitializerCanFailBeSkippedOrBePatched() {
    assertThatThrownBy(() -> MockScope.call(scope -> Native.state))
        .isInstanceOf(UnsatisfiedLinkError.class)
        .hasMessageContaining("deepmock-absent");
    MockScope.run(
        scope -> {
          scope.skipInitializer(Native.class);
          assertThat(Native.state).isNull();
        });
    MockScope.run(
        scope -> {
          scope.patch(() -> System.loadLibrary(any()));
          assertThat(Native.state).isEqualTo("loaded");
        });
  }

  interface ThrowingLoader {
    Class<?> load(String name) throws ClassNotFoundException;
  }

  @Test
  void aCallerSensitiveMethodKeepsItsCaller() {
    MockScope.run(
        scope -> {
          scope.spy(() -> Class.forName(any()));
          assertThat(Class.forName("io.deepmock.fixture.User")).isSameAs(User.class);
          Callable<MethodHandles.Lookup> lookup = MethodHandles::lookup;
          ThrowingLoader reference = Class::forName;
          assertThat(
                  List.of(
                      reference.load("io.deepmock.fixture.User"),
                      lookup.call().lookupClass().getNestHost()))
              .containsExactly(User.class, PatchingTest.class);
          assertThat(MethodHandles.lookup().lookupClass()).isSameAs(PatchingTest.class);
        });
  }

  @Test
  void aTraceHasTheUsersFramesAndNoneOfOurs() {
    Throwable failure =
        catchThrowable(
            () ->
                MockScope.run(
                    scope -> {
                      scope.spy(() -> Database.save(any()));
                      Database.save(null);
                    }));
    assertThat(failure).isInstanceOf(IOException.class);
    assertThat(failure.getStackTrace()[0].toString())
        .matches("io.deepmock.fixture.Database.save\\(Database.java:\\d+\\)");
    assertThat(failure.getStackTrace())
        .noneMatch(frame -> frame.getClassName().contains("deepmock.internal"));
    assertThatThrownBy(() -> MockScope.run(scope -> Database.sum(1, 2, 3, null)))
        .hasMessageContaining("because \"d\" is null");
  }

  @Test
  void anUndeclaredExceptionIsThrownOnRequest() {
    MockScope.run(
        scope -> {
          scope
              .patch(java.util.UUID::randomUUID)
              .thenThrowUndeclared(new java.io.IOException("sneaky"));
          assertThatThrownBy(java.util.UUID::randomUUID).isInstanceOf(java.io.IOException.class);
        });
  }
}
