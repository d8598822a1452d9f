package io.deepmock.internal.calls;

import io.deepmock.CallsAssert;
import io.deepmock.VoidTarget;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The assertions on recorded calls, and the wording of their failures. */
final class CallsAssertion extends CallsAssert {
  static final String POINTER = "\n   ^ ";

  /** A call that nothing patches wakes nobody, and one may come just before the wait. */
  private static final long LOOK_AGAIN_NANOS = 5_000_000;

  private final CallView view;

  CallsAssertion(CallView view) {
    super(view);
    this.view = view;
  }

  @Override
  public CallsAssert wasCalled() {
    return checkCalled(view.select(), "");
  }

  private CallsAssert checkCalled(CallView.Selection calls, String when) {
    if (calls.count() == 0) {
      view.requireRecorded();
      requireKnown(!calls.unsure());
      throw failure(
          "Expected " + view.title + " to be called" + when + ", but it was not." + otherCalls(),
          "at least one call",
          "no calls");
    }
    return this;
  }

  @Override
  public CallsAssert wasNotCalled() {
    return wasCalledTimes(0);
  }

  @Override
  public CallsAssert wasCalledOnce() {
    return wasCalledTimes(1);
  }

  @Override
  public CallsAssert wasCalledTimes(int times) {
    if (times < 0) {
      throw Misuse.of("A count of " + times + " calls can never be met.", "Give zero or more.");
    }
    checkCount(view.select(), times, call -> "");
    return this;
  }

  private void checkCount(
      CallView.Selection calls, int times, Function<RecordedCall, String> note) {
    if (calls.count() <= times) {
      view.requireRecorded();
      requireKnown(!calls.unsure());
    }
    if (calls.count() != times) {
      String wanted = times == 0 ? " not to be called" : " to be called " + times(times);
      String found =
          calls.count() == 0
              ? "not called." + otherCalls()
              : "called " + times(calls.count()) + ":\n" + Timeline.of(calls, note);
      throw failure(
          "Expected " + view.title + wanted + ", but it was " + found,
          times,
          calls.count() == (int) calls.count()
              ? (Object) (int) calls.count()
              : (Object) calls.count());
    }
  }

  private static String times(long count) {
    return count == 1 ? "once" : count + " times";
  }

  /** When nothing matched, the calls that were made are the best clue. */
  private String otherCalls() {
    CallView.Selection all = view.recording.all().select();
    return all.count() == 0 ? "" : " Other calls in the scope:\n" + Timeline.of(all, call -> "");
  }

  @Override
  public CallsAssert wasCalledWith(@Nullable Object @Nullable ... args) {
    ExpectedArguments expected = expected(args);
    CallView.Selection calls = view.select();
    RecordedCall last = calls.last();
    if (last == null
        || !(expected.match(last) || calls.kept().stream().anyMatch(expected::match))) {
      view.requireRecorded();
      requireKnown(calls.isWhole());
      throw wrongArguments("to be called", expected, calls, call -> true);
    }
    return this;
  }

  @Override
  public CallsAssert wasLastCalledWith(@Nullable Object @Nullable ... args) {
    return checkLast("to be last called", expected(args), view.select());
  }

  @Override
  public CallsAssert wasCalledOnceWith(@Nullable Object @Nullable ... args) {
    ExpectedArguments expected = expected(args);
    CallView.Selection calls = view.select();
    if (calls.count() > 1) {
      checkCount(calls, 1, call -> pointer(expected, call));
    }
    return checkLast("to be called once", expected, calls);
  }

  private CallsAssert checkLast(String how, ExpectedArguments expected, CallView.Selection calls) {
    view.requireRecorded();
    requireKnown(!calls.unsure());
    RecordedCall last = calls.last();
    if (last == null || !expected.match(last)) {
      throw wrongArguments(how, expected, calls, call -> call == last);
    }
    return this;
  }

