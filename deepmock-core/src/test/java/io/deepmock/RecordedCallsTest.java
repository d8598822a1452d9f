package io.deepmock;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyDouble;
import static io.deepmock.Args.anyInt;
import static io.deepmock.Args.anyLong;
import static io.deepmock.Args.argThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Client;
import io.deepmock.fixture.Database;
import io.deepmock.fixture.Repo;
import io.deepmock.fixture.Singleton;
import io.deepmock.fixture.User;
import io.deepmock.fixture.UserService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.Condition;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

class RecordedCallsTest {

  @Test
  void oneLogOrdersEveryPatchAndMock() {
    MockScope.run(
        scope -> {
          Client client = scope.mock(Client.class, "client");
          scope.spy(() -> Database.fetchUser(any()));
          scope.spy(() -> Database.save(any()));
          Database.fetchUser("1");
          client.send("a\nb");
          assertThatThrownBy(() -> Database.save(null)).isSameAs(scope.calls().last().thrown());
          assertThat(scope.calls().toString())
              .isEqualTo(
                  """
          1. Database.fetchUser("1") -> User[name=Real User]
          2. client.send("a\\nb") -> ""
          3. Database.save(null) threw java.io.IOException: no connection for null""");
          assertThat(scope.calls())
              .containsInOrder(() -> Database.fetchUser(any()), () -> Database.save(null))
              .containsInAnyOrder(
                  () -> Database.save(any()),
                  () -> client.send(any()),
                  () -> Database.fetchUser("1"));
          assertThat(scope.calls().where(call -> call.receiver() == client))
              .wasCalledOnceWith("a\nb");
          assertThatThrownBy(
                  () ->
                      assertThat(scope.calls())
                          .containsInOrder(() -> client.send(any()), () -> Database.fetchUser("1")))
              .hasMessageContaining("there is no Database.fetchUser(\"1\") after call 2");
          assertThatThrownBy(
                  () -> assertThat(scope.calls()).containsExactly(() -> Database.fetchUser("2")))
              .hasMessageContaining("argument 1 differs");
          scope.resetCalls();
          assertThat(scope.calls()).wasNotCalled();
        });
  }

  @Test
  void aFailurePointsAtTheArgumentThatDiffers() {
    MockScope.run(
        scope -> {
          Patch<Long> sum =
              scope.patch(() -> Database.sum(anyInt(), anyLong(), anyDouble(), any()));
          Database.sum(1, 2, 3, "100%s");
          assertThat(sum)
              .wasCalledWith(
                  1, 2, Args.ANY, new Condition<String>(text -> text.startsWith("1"), "one"))
              .wasLastCalledWith(1, 2L, 3.0, "100%s");
          assertThatThrownBy(() -> assertThat(sum).as("total").wasCalledOnceWith(1, 2, 3, "50%"))
              .isInstanceOf(AssertionFailedError.class)
              .hasMessage(
                  "%s",
                  """
              [total] Expected Database.sum(any(), any(), any(), any()) to be called once with (1, 2, 3, "50%"), but its calls were:
              1. Database.sum(1, 2, 3.0, "100%s") -> 0
                 ^ argument 4 differs: expected "50%" but was "100%s\"""");
          assertThatThrownBy(() -> assertThat(sum).wasCalledTimes(2))
              .hasMessageContaining("2 times, but it was called once");
        });
  }

  @Test
  void nullAndVariableArgumentsAreVerifiedAsWritten() {
    MockScope.run(
        scope -> {
          Patch<String> format = scope.patch(() -> Database.format(any(), any(Object[].class)));
          Patch<User> fetch = scope.patch(() -> Database.fetchUser(any()));
          Database.format("a", 1, 2);
          Database.fetchUser(null);
          assertThat(format).wasCalledWith("a", 1, 2).wasCalledWith("a", new Object[] {1, 2});
          assertThat(fetch).wasCalledOnceWith((Object[]) null);
        });
  }

  @Test
  void aBroadTargetLeavesTheNarrowOneItsCall() {
    MockScope.run(
        scope -> {
          Client client = scope.mock(Client.class);
          client.send("a");
          client.send("b");
          assertThat(scope.calls())
              .containsInAnyOrder(() -> client.send(any()), () -> client.send("a"));
          assertThatThrownBy(
                  () ->
                      assertThat(scope.calls())
                          .containsInAnyOrder(() -> client.send("a"), () -> client.send("a")))
              .hasMessageContaining("no call is left");
        });
  }

  static final class Basket {
    final List<StringBuilder> items = new ArrayList<>(List.of(new StringBuilder("one")));
    final int[] counts = {1};
    final Runnable callback = () -> {};
  }

