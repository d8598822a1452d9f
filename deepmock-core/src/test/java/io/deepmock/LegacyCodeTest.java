package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Cache;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Repo;
import io.deepmock.fixture.User;
import io.deepmock.fixture.UserService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.assertj.core.api.Condition;
import org.junit.jupiter.api.Test;

class LegacyCodeTest {
  static final List<String> STEPS = new ArrayList<>();

  static class Root {
    Root() {
      STEPS.add("root");
    }
  }

  static class Base<T> extends Root {
    static int opened = 1;
    private static final User OWNER = Database.fetchUser("");
    static final int LIMIT = 3;

    final String url;
    String mode = "rw";

    Base() {
      this("default");
      STEPS.add("base()");
    }

    Base(String url) {
      this.url = url;
      STEPS.add("base");
    }

    String save(T row) {
      return "stored " + row;
    }

    String secret(long level) {
      return "real";
    }

    String secret(String first, String... more) {
      return "real";
    }
  }

  static class Dao extends Base<String> {
    static final Dao DEFAULT = new Dao();
    final String table = Database.format("t");

    Dao() {
      STEPS.add("dao");
    }

    @Override
    String save(String row) {
      return "checked, " + super.save(row);
    }

    Supplier<String> later() {
      return () -> super.save("later");
    }
  }

  static class Other extends Base<String> {
    @Override
    String save(String row) {
      return super.save(row);
    }
  }

  static class Names extends ArrayList<String> {
    private static final long serialVersionUID = 1L;

    @Override
    public int size() {
      return super.size() + 1;
    }
  }

  enum Level {
    LOW,
    HIGH
  }

  @Test
  void currentIsTheCallersScopeOnEveryThread() {
    assertThatThrownBy(MockScope::current).isInstanceOf(MisuseException.class);
    MockScope.run(
        scope -> {
          assertThat(CompletableFuture.supplyAsync(MockScope::current).get()).isSameAs(scope);
          MockScope.run(inner -> assertThat(MockScope.current()).isSameAs(inner));
          assertThat(MockScope.current()).isSameAs(scope);
        });
  }

  @Test
  void aSkippedConstructorLeavesThoseAboveAndBelowIt() {
    MockScope.run(
        scope -> {
          assertThat(Dao.DEFAULT.url).isEqualTo("default");
          scope.skipConstructor(Base.class);
          STEPS.clear();
          Dao dao = new Dao();
          assertThat(STEPS).containsExactly("root", "dao");
          assertThat(Arrays.asList(dao.url, dao.mode, new Base<>("x").url, dao.table))
              .containsExactly(null, null, null, "t0");
          assertThat(scope.reloadStale()).containsExactly(Dao.class.getName());
          assertThat(Base.class.getDeclaredConstructors()).hasSize(2);
        });
  }

  @Test
  void patchSuperReplacesThatSubclassesSuperCallsAlone() {
    MockScope.run(
        scope -> {
          Patch<Object> save = scope.patchSuper(Dao.class, "save").thenReturn("skipped");
          Dao dao = scope.spyOn(new Dao());
          assertThat(
                  List.of(
                      dao.save("a"),
                      dao.later().get(),
                      new Other().save("b"),
                      new Base<>().save("c")))
              .containsExactly("checked, skipped", "skipped", "stored b", "stored c");
          assertThat(save).wasCalledTimes(2).wasCalledWith("a");
          assertThat(scope.calls(() -> dao.save(any()))).wasCalledOnce();
          save.thenCallReal();
          assertThat(dao.save("d")).isEqualTo("checked, stored d");
          scope.patchSuper(Names.class, "size").thenReturn(4);
          assertThat(new Names().size() + new ArrayList<>().size()).isEqualTo(5);
        });
  }

  @Test
  void setStaticWritesPrivateFinalAndEnumFields() {
    MockScope.run(
        scope -> {
          scope.setStatic(Dao.class, "opened", 7);
          Base.opened++;
          scope.setStatic(Base.class, "OWNER", new User("Ann"));
          scope.setStatic(Level.class, "LOW", Level.HIGH);
          assertThat(List.of(Base.opened, Base.OWNER.name(), Level.LOW))
              .containsExactly(8, "Ann", Level.HIGH);
          assertThat(UserService.GREETING).contains("Real");
          scope.setStatic(Cache.class, "SYSTEM", new User("Bob"));
          assertThat(scope.reloadStale()).containsExactly(UserService.class.getName());
          assertThat(UserService.GREETING).contains("Bob");
          scope.reload(Level.class);
          assertThat(Level.LOW.name()).isEqualTo("LOW");
        });
  }

  @Test
  void aPatchByNameIsNarrowedToArgumentsAndToAnObject() {
    MockScope.run(
        scope -> {
          Base<String> one = new Base<>();
          scope.patch(Base.class, "secret").withArguments(2).on(one).thenReturn("two");
          scope
              .patch(Base.class, "secret")
              .withArguments(Args.ANY, new Condition<String>(String::isEmpty, "empty"))
              .thenReturn("spread");
          scope.patch(Database.class, "secret").withArguments().thenReturn("none");
          assertThat(
                  List.of(
                      one.secret(2),
                      one.secret(3),
                      new Base<>().secret(2),
                      one.secret("a", ""),
                      one.secret("a", "b"),
                      Database.reveal()))
              .containsExactly("two", "real", "real", "spread", "real", "nonereal1");
        });
  }

  @Test
  void aWrongNameTypeOrClassIsRefusedAtTheUsersLine() {
    MockScope.run(
        scope -> {
          Map<String, Runnable> misuses =
              Map.of(
                  "isolate=org.apache",
                      () ->
                          scope.skipConstructor(org.apache.commons.lang3.mutable.MutableInt.class),
                  "no constructor", () -> scope.skipConstructor(Repo.class),
                  "Its super calls are: Base.save(Object)",
                      () -> scope.patchSuper(Dao.class, "secret"),
                  "Nearest: save", () -> scope.patchSuper(Dao.class, "safe"),
                  "compile-time constant", () -> scope.setStatic(Base.class, "LIMIT", 4),
                  "cannot be set to java.lang.String",
                      () -> scope.setStatic(Base.class, "opened", "7"),
                  "Nearest: opened", () -> scope.setStatic(Base.class, "open", 7),
                  "cannot take the arguments (true)",
                      () -> scope.patch(Base.class, "secret").withArguments(true),
                  "takes no call on this java.lang.String",
                      () -> scope.patch(Base.class, "save").on("text"),
                  "not an instance method", () -> scope.patch(Database.class, "reveal").on("text"));
          misuses.forEach(
              (fact, misuse) ->
                  assertThatThrownBy(misuse::run)
                      .isInstanceOf(MisuseException.class)
                      .hasMessageContainingAll(fact, "LegacyCodeTest.java"));
          assertThat(Database.realCalls).isZero();
        });
  }
}
