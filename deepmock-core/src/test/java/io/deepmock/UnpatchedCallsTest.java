package io.deepmock;

import static io.deepmock.Args.any;
import static io.deepmock.Args.anyInt;
import static io.deepmock.Args.anyLong;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.Database;
import java.time.Duration;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** No verification passes for lack of a record. */
class UnpatchedCallsTest {
  static class Mail {
    static void send(String to) {}

    String draft(int number) {
      return "draft " + number;
    }
  }

  @Test
  void countsAMemberThatNothingPatches() {
    MockScope.run(
        scope -> {
          Mail.send("a");
          Mail mail = new Mail();
          mail.draft(1);
          new Mail().draft(2);
          assertThat(scope.calls(() -> Mail.send(any()))).wasCalledOnceWith("a");
          assertThat(scope.calls(() -> mail.draft(anyInt())).last().returned())
              .isEqualTo("draft 1");
          assertThat(scope.calls(() -> any(Mail.class).draft(anyInt())).count()).isEqualTo(2);
          assertThat(scope.calls(Mail::new).count()).isEqualTo(2);
          assertThat(scope.calls()).wasNotCalled();
        });
  }

  @Test
  void countsCallsBeforeBesideAndAfterAPatch() {
    MockScope.run(
        scope -> {
          Mail.send("before");
          Patch<Void> patch = scope.patch(() -> Mail.send("a"));
          Mail.send("a");
          Mail.send("other");
          patch.stop();
          Mail.send("a");
          Calls calls = scope.calls(() -> Mail.send(any()));
          assertThat(calls.list())
              .extracting(call -> call.args().get(0))
              .containsExactly("before", "a", "other", "a");
          assertThat(patch).wasCalledOnce();
          scope.resetCalls();
          assertThat(calls).wasNotCalled();
        });
  }

  @Test
  void countsCallsToTheJdkAndFromSetUp() {
    MockScope.run(
        DeepMockConfig.defaults().setup(scope -> Mail.send("" + UUID.randomUUID())),
        scope -> {
          assertThat(scope.calls(UUID::randomUUID)).wasCalledOnce();
          Thread late = new Thread(() -> Mail.send("late"));
          late.start();
          assertThat(scope.calls(() -> Mail.send("late"))).wasCalledWithin(Duration.ofSeconds(10));
          late.join();
        });
  }

  /** Nothing refers to this class, so its target cannot be known before the test runs. */
  static Calls askThroughUnknownHelper(MockScope scope) throws ReflectiveOperationException {
    return (Calls)
        Class.forName("io.deepmock.fixture.Questions")
            .getMethod("sums", MockScope.class)
            .invoke(null, scope);
  }

  @Test
  void refusesWhatWasNotRecordedAndNamesTheSpy() {
    MockScope.run(
        scope -> {
          Calls sums = askThroughUnknownHelper(scope);
          assertThatThrownBy(sums::count)
              .isInstanceOf(MisuseException.class)
              .hasMessageContaining(
                  "scope.spy(() -> Database.sum(anyInt(), anyLong(), anyDouble(), any()));");
          Patch<Long> narrow = scope.spy(() -> Database.sum(1, 2, 3, "4"));
          assertThatThrownBy(() -> assertThat(sums).wasNotCalled())
              .isInstanceOf(MisuseException.class);
          narrow.stop();
          Patch<Long> wide =
              scope.spy(() -> Database.sum(anyInt(), anyLong(), Args.anyDouble(), any()));
          assertThat(sums).wasNotCalled();
          wide.stop();
          assertThatThrownBy(sums::list).isInstanceOf(MisuseException.class);
        });
  }

  @Test
  void namedRefusesANameThatNoRecordedMethodHas() {
    MockScope.run(
        scope -> {
          Mail mail = scope.mock(Mail.class);
          assertThatThrownBy(() -> scope.callsOn(mail).named("darft"))
              .isInstanceOf(MisuseException.class)
              .hasMessageContaining("Nearest: draft");
          assertThatThrownBy(() -> scope.calls().named("noSuchMethodAnywhere"))
              .isInstanceOf(MisuseException.class);
          Calls sends = scope.calls().named("send");
          assertThatThrownBy(sends::count).isInstanceOf(MisuseException.class);
          scope.patch(() -> Mail.send(any()));
          assertThat(sends).wasNotCalled();
          assertThat(scope.callsOn(mail).named("draft")).wasNotCalled();
        });
  }
}
