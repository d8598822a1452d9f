package io.deepmock.internal.calls;

import io.deepmock.Call;
import io.deepmock.Calls;
import io.deepmock.CallsAssert;
import io.deepmock.MisuseException;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Muting;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Nearest;
import io.deepmock.internal.message.Traces;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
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
   * Where a view's calls come from.
   *
   * @param names of the members that can be among them
   * @param gap gives the refusal, if some of the calls may have gone unrecorded
   * @param hasUnpatched whether the log also has calls that no patch, mock or spy took
   * @param isFixed false if a later patch or mock can add to the names
   */
  record Source(
      Supplier<CallLog.Snapshot> log,
      Supplier<Set<String>> names,
      Supplier<@Nullable MisuseException> gap,
      boolean hasUnpatched,
      boolean isFixed) {

    /** The calls to patches, mocks and spies, of which none goes unrecorded. */
    static Source of(CallLog log, Supplier<Set<String>> names, boolean isFixed) {
      return new Source(log::snapshot, names, () -> null, false, isFixed);
    }
  }

  /**
   * A view at one moment.
   *
   * @param dropped how many more calls are known to be in it
   * @param unsure whether other dropped calls may be in it
   */
  record Selection(
      List<RecordedCall> kept, long dropped, boolean unsure, @Nullable RecordedCall last) {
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

  private final Source source;

  CallView(
      Recording recording,
      Source source,
      Object title,
      Predicate<RecordedCall> test,
      DroppedTest droppedTest) {
    this.recording = recording;
    this.title = title;
    this.source = source;
    this.test = test;
    this.droppedTest = droppedTest;
  }

  /** A call that a proxy passed on is left out if the view has it already. */
  private boolean has(RecordedCall call) {
    RecordedCall original = call.original;
    boolean hasOriginal =
        original != null
            && (source.hasUnpatched() || original.patch != null || original.mock != null)
            && test.test(original);
    return !hasOriginal && test.test(call);
  }

  /** Refuses a question whose answer may depend on calls that nothing recorded. */
  void requireRecorded() {
    MisuseException gap = source.gap().get();
    if (gap != null) {
      throw gap;
    }
  }

  Selection select() {
    CallLog.Snapshot snapshot = source.log().get();
    List<RecordedCall> kept = new ArrayList<>();
    for (RecordedCall call : snapshot.kept()) {
      if (has(call)) {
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
    return new Selection(kept, dropped, unsure, last);
  }

  @Override
  public int count() {
    requireRecorded();
    Selection selection = select();
    require(!selection.unsure(), "count()");
    return (int) Math.min(selection.count(), Integer.MAX_VALUE);
  }

  @Override
  public List<Call> list() {
    requireRecorded();
    Selection selection = select();
    require(selection.isWhole(), "list()");
    return Collections.unmodifiableList(selection.kept());
  }

  @Override
  public Call last() {
    requireRecorded();
    CallLog.Snapshot snapshot = source.log().get();
    // From the end, since a test may ask after each of many calls.
    for (int i = snapshot.dropped().isEmpty() ? snapshot.kept().size() - 1 : -1; i >= 0; i--) {
      if (has(snapshot.kept().get(i))) {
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
    Supplier<@Nullable MisuseException> gap =
        () -> {
          Set<String> names = source.names().get();
          return names.contains(method)
              ? source.gap().get()
              : Misuse.of(
                  "No recorded member of "
                      + title
                      + " is named \""
                      + Inspector.line(method, true)
                      + "\", so there can be no such call.",
                  Nearest.offer(method, names)
                      + "To record a member, spy on it before it is called: scope.spy(() -> ...).");
        };
    // A view of the whole scope may be taken before the first patch, and is checked when it is
    // read.
    Set<String> known = source.names().get();
    if (!known.contains(method) && (source.isFixed() || !Site.isNamed(method))) {
      throw Objects.requireNonNull(gap.get());
    }
    return new CallView(
        recording,
        new Source(source.log(), source.names(), gap, source.hasUnpatched(), source.isFixed()),
        method + " of " + title,
        test.and(call -> call.isNamed(method)),
        call -> call.isNamed(method) ? droppedTest.includes(call) : Boolean.FALSE);
  }

  @Override
  public Calls where(Predicate<Call> condition) {
    Misuse.present(condition, "condition");
    return new CallView(
        recording,
        source,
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