  @Test
  void copyingArgumentsRecordsThemAsTheyWere() {
    MockScope.run(
        scope -> {
          Patch<String> format =
              scope
                  .patch(() -> Database.format(any(), any(Basket.class)))
                  .copyingArguments()
                  .thenAnswer(call -> "" + ++((Basket) call.<Object[]>arg(1)[0]).counts[0]);
          Basket basket = new Basket();
          Database.format("", basket);
          basket.items.get(0).append("!");
          basket.items.clear();
          Basket recorded = (Basket) format.calls().last().<Object[]>arg(1)[0];
          assertThat(
                  List.of(
                      recorded.items.toString(),
                      recorded.counts[0],
                      basket.counts[0],
                      recorded.callback))
              .containsExactly("[one]", 1, 2, basket.callback);
        });
  }

  static final class Hostile {
    @Override
    public String toString() {
      throw new IllegalStateException();
    }

    @Override
    public boolean equals(Object other) {
      throw new IllegalStateException();
    }

    @Override
    public int hashCode() {
      throw new IllegalStateException();
    }
  }

  @Test
  void hostileAndPatchedArgumentsBreakNothing() {
    MockScope.run(
        scope -> {
          User user = new User("a");
          Patch<Boolean> equals = scope.patch(() -> any(User.class).equals(new User("a")));
          scope.patch(() -> Database.format("", new Hostile()));
          scope.spy(() -> Database.format(any(), any(Object[].class)));
          Database.format("x".repeat(10_000), new Hostile(), user);
          assertThat(scope.calls().toString())
              .contains("Hostile(toString threw IllegalStateException)", "(10000 characters)")
              .hasSizeLessThan(600);
          assertThat(scope.report()).contains("Unused patches");
          assertThat(equals).wasNotCalled();
        });
  }

  @Test
  void aPredicateMayAskAMockWithoutBeingRecorded() {
    MockScope.run(
        scope -> {
          User user = scope.mock(User.class);
          scope.patch(user::name).thenReturn("Ann");
          scope.patch(() -> Database.save(argThat(given -> given.name().equals("Ann"))));
          Database.save(user);
          assertThat(scope.calls().list()).extracting(Call::name).containsExactly("save");
        });
  }

  @Test
  void waitsForACallFromAnotherThread() {
    MockScope.run(
        scope -> {
          Patch<User> fetch = scope.patch(() -> Database.fetchUser(any()));
          assertThatThrownBy(() -> assertThat(fetch).wasCalledWithin(Duration.ofMillis(1)))
              .hasMessageContaining("within 1 ms");
          CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS)
              .execute(() -> Database.fetchUser("late"));
          assertThat(fetch).wasCalledWithin(Duration.ofMinutes(1)).wasCalledWith("late");
        });
  }

  @Test
  void pastTheLimitCountsStayExactAndDetailsSaySo() {
    MockScope.run(
        scope -> {
          Repo<?> repo = scope.mock(Repo.class);
          Patch<User> fetch = scope.patch(() -> Database.fetchUser(any()));
          for (int i = 0; i < 500_000; i++) {
            repo.find(i);
            Database.fetchUser("id");
          }
          assertThat(scope.calls()).wasCalledTimes(1_000_000);
          assertThat(fetch).wasCalledTimes(500_000);
          assertThat(scope.calls(() -> repo.find(anyInt()))).wasCalledTimes(500_000);
          assertThat(scope.callsOn(repo).named("find"))
              .wasCalledTimes(500_000)
              .wasCalledWith(3)
              .wasLastCalledWith(499_999);
          assertThatThrownBy(() -> assertThat(scope.callsOn(repo)).wasCalledWith(400_000))
              .isInstanceOf(AssertionError.class)
              .hasMessageContaining("dropped");
          assertThatThrownBy(() -> assertThat(scope.calls(() -> repo.find(400_000))).wasNotCalled())
              .hasMessageContaining("dropped");
          assertThatThrownBy(() -> fetch.calls().list()).isInstanceOf(MisuseException.class);
          assertThat(scope.calls().toString().lines()).hasSizeLessThan(50);
        });
  }

  @Test
  void theReportIsATreeOfInitializers() {
    String report =
        MockScope.call(
            scope -> {
              scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
              scope.patch(Singleton::connect);
              assertThat(UserService.GREETING).isNotNull();
              return scope.report();
            });
    assertThat(report.replaceAll("  at RecordedCallsTest.*", ""))
        .isEqualTo(
            """
        Static initializers
          io.deepmock.fixture.UserService
          +- reads Cache.SYSTEM
          +- calls User.name
          `- io.deepmock.fixture.Cache
             `- patched: Database.fetchUser(any())

        Patches that answered
          Database.fetchUser(any()): 1 call

        Unused patches
          Singleton.connect()""");
  }
}
