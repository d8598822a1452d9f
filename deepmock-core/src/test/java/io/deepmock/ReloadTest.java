package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.deepmock.fixture.Cache;
import io.deepmock.fixture.Client;
import io.deepmock.fixture.Config;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Singleton;
import io.deepmock.fixture.User;
import io.deepmock.fixture.UserService;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReloadTest {

  @Test
  void reloadsInPlaceWithStaleSourcesFirst() {
    MockScope.run(
        scope -> {
          assertThat(UserService.GREETING).isEqualTo("Hello, Real User!");
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          Class<?> reloaded = scope.reload("io.deepmock.fixture.UserService");
          assertThat(reloaded).isSameAs(UserService.class);
          assertThat(UserService.GREETING)
              .isEqualTo("Hello, Ann!")
              .isEqualTo(reloaded.getField("GREETING").get(null));
          assertThat(scope.reloadStale()).isEmpty();
        });
  }

  @Test
  void reloadStaleFollowsPatchingUnpatchingAndReloading() {
    MockScope.run(
        scope -> {
          assertThat(UserService.GREETING + Config.TIMEOUT).isNotNull();
          Patch<User> fetch =
              scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale())
              .containsExactly(Cache.class.getName(), UserService.class.getName());
          fetch.stop();
          assertThat(scope.reloadStale()).hasSize(2);
          assertThat(UserService.GREETING).isEqualTo("Hello, Real User!");
          scope.reload(Cache.class);
          assertThat(scope.reloadStale()).containsExactly(UserService.class.getName());
        });
  }

  @Test
  void aClassFirstTouchedByReloadIsInitializedOnce() {
    MockScope.run(
        scope -> {
          scope.reload(Cache.class);
          assertThat(Database.realCalls).isEqualTo(1);
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          scope.reload(UserService.class);
          assertThat(UserService.GREETING).isEqualTo("Hello, Ann!");
        });
  }

  @Test
  void aFailureGainsAHintWhileStateIsStale() {
    Throwable failure =
        catchThrowable(
            () ->
                MockScope.run(
                    scope -> {
                      assertThat(UserService.GREETING).isNotNull();
                      scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
                      assertThat(UserService.GREETING).isEqualTo("Hello, Ann!");
                    }));
    assertThat(failure).isInstanceOf(AssertionError.class);
    assertThat(failure.getSuppressed())
        .singleElement()
        .extracting(Throwable::getMessage)
        .asString()
        .contains(
            "fixture.UserService was computed from Database.fetchUser",
            "(through Cache.SYSTEM)",
            "scope.reloadStale()");
  }

  enum Level {
    LOW,
    HIGH {
      @Override
      String describe() {
        return "high " + owner;
      }
    };

    static final Map<String, Level> BY_NAME =
        Arrays.stream(values()).collect(Collectors.toMap(Level::describe, level -> level));

    final String owner = Database.fetchUser(name()).name();

    String describe() {
      return "low " + owner;
    }
  }

  @Test
  void enumConstantsKeepTheirIdentity() {
    MockScope.run(
        scope -> {
          Level before = Level.HIGH;
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          int chosen =
              switch (before) {
                case LOW -> 0;
                case HIGH -> 1;
              };
          assertThat(chosen).isEqualTo(1);
          assertThat(scope.reloadStale()).containsExactly(Level.class.getName());
          assertThat(Level.HIGH)
              .isSameAs(before)
              .isSameAs(Level.valueOf("HIGH"))
              .isSameAs(Level.BY_NAME.get("high Ann"));
        });
  }

  static final class Mixed extends Client implements Serializable {
    static final int INHERITED_PROTECTED = defaultPort();
    static final Class<?> SELF = MethodHandles.lookup().lookupClass();
    static final long LENGTH = Database.fetchUser("a").name().length();
    static final Supplier<String> LAZY = () -> "length " + LENGTH;
    static final Supplier<Mixed> FACTORY = Mixed::new;
    static int counter;

    static {
      counter++;
      if (LENGTH == 0) {
        throw new IllegalStateException("empty");
      }
    }

    private Mixed() {
      super("", INHERITED_PROTECTED);
    }
  }

  @Test
  void aReloadStartsFromDefaultsAndChangesNothingForReflection() {
    long serialVersion = ObjectStreamClass.lookup(Mixed.class).getSerialVersionUID();
    MockScope.run(
        scope -> {
          Mixed.counter += 10;
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          scope.reload(Mixed.class);
          assertThat(
                  List.of(
                      Mixed.counter, Mixed.LAZY.get(), Mixed.SELF, Mixed.FACTORY.get().getClass()))
              .containsExactly(1, "length 3", Mixed.class, Mixed.class);
          assertThat(Modifier.isFinal(Mixed.class.getDeclaredField("LENGTH").getModifiers()))
              .isTrue();
          assertThat(ObjectStreamClass.lookup(Mixed.class).getSerialVersionUID())
              .isEqualTo(serialVersion);
        });
  }

  @Test
  void aReloadThatFailsLeavesTheClassAsItWas() {
    MockScope.run(
        scope -> {
          Mixed.counter = 5;
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User(""));
          assertThatThrownBy(() -> scope.reload(Mixed.class))
              .isInstanceOf(ExceptionInInitializerError.class)
              .hasRootCauseMessage("empty");
          assertThat(List.of(Mixed.counter, Mixed.LENGTH)).containsExactly(5, 9L);
        });
  }

  @Test
  void reloadsAnInterface() {
    MockScope.run(
        scope -> {
          assertThat(Config.Defaults.HOSTS).containsExactly("Real User");
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale()).containsExactly(Config.Defaults.class.getName());
          assertThat(Config.Defaults.HOSTS).containsExactly("Ann");
        });
  }

  static final class Delegating {
    static final User USER =
        CompletableFuture.completedFuture("a").thenApplyAsync(Database::fetchUser).join();
  }

  @Test
  void seesWhatAnInitializerHadAnotherThreadDo() {
    MockScope.run(
        scope -> {
          assertThat(Delegating.USER.name()).isEqualTo("Real User");
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale()).containsExactly(Delegating.class.getName());
        });
  }

  static final class LazySingleton {
    static final String NAME = String.valueOf('n');
    private static volatile LazySingleton instance;

    final User owner = Database.fetchUser("owner");

    static LazySingleton get() {
      LazySingleton known = instance;
      if (known == null) {
        synchronized (LazySingleton.class) {
          if (instance == null) {
            instance = new LazySingleton();
          }
          known = instance;
        }
      }
      return known;
    }
  }

  static final class UsesSingleton {
    static final String OWNER = LazySingleton.get().owner.name();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void followsALazySingletonWhoeverTouchedItFirst(boolean touchedByTheTest) {
    MockScope.run(
        scope -> {
          assertThat(touchedByTheTest ? LazySingleton.get().owner.name() : UsesSingleton.OWNER)
              .isEqualTo(UsesSingleton.OWNER);
          Patch<User> fetch =
              scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale())
              .containsExactly(LazySingleton.class.getName(), UsesSingleton.class.getName());
          assertThat(UsesSingleton.OWNER).isEqualTo("Ann");
          fetch.stop();
          scope.reload(UsesSingleton.class);
          assertThat(UsesSingleton.OWNER).isEqualTo("Real User");
          assertThat(scope.reloadStale()).isEmpty();
        });
  }

  @Test
  void aLazyFieldFilledAfterThePatchOrNotAtAllIsNotStale() {
    MockScope.run(
        scope -> {
          assertThat(LazySingleton.NAME).isEqualTo("n");
          scope
              .patch(() -> Database.fetchUser(any()))
              .thenThrow(new IllegalStateException())
              .thenReturn(new User("Ann"));
          assertThatThrownBy(LazySingleton::get).isInstanceOf(IllegalStateException.class);
          assertThat(UsesSingleton.OWNER).isEqualTo("Ann");
          assertThat(scope.reloadStale()).isEmpty();
          assertThat(scope.report()).contains("LazySingleton (a lazy field)");
        });
  }

  private static String cached;

  @Test
  void whatFollowsALazyBlockIsNotPartOfIt() {
    MockScope.run(
        scope -> {
          assertThat(useCache()).isEqualTo("text Real User");
          scope.patch(() -> Database.fetchUser(any()));
          assertThat(scope.reloadStale()).isEmpty();
        });
  }

  private static String useCache() {
    if (cached == null) {
      cached = "text ";
    }
    return cached + Database.fetchUser("").name();
  }

  static final class Ping {
    static final String VALUE = Database.fetchUser("").name() + Pong.VALUE;
  }

  static final class Pong {
    static final String VALUE = Ping.VALUE == null ? "." : "!";
  }

  @Test
  void initializersThatReadEachOtherSettle() {
    MockScope.run(
        scope -> {
          assertThat(Ping.VALUE).isEqualTo("Real User.");
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale()).hasSize(2);
          assertThat(Ping.VALUE).startsWith("Ann");
          assertThat(scope.reloadStale()).isEmpty();
        });
  }

  @Test
  void refusesAClassWhoseInitializerFailed() {
    MockScope.run(
        scope -> {
          assertThatThrownBy(Singleton::new).isInstanceOf(ExceptionInInitializerError.class);
          assertThatThrownBy(() -> scope.reload(Singleton.class))
              .isInstanceOf(MisuseException.class)
              .hasMessageContaining("new scope");
        });
  }
}
