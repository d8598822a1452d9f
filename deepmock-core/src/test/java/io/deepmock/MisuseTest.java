package io.deepmock;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Cache;
import io.deepmock.fixture.Client;
import io.deepmock.fixture.Config;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Singleton;
import io.deepmock.fixture.User;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.SystemUtils;
import org.junit.jupiter.api.Test;

class MisuseTest {

  private static void refuses(MockScope.Body body, String... words) {
    assertThatThrownBy(() -> MockScope.run(body))
        .isInstanceOf(MisuseException.class)
        .hasMessageContainingAll(words)
        .hasMessageContaining("(MisuseTest.java:");
  }

  @Test
  void refusesCompileTimeConstant() {
    refuses(
        scope -> scope.patch(() -> Config.RETRIES),
        "Config.RETRIES cannot be patched",
        "compile-time constant");
    refuses(
        scope -> scope.patch(Config.class, "RETRIES"), "Config.RETRIES", "compile-time constant");
    refuses(scope -> scope.patch(Math.class, "PI"), "Math.PI", "compile-time constant");
  }

  @Test
  void refusesATargetThatNamesNothingWithoutRunningIt() {
    refuses(scope -> scope.patch(() -> {}), "names nothing");
    refuses(scope -> scope.patch(() -> Singleton.connect() + "!"), "names nothing");
    refuses(scope -> scope.patch(() -> any(Client.class)), "names nothing");
    refuses(scope -> scope.patch(() -> new Client("a", 1).host), "names nothing");
    refuses(
        scope -> {
          Client nobody = null;
          scope.patch(() -> nobody.id());
        },
        "is null",
        "any(Type.class)");
  }

  @Test
  void offersTheNearestNames() {
    refuses(scope -> scope.patch(Database.class, "fetchUsr"), "Nearest: fetchUser.");
    refuses(
        scope -> scope.patch(Database.class, "fetchUser", int.class), "Database.fetchUser(String)");
    refuses(
        scope -> scope.reload("io.deepmock.fixture.Cach"), "Nearest: io.deepmock.fixture.Cache");
    refuses(scope -> scope.reload("UserService"), "Nearest: io.deepmock.fixture.UserService");
  }

  @Test
  void refusesAnswersThatTheMemberCannotGive() {
    refuses(
        scope -> scope.patch(Database.class, "fetchUser").thenReturn("text"),
        "gives io.deepmock.fixture.User",
        "java.lang.String");
    refuses(scope -> scope.patch(Database::temperature).thenReturn(null), "gives int");
    refuses(scope -> scope.patch(Database.class, "save").thenReturn(1), "is void");
    refuses(scope -> scope.patch(() -> new Client(any(), anyInt())).thenReturn(null), "new Client");
    refuses(
        scope -> scope.patch(() -> Database.fetchUser(any())).thenThrow(new IOException()),
        "checked exception");
    refuses(
        scope -> scope.patch(() -> Database.fetchUser(any())).thenReturnArgument(1),
        "no argument at index 1");
    refuses(
        scope -> scope.patch(() -> Database.fetchUser(any())).thenReturnArgument(0),
        "java.lang.String");
    refuses(
        scope -> {
          scope.patch(Database.class, "fetchUser").thenAnswer(call -> 1);
          Database.fetchUser("");
        },
        "java.lang.Integer",
        "the patch is at");
    refuses(
        scope -> {
          scope
              .patch(Database.class, "fetchUser")
              .thenAnswer(
                  call -> {
                    throw new IOException();
                  });
          Database.fetchUser("");
        },
        "checked exception");
  }

  @Test
  void refusesAMatcherThatIsNoArgument() {
    refuses(scope -> Database.fetchUser(any()), "any()", "outside a target");
    refuses(
        scope -> scope.patch(() -> Database.save(new User(any()))), "part of a larger expression");
    refuses(scope -> scope.patch(() -> Database.sum(anyInt() + 1, 0, 0, "")), "anyInt()");
  }

  @Test
  void refusesMembersThatHaveNoHook() {
    refuses(scope -> scope.patch(() -> "a".length()), "String.length()", "value type");
    refuses(scope -> scope.patch(() -> Integer.parseInt(any())), "Integer.parseInt(String)");
    refuses(scope -> scope.patch(Client.class, "host"), "instance field");
    refuses(scope -> scope.patch(UUID.class, "parse4Nibbles"), "private to a shared class");
    refuses(
        scope -> scope.reload(SystemUtils.class),
        "is shared",
        "isolate(\"org.apache.commons.lang3\")");
    refuses(scope -> scope.skipInitializer(System.class), "JDK");
  }

  @Test
  void refusesAMockOfAnotherScope() {
    Runnable foreign = MockScope.call(scope -> scope.mock(Runnable.class));
    refuses(scope -> scope.patch(foreign::run), "another scope");
  }

  @Test
  void refusesToSkipAnInitializerThatHasRun() {
    refuses(
        scope -> {
          assertThat(Cache.SYSTEM).isNotNull();
          scope.skipInitializer(Cache.class);
        },
        "already run");
  }

  @Test
  void aMisuseLeavesTheScopeAsItWas() {
    MockScope.run(
        scope -> {
          Patch<User> fetch =
              scope.patch(() -> Database.fetchUser("a")).thenReturn(new User("kept"));
          assertThatThrownBy(() -> fetch.thenThrow(new IOException()))
              .isInstanceOf(MisuseException.class);
          assertThatThrownBy(() -> scope.patch(() -> Database.fetchUser(any()).name().length()))
              .isInstanceOf(MisuseException.class);
          assertThatThrownBy(Args::anyInt).isInstanceOf(MisuseException.class);
          scope.patch(() -> Database.sum(0, 0, 0, "")).thenReturn(-1L);
          assertThat(
                  List.of(
                      Database.fetchUser("a").name(),
                      Database.fetchUser("a").name(),
                      Database.fetchUser("b").name()))
              .containsExactly("kept", "kept", "Real User");
          assertThat(Database.sum(1, 0, 0, "")).isEqualTo(1);
        });
  }

  @Test
  void refusesUseAfterClose() {
    OpenScope open = MockScope.open();
    MockScope leaked = open.call(scope -> scope);
    assertThatThrownBy(() -> leaked.patch(Singleton::connect))
        .isInstanceOf(MisuseException.class)
        .hasMessageContaining("outside this scope");
    open.close();
    open.close();
    assertThatThrownBy(() -> open.run(scope -> {}))
        .isInstanceOf(MisuseException.class)
        .hasMessageContaining("closed");
    assertThatThrownBy(() -> leaked.env("A", "b"))
        .isInstanceOf(MisuseException.class)
        .hasMessageContaining("closed");
  }
}
