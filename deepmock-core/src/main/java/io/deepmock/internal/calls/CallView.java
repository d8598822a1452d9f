package io.deepmock.internal.calls;

import io.deepmock.Call;
import io.deepmock.Calls;
import io.deepmock.CallsAssert;
import io.deepmock.internal.match.Muting;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Some of a log's calls, read afresh for each question. */
public final class CallView implements Calls {

  /**
   * Tells from one dropped call whether all that it stands for are in a view; null if it cannot.
   */
  interface DroppedTest {
    @Nullable Boolean includes(RecordedCall latest);
  }

  /**
   * A view at one moment.
   *
   * @param dropped how many more calls are known to be in it
   * @param unsure whether other dropped calls may be in it
   */
  record Selection(
      List<RecordedCall> kept,
      long dropped,
      boolean unsure,
      @Nullable RecordedCall last,
      CallLog.Snapshot source) {
    long count() {
      return kept.size() + dropped;
    }

    boolean isWhole() {
      return dropped == 0 && !unsure;
    }
  }

  static final String DROPPED =
      "The log keeps the details of the first 500,000 calls, and those of later ones were dropped.";
  static final String DROPPED_FIX =
      "Count the calls of a patch or mock, or call resetCalls() before the part to check.";

  final Recording recording;

  /** Its {@code toString} says what is called, such as {@code Database.fetchUser(any())}. */
  final Object title;

  private final Predicate<RecordedCall> test;
  private final DroppedTest droppedTest;

  CallView(
      Recording recording, Object title, Predicate<RecordedCall> test, DroppedTest droppedTest) {
    this.recording = recording;
    this.title = title;
    this.test = test;
    this.droppedTest = droppedTest;
  }

  Selection select() {
    CallLog.Snapshot snapshot = recording.log.snapshot();
    List<RecordedCall> kept = new ArrayList<>();
    for (RecordedCall call : snapshot.kept()) {
      if (test.test(call)) {
        kept.add(call);
      }
    }
    RecordedCall last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
    long dropped = 0;
    boolean unsure = false;
    for (CallLog.Dropped some : snapshot.dropped()) {
      Boolean included = droppedTest.includes(some.latest());
      if (included == null) {
        unsure = true;
      } else if (included) {
        dropped += some.count();
        last = some.latest();
      }
    }
    return new Selection(kept, dropped, unsure, last, snapshot);
  }

  @Override
  public int count() {
    Selection selection = select();
    require(!selection.unsure(), "count()");
    return (int) Math.min(selection.count(), Integer.MAX_VALUE);
  }

  @Override
  public List<Call> list() {
    Selection selection = select();
    require(selection.isWhole(), "list()");
    return Collections.unmodifiableList(selection.kept());
  }

  @Override
  public Call last() {
    CallLog.Snapshot snapshot = recording.log.snapshot();
    // From the end, since a test may ask after each of many calls.
    for (int i = snapshot.dropped().isEmpty() ? snapshot.kept().size() - 1 : -1; i >= 0; i--) {
      if (test.test(snapshot.kept().get(i))) {
        return snapshot.kept().get(i);
      }
    }
    Selection selection = select();
    require(!selection.unsure(), "last()");
    RecordedCall last = selection.last();
    if (last == null) {
      throw Traces.trimTop(
          new AssertionError("There is no last call: " + title + " was not called."));
    }
    return last;
  }

  private static void require(boolean known, String question) {
    if (!known) {
      throw Misuse.of(question + " cannot be answered. " + DROPPED, DROPPED_FIX);
    }
  }

  @Override
  public Calls named(String method) {
    Misuse.present(method, "method name");
    return new CallView(
        recording,
        method + " of " + title,
        test.and(call -> call.name().equals(method)),
        call -> call.name().equals(method) ? droppedTest.includes(call) : Boolean.FALSE);
  }

  @Override
  public Calls where(Predicate<Call> condition) {
    Misuse.present(condition, "condition");
    return new CallView(
        recording,
        title + " (where the condition holds)",
        test.and(call -> Muting.unrecorded(() -> condition.test(call))),
        call -> Objects.equals(droppedTest.includes(call), false) ? Boolean.FALSE : null);
  }

  @Override
  public CallsAssert assertThat() {
    return new CallsAssertion(this);
  }

  @Override
  public String toString() {
    return Timeline.of(select(), call -> "");
  }
}