  private AssertionError wrongArguments(
      String how,
      ExpectedArguments expected,
      CallView.Selection calls,
      Predicate<RecordedCall> compared) {
    String start = "Expected " + view.title + " " + how + " with " + expected + ", but ";
    RecordedCall last = calls.last();
    if (last == null) {
      return failure(start + "it was not called." + otherCalls(), expected.toString(), "no calls");
    }
    String timeline =
        Timeline.of(calls, call -> compared.test(call) ? pointer(expected, call) : "");
    String latest = calls.dropped() == 0 ? "" : "\nThe last: " + last + pointer(expected, last);
    return failure(
        start + "its calls were:\n" + timeline + latest,
        expected.toString(),
        "(" + view.recording.inspector.showAll(last.args()) + ")");
  }

  private static String pointer(ExpectedArguments expected, RecordedCall call) {
    String difference = expected.difference(call);
    return difference == null ? "" : POINTER + difference;
  }

  @Override
  public CallsAssert wasCalledWithin(Duration timeout) {
    long deadline =
        System.nanoTime()
            + Math.min(
                TimeUnit.NANOSECONDS.convert(Misuse.present(timeout, "timeout")),
                Long.MAX_VALUE / 2);
    CallView.Selection calls = view.select();
    try {
      Recording.Waiting virtual = view.recording.waiting;
      if (virtual != null) {
        virtual.until(TimeUnit.NANOSECONDS.convert(timeout), () -> view.select().count() > 0);
        calls = view.select();
      }
      while (virtual == null && calls.count() == 0 && deadline - System.nanoTime() > 0) {
        view.recording.log.awaitCall(Math.min(deadline - System.nanoTime(), LOOK_AGAIN_NANOS));
        calls = view.select();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return checkCalled(view.select(), " before this thread was interrupted");
    }
    return checkCalled(calls, " within " + TimeUnit.MILLISECONDS.convert(timeout) + " ms");
  }

  @Override
  public CallsAssert containsInOrder(VoidTarget... calls) {
    return checkOrder("these calls, in this order", calls, CallOrder::inOrder, false);
  }

  @Override
  public CallsAssert containsExactly(VoidTarget... calls) {
    return checkOrder("exactly these calls", calls, CallOrder::exactly, true);
  }

  @Override
  public CallsAssert containsInAnyOrder(VoidTarget... calls) {
    return checkOrder("these calls, in any order", calls, CallOrder::inAnyOrder, false);
  }

  private CallsAssert checkOrder(
      String wanted,
      VoidTarget[] targets,
      Function<CallOrder, @Nullable String> check,
      boolean exact) {
    if (Misuse.present(targets, "list of targets").length == 0 && !exact) {
      throw Misuse.of(
          "This assertion was given no target, so it checks nothing.",
          "Name the calls to expect, or use wasNotCalled().");
    }
    List<CallPattern> patterns = Arrays.stream(targets).map(view.recording::patternOf).toList();
    CallView.Selection calls = view.select();
    CallOrder order = new CallOrder(patterns, calls.kept());
    String complaint = check.apply(order);
    if (complaint != null || exact) {
      view.requireRecorded();
      requireKnown(calls.isWhole());
    }
    if (complaint != null) {
      String expected =
          patterns.stream().map(CallPattern::toString).collect(Collectors.joining("\n"));
      String actual =
          calls.kept().stream()
              .limit(100)
              .map(RecordedCall::request)
              .collect(Collectors.joining("\n"));
      String timeline = Timeline.of(calls, call -> order.note(call, view.recording.inspector));
      throw failure(
          "Expected "
              + wanted
              + ":\n"
              + expected.indent(2)
              + "but "
              + complaint
              + ". The calls were:\n"
              + timeline,
          expected,
          actual);
    }
    return this;
  }

  private void requireKnown(boolean known) {
    if (!known) {
      throw failure(
          "The calls of "
              + view.title
              + " cannot be verified. "
              + CallView.DROPPED
              + "\n"
              + CallView.DROPPED_FIX,
          "every call",
          "the first 500,000");
    }
  }

  /** AssertJ adds the description, and makes it an opentest4j error where that is present. */
  private AssertionError failure(String message, Object expected, Object actual) {
    return Traces.trimTop(failureWithActualExpected(actual, expected, "%s", message));
  }

  private ExpectedArguments expected(@Nullable Object @Nullable [] args) {
    return view.recording.expect(args, "an assertion");
  }
}
