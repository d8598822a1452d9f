package io.deepmock;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Client;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Repo;
import io.deepmock.fixture.User;
import java.io.File;
import java.net.URI;
import java.net.URL;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MockObjectsTest {

  interface Everything extends Iterable<String>, AutoCloseable, Supplier<Integer> {
    long number();

    String text();

    Map<String, String> map();

    SortedSet<String> sorted();

    Optional<User> maybe();

    IntStream stream();

    CompletionStage<String> future();

    byte[] bytes();

    User user();

    @Override
    void close();
  }

  abstract static class Shape {
    Shape() {
      throw new AssertionError("no constructor runs");
    }

    abstract int area();

    protected int doubled() {
      return 2 * area();
    }
  }

  sealed interface Result permits Success {
    int code();
  }

  record Success(int code) implements Result {}

  interface Table<R> {
    R row(String key);

    Table<R> where(String column);

    List<R> all();
  }

  static final class Db {
    static Db client() {
      throw new AssertionError("real");
    }

    Table<Client> table(String name) {
      throw new AssertionError("real " + name);
    }
  }

  @Test
  void methodsGiveEmptyValues() {
    MockScope.run(
        scope -> {
          try (Everything mock = scope.mock(Everything.class)) {
            for (String item : mock) {
              throw new AssertionError(item);
            }
            assertThat(
                    Arrays.asList(
                        mock.number(),
                        mock.text(),
                        mock.map(),
                        mock.sorted(),
                        mock.maybe(),
                        mock.stream().count(),
                        mock.bytes(),
                        mock.user(),
                        mock.get()))
                .containsExactly(
                    0L, "", Map.of(), Set.of(), Optional.empty(), 0L, new byte[0], null, 0);
            assertThat(mock.future().toCompletableFuture()).isCompleted();
          }
          assertThat(scope.calls().last().name()).isEqualTo("close");
        });
  }

  @Test
  void mocksAbstractFinalRecordAndSealedTypes() {
    MockScope.run(
        scope -> {
          Shape shape = scope.mock(Shape.class);
          Client client = scope.mock(Client.class);
          User user = scope.mock(User.class);
          Result result = scope.mock(Result.class);
          scope.patch(shape::area).thenReturn(4);
          scope.patch(shape::doubled).thenCallReal();
          scope.patch(user::name).thenReturn("Ann");
          scope.patch(result::code).thenReturn(3);
          assertThat(
                  List.of(
                      shape.doubled(),
                      client.id(),
                      user.name(),
                      result.code(),
                      new User("real").name()))
              .containsExactly(8, "", "Ann", 3, "real");
          assertThat(scope.callsOn(shape).list())
              .extracting(Call::name)
              .containsExactly("doubled", "area");
          assertThatThrownBy(() -> scope.patch(shape::area).thenCallReal())
              .hasMessageContaining("abstract");
        });
  }

  @Test
  @SuppressWarnings("unchecked")
  void mocksJdkTypes() {
    MockScope.run(
        scope -> {
          Connection connection = scope.deepMock(Connection.class);
          HttpClient http = scope.mock(HttpClient.class);
          HttpResponse<Object> response = scope.mock(HttpResponse.class);
          File file = scope.mock(File.class);
          URL url = scope.mock(URL.class);
          scope
              .patch(() -> connection.prepareStatement(any()).executeQuery().getInt(1))
              .thenReturn(7);
          scope.patch(() -> http.send(any(), any())).thenReturn(response);
          scope.patch(file::exists).thenReturn(true);
          scope.patch(url::getHost).thenReturn("host");
          assertThat(connection.prepareStatement("select").executeQuery().getInt(1)).isEqualTo(7);
          assertThat(http.send(null, null)).isSameAs(response);
          assertThat(List.of(file.exists(), url.getHost(), url.getPort(), url.toString()))
              .containsExactly(true, "host", 0, "mock(URL)");
          assertThat(URI.create("file:/a").toURL().getPath()).isEqualTo("/a");
        });
  }

  @Test
  void identityMethodsWorkAndCanBePatched() {
    MockScope.run(
        scope -> {
          for (Class<?> type : List.of(Client.class, User.class, Runnable.class)) {
            Object one = scope.mock(type, "one");
            Object other = scope.mock(type);
            assertThat(new HashSet<>(List.of(one, other))).hasSize(2);
            assertThat(one).hasToString("one").isNotEqualTo(other);
            scope.patch(one::toString).thenReturn("patched");
            scope.patch(() -> one.equals(any())).thenReturn(true);
            assertThat(one + " " + Objects.equals(one, other)).isEqualTo("patched true");
          }
        });
  }

  @Test
  void aDeepMockGivesTheSameMockForTheSameCall() {
    MockScope.run(
        scope -> {
          Db db = scope.deepMock(Db.class);
          Client row = db.table("a").where("x").row("1");
          assertThat(row)
              .isSameAs(db.table("a").where("x").row("1"))
              .isNotSameAs(db.table("b").where("x").row("1"));
          scope.patch(() -> db.table("a").where("x").row("1").id()).thenReturn("found");
          assertThat(row.id()).isEqualTo("found");
          assertThat(db.table("a").all()).isEmpty();
          assertThat(scope.callsOn(db).named("id")).wasCalledOnce();
        });
  }

  @Test
  void chainsWithOneStartAddUp() {
    MockScope.run(
        scope -> {
          Patch<String> first =
              scope.patch(() -> Db.client().table("users").row(any()).id()).thenReturn("user");
          scope.patch(() -> Db.client().table("orders").row("1").id()).thenReturn("order");
          scope.patch(() -> Runtime.getRuntime().availableProcessors()).thenReturn(64);
          scope.patch(() -> new Client(any(), anyInt()).send("ping")).thenReturn("pong");
          assertThat(
                  List.of(
                      Db.client().table("users").row("9").id(),
                      Db.client().table("orders").row("1").id(),
                      Runtime.getRuntime().availableProcessors(),
                      new Client("", 0).send("ping")))
              .containsExactly("user", "order", 64, "pong");
          assertThat(first).wasCalledOnce();
          assertThat(scope.calls(() -> Db.client().table("orders").row(any())))
              .wasCalledOnceWith("1");
        });
  }

  @Test
  void spiesKeepRealBehaviour() {
    MockScope.run(
        scope -> {
          Client client = scope.spyOn(new Client.Secure("a", 1));
          Map<String, Integer> real = new HashMap<>();
          Map<String, Integer> map = scope.spyOn(real);
          List<String> list = scope.spyOn(List.of("x"));
          Repo<User> lambda = scope.spyOn(id -> new User("lambda"));
          AtomicInteger counter = scope.spyOn(new AtomicInteger(1));
          scope.patch(() -> map.get("fake")).thenReturn(9);
          map.put("a", counter.incrementAndGet());
          assertThat(
                  List.of(
                      client.sendTwice("!"),
                      map.get("a"),
                      map.get("fake"),
                      String.join("", list),
                      lambda.find(1).name()))
              .containsExactly("secure a:1<!secure a:1<!", 2, 9, "x", "lambda");
          assertThat(real).containsOnlyKeys("a");
          assertThat(scope.callsOn(client).list())
              .extracting(Call::name)
              .containsExactly("sendTwice", "send", "send");
          assertThat(scope.callsOn(map))
              .containsExactly(() -> map.put("a", 2), () -> map.get("a"), () -> map.get("fake"));
          assertThat(scope.callsOn(list).named("iterator")).wasCalledOnce();
          assertThat(scope.callsOn(counter)).wasCalledOnce();
        });
  }

  @Test
  void mockNewAndMockStaticCoverAWholeClass() {
    MockScope.run(
        scope -> {
          Client client = scope.mockNew(Client.class);
          scope.mockStatic(Database.class);
          scope.mockStatic(Files.class);
          scope.patch(Database::reveal).thenReturn("patched");
          Database.save(null);
          assertThat(new Client("a", 1)).isSameAs(client);
          assertThat(
                  List.of(
                      Database.sum(1, 2, 3, ""),
                      Database.reveal(),
                      Files.readAllLines(Path.of("absent"))))
              .containsExactly(0L, "patched", List.of());
          assertThat(scope.calls(() -> new Client(any(), anyInt()))).wasCalledOnceWith("a", 1);
        });
  }

  @Test
  void refusesWhatCannotBeMocked() {
    MockScope.run(
        scope -> {
          for (Class<?> type : List.of(String.class, int.class, int[].class, TimeUnit.class)) {
            assertThatThrownBy(() -> scope.mock(type))
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("cannot be mocked");
          }
          assertThatThrownBy(() -> scope.callsOn("text")).hasMessageContaining("not a mock");
          assertThatThrownBy(() -> scope.mockStatic(User.class))
              .hasMessageContaining("no static method");
          assertThatThrownBy(() -> scope.mockNew(Repo.class))
              .hasMessageContaining("no constructor");
        });
  }

  @Test
  void aSharedTypeHasOneMockClassForTheJvm() {
    MockScope.Computation<Class<?>> mockClass = scope -> scope.mock(Connection.class).getClass();
    assertThat(MockScope.call(mockClass)).isSameAs(MockScope.call(mockClass));
  }
}
