package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Box;
import io.deepmock.fixture.Cache;
import io.deepmock.fixture.Client;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Repo;
import io.deepmock.fixture.User;
import java.io.IOException;
import java.io.Serializable;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.mutable.MutableObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.AssertionFailedError;

class BoundaryTest {

  static final class Node {
    String name;
    Node next;
    Runnable handler;
    final Set<Node> others = new HashSet<>();

    Node(String name) {
      this.name = name;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Node node && node.name.equals(name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  enum Color {
    RED,
    GREEN
  }

  record Team(String name, List<User> members) {
    Team {
      members = new ArrayList<>(members);
    }
  }

  static final class Rejected extends Exception {
    final transient User user;

    Rejected(User user, Throwable cause) {
      super("rejected", cause);
      this.user = user;
    }

    @Override
    public String getMessage() {
      return super.getMessage() + " " + user.name();
    }
  }

  static final class Deadlock extends SQLException {
    Deadlock() {
      super("deadlock", "40001", 7, new Rejected(new User("Ann"), null));
    }
  }

  private int count;
  private Node client = new Node("client");
  private Repo<User> repo;

  @Test
  void changesToThisComeBack() {
    Node before = client;
    MockScope.run(
        scope -> {
          count += 2;
          client.next = new Node("new");
          client.next.next = client;
        });
    assertThat(count).isEqualTo(2);
    assertThat(client).isSameAs(before).isSameAs(client.next.next);
  }

  @Test
  void onlyWhatTheBodyCanReachIsCopied() {
    client.handler = () -> {};
    MockScope.run(scope -> count++);
    assertThat(count).isEqualTo(1);
    assertThat(client.handler).isNotNull();
    assertThatThrownBy(() -> MockScope.run(scope -> client.handler.run()))
        .isInstanceOf(MisuseException.class)
        .hasMessageContainingAll("this.client.handler", "Serializable");
  }

  @Test
  void aRefusalNamesTheVariableAndThePath() {
    Map<String, List<Object>> routes = Map.of("home", List.of(new Thread() {}));
    assertThatThrownBy(() -> MockScope.run(scope -> assertThat(routes).isNotEmpty()))
        .hasMessageContainingAll("routes[home][0]", "java.lang.Thread");
    assertThatThrownBy(() -> MockScope.call(scope -> scope.mock(Client.class)))
        .hasMessageContainingAll("result cannot cross out", "mock");
  }

  @Test
  void cyclesIdentitiesAndHashesSurvive() {
    Node a = new Node("a");
    Node b = new Node("b");
    a.others.add(b);
    b.others.add(a);
    Node[] array = {a, b};
    Node result =
        MockScope.call(
            scope -> {
              assertThat(array[0]).isSameAs(a);
              assertThat(a.others.contains(array[1]) && array[1].others.contains(a)).isTrue();
              a.others.add(new Node("c"));
              return a;
            });
    assertThat(result).isSameAs(a);
    assertThat(a.others).containsExactlyInAnyOrder(b, new Node("c"));
  }

  static Stream<Collection<User>> collections() {
    List<User> one = List.of(new User("a"));
    Set<User> sorted =
        new TreeSet<>(Comparator.comparing((Function<User, String> & Serializable) User::name));
    Set<User> concurrent = ConcurrentHashMap.newKeySet();
    return Stream.of(
            new ArrayList<User>(),
            new LinkedHashSet<User>(),
            new ArrayDeque<User>(),
            new CopyOnWriteArrayList<User>(),
            new ArrayBlockingQueue<User>(5),
            Collections.synchronizedList(new ArrayList<User>()),
            sorted,
            concurrent)
        .peek(collection -> collection.addAll(one));
  }

  @ParameterizedTest
  @MethodSource("collections")
  void collectionsCrossBothWays(Collection<User> users) {
    for (int round = 0; round < 2; round++) {
      Class<?> type = users.getClass();
      MockScope.run(
          scope -> {
            assertThat(users.getClass()).isEqualTo(type);
            users.remove(new User("a"));
            users.add(new User("b"));
          });
      assertThat(users).containsExactly(new User("b"));
      users.clear();
    }
  }

  @Test
  void holdersThatWereEmptyAreFilledWithOutsideTypes() {
    AtomicReference<User> reference = new AtomicReference<>();
    CompletableFuture<User> future = new CompletableFuture<>();
    MutableObject<User> library = new MutableObject<>();
    Map<Color, Optional<User>> map = new EnumMap<>(Color.class);
    Object[] array = new Object[1];
    MockScope.run(
        scope -> {
          User user = new User("a");
          reference.set(user);
          future.complete(user);
          library.setValue(user);
          map.put(Color.RED, Optional.of(user));
          array[0] = user;
        });
    assertThat(List.of(future.join(), library.get(), map.get(Color.RED).orElseThrow(), array[0]))
        .allMatch(user -> user == reference.get())
        .containsOnly(new User("a"));
  }

  @Test
  void aStreamsElementsCrossAsTheyAreReadAndAFutureIsRefused() {
    assertThat(MockScope.<Stream<User>>call(scope -> Stream.of("a").map(User::new)))
        .containsExactly(new User("a"));
    assertThatThrownBy(
            () ->
                MockScope.call(
                    scope -> {
                      FutureTask<User> task = new FutureTask<>(() -> new User("a"));
                      task.run();
                      return List.of(task);
                    }))
        .hasMessageContainingAll("result[0]", "CompletableFuture");
  }

  @Test
  void aSharedRecordIsRebuiltAroundIsolatedValues() {
    DeepMockConfig config = DeepMockConfig.defaults().share(Box.class.getName());
    Box<User> given = new Box<>(new User("a"));
    Box<User> result =
        MockScope.call(config, scope -> new Box<>(new User(given.value().name() + "b")));
    assertThat(result.value()).isEqualTo(new User("ab"));
  }

  @Test
  void aViewStaysAViewAndARecordKeepsItsList() {
    List<User> users = new ArrayList<>(List.of(new User("a")));
    List<User> view = Collections.unmodifiableList(users);
    Team team = new Team("t", users);
    MockScope.run(
        scope -> {
          users.add(new User("b"));
          team.members().add(new User("c"));
          assertThat(view).containsExactly(new User("a"), new User("b"));
        });
    assertThat(view).hasSize(2);
    assertThat(team.members()).containsExactly(new User("a"), new User("c"));
  }

  static final class Bag extends ArrayList<User> {
    int added;

    @Override
    public boolean addAll(Collection<? extends User> users) {
      added += users.size();
      return super.addAll(users);
    }
  }

  @Test
  void aSubclassOfAJdkCollectionCrosses() {
    Bag bag = new Bag();
    bag.addAll(List.of(new User("a")));
    MockScope.run(scope -> bag.addAll(List.of(bag.get(0), new User("b"))));
    assertThat(bag).extracting(User::name).containsExactly("a", "a", "b");
    assertThat(bag.added).isEqualTo(3);
  }

  @Test
  void sharedObjectsCrossAsTheyAre() {
    List<String> names = new ArrayList<>();
    int identity = System.identityHashCode(names);
    assertThat(
            MockScope.<List<Object>>call(
                scope -> List.of(System.identityHashCode(names), User.class, Color.GREEN)))
        .containsExactly(identity, User.class, Color.GREEN);
  }

  @Test
  void exceptionsArriveAsTheyAre() {
    IOException shared = new IOException();
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      throw shared;
                    }))
        .isSameAs(shared);
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      throw new IllegalStateException(
                          "outer", new Rejected(new User("Bob"), new Deadlock()));
                    }))
        .hasMessage("outer")
        .cause()
        .isInstanceOf(Rejected.class)
        .hasMessage("rejected Bob")
        .cause()
        .isInstanceOfSatisfying(
            Deadlock.class, deadlock -> assertThat(deadlock.getSQLState()).isEqualTo("40001"))
        .cause()
        .isInstanceOf(Rejected.class)
        .hasMessage("rejected Ann");
  }

  @Test
  void aFailedAssertionKeepsItsValuesAndEarlierChanges() {
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      count = 9;
                      org.junit.jupiter.api.Assertions.assertEquals(new User("a"), new User("b"));
                    }))
        .isInstanceOfSatisfying(
            AssertionFailedError.class,
            error -> assertThat(error.getExpected().getEphemeralValue()).isEqualTo(new User("a")));
    assertThat(count).isEqualTo(9);
  }

  @Test
  void aChangeMadeOutsideMeanwhileIsKeptOrReported() {
    Node node = new Node("a");
    Thread rename = new Thread(() -> node.name = "outside");
    MockScope.run(
        scope -> {
          node.next = node;
          rename.start();
          rename.join();
        });
    assertThat(node.next.name).isEqualTo("outside");
    Thread again = new Thread(() -> node.name = "again");
    assertThatThrownBy(
            () ->
                MockScope.run(
                    scope -> {
                      node.name = "inside";
                      again.start();
                      again.join();
                    }))
        .hasMessageContainingAll("node.name", "both inside and outside");
  }

  @Test
  @SuppressWarnings("ThreadLocalUsage")
  void anObjectHiddenInASharedOneGivesNoBareClassCastException() {
    ThreadLocal<User> local = new ThreadLocal<>();
    local.set(new User("a"));
    assertThatThrownBy(() -> MockScope.call(scope -> local.get().name()))
        .isInstanceOf(MisuseException.class)
        .hasMessageContainingAll("fixture.User", "share");
    assertThatThrownBy(() -> MockScope.call(scope -> (User) (Object) new Node("")))
        .isInstanceOf(ClassCastException.class);
    assertThatThrownBy(() -> MockScope.call(scope -> (User) (Object) ""))
        .isInstanceOf(ClassCastException.class);
  }

  static final class Link {
    Link next;
  }

  private static Link chain(int length) {
    Link head = null;
    for (int i = 0; i < length; i++) {
      Link link = new Link();
      link.next = head;
      head = link;
    }
    return head;
  }

  @Test
  void aLongChainCrossesAndOnePastTheLimitIsRefused() {
    Link head = chain(100_000);
    assertThat(
            MockScope.<Long>call(
                scope -> Stream.iterate(head, Objects::nonNull, link -> link.next).count()))
        .isEqualTo(100_000);
    Link huge = chain(1_000_001);
    assertThatThrownBy(() -> MockScope.call(scope -> huge.next == null))
        .hasMessageContainingAll("huge.next", "1,000,000")
        .message()
        .hasSizeLessThan(600);
  }

  @Test
  @SuppressWarnings("unchecked")
  void stateLastsBetweenTheBodiesOfAnOpenScope() {
    try (OpenScope open = MockScope.open()) {
      open.run(
          scope -> {
            repo = scope.mock(Repo.class);
            scope
                .patch(() -> Database.fetchUser(any()))
                .thenAnswer(call -> new User("user " + count));
          });
      count = 4;
      open.run(scope -> scope.patch(() -> repo.find(1)).thenReturn(Cache.SYSTEM));
      assertThat(open.<User>call(scope -> repo.find(1))).isEqualTo(new User("user 4"));
      assertThatThrownBy(() -> repo.find(1)).isInstanceOf(MisuseException.class);
    }
  }

  private void increment(MockScope scope) {
    count++;
  }

  static final class Counting implements MockScope.Body {
    int runs;

    @Override
    public void run(MockScope scope) {
      runs++;
    }
  }

  @Test
  void methodReferencesAndClassesAreBodiesToo() {
    Counting body = new Counting();
    MockScope.run(body);
    MockScope.run(this::increment);
    assertThat(List.of(body.runs, count)).containsExactly(1, 1);
    assertThat(MockScope.call(MockScope::report)).contains("nothing is patched");
  }

  @Test
  void aScopeInsideAnotherIsIndependentOfIt() {
    MockScope.run(
        outer -> {
          outer.patch(() -> Database.fetchUser(any())).thenReturn(new User("outer"));
          User captured = Cache.SYSTEM;
          User fromInner =
              MockScope.call(inner -> new User(captured.name() + ", " + Cache.SYSTEM.name()));
          assertThat(fromInner).isEqualTo(new User("outer, Real User"));
          assertThat(Thread.currentThread().getContextClassLoader())
              .isSameAs(User.class.getClassLoader());
        });
  }
}
