package io.deepmock.internal.calls;

import io.deepmock.MisuseException;
import io.deepmock.VoidTarget;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Targets;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.spi.Matcher;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scope's log, with what its views need to read it. */
public final class Recording {
  /** The calls to patches, mocks and spies. */
  public final CallLog log = new CallLog();

  final Inspector inspector;

  /** The other calls of those members that the test's code may ask about. */
  private final CallLog unpatched = new CallLog();

  /** Null while time is real. */
  volatile @Nullable Waiting waiting;

  private final Targets targets;
  private final RecordedMembers recorded;

  public Recording(Inspector inspector, Targets targets, RecordedMembers recorded) {
    this.inspector = inspector;
    this.targets = targets;
    this.recorded = recorded;
  }

  /** A wait that ends early once its test passes. */
  public interface Waiting {
    void until(long nanos, BooleanSupplier isDone) throws InterruptedException;
  }

  /** Has assertions wait in virtual time. */
  public void waitWith(Waiting virtual) {
    waiting = virtual;
  }

  public void addUnpatched(RecordedCall call) {
    call.position = log.size();
    unpatched.add(call);
  }

  /** Arguments that the test has given in this place, where matchers do not work. */
  public ExpectedArguments expect(@Nullable Object @Nullable [] args, String place) {
    targets.mockito.refuseUnused(place, "Use a plain value, Args.ANY or an AssertJ Condition.");
    return new ExpectedArguments(args, inspector);
  }

  public boolean accepts(@Nullable Matcher matcher, Object value) {
    return matcher == null || inspector.matches(matcher, value);
  }

  public void reset() {
    log.reset();
    unpatched.reset();
  }

  /** Later calls are not recorded. The logs stay readable. */
  public void close() {
    log.close();
    unpatched.close();
  }

  private CallLog.Snapshot withUnpatched() {
    return log.snapshot().with(unpatched.snapshot());
  }

  public CallView all() {
    return select(
        "a patch or mock",
        call -> true,
        CallView.Source.of(log, () -> recorded.namesOn(null), false));
  }

  public CallView ofPatch(Object patch, CallPattern pattern) {
    return select(
        patch, call -> call.patch == patch, CallView.Source.of(log, () -> namesIn(pattern), true));
  }

  /** The calls on a mock or spy. The test may look at a call's mock alone. */
  public CallView onMock(Object mock, String title, Predicate<RecordedCall> test) {
    return select(title, test, CallView.Source.of(log, () -> recorded.namesOn(mock), true));
  }

  private CallView select(Object title, Predicate<RecordedCall> test, CallView.Source source) {
    return new CallView(this, source, title, test, test::test);
  }

  private static Set<String> namesIn(CallPattern pattern) {
    return pattern.members.stream()
        .flatMap(member -> Stream.of(member.name, member.source().name))
        .collect(Collectors.toSet());
  }

  private @Nullable MisuseException gapIn(Targets.Link link) {
    return recorded.hasEveryCall(link)
        ? recorded.missedCallOf(link.pattern())
        : Misuse.of(
            "The calls of " + link.pattern() + " cannot be verified: nothing recorded all of them.",
            "Add this line before the code under test runs, and do not stop it: scope.spy(() -> "
                + link.pattern().asSpyTarget()
                + ");");
  }

  public CallView matching(VoidTarget target) {
    List<Targets.Link> chain = targets.evaluate(target);
    CallPattern pattern = patternOf(chain);
    Predicate<RecordedCall> test = call -> call.matches(pattern);
    boolean byMemberAlone = pattern.takesAnyArguments();
    return new CallView(
        this,
        new CallView.Source(
            this::withUnpatched, () -> namesIn(pattern), () -> gapIn(chain.get(0)), true, true),
        pattern,
        test,
        call -> {
          boolean sameReceiver = call.receiver() == null || call.mock != null;
          if (sameReceiver && !pattern.matchesMember(call.member, call.receiver())) {
            return false;
          }
          if (!pattern.covers(call.member, call.member.owner)) {
            return false;
          }
          return (byMemberAlone && sameReceiver) ? Boolean.TRUE : null;
        });
  }

  CallPattern patternOf(VoidTarget target) {
    return patternOf(targets.evaluate(target));
  }

  /** The last link of a chain, on whatever the recorded calls of the link before it returned. */
  private CallPattern patternOf(List<Targets.Link> chain) {
    CallPattern pattern = chain.get(0).pattern();
    if (pattern.receiver != null && pattern.receiver.operand() instanceof Targets.CurrentThread) {
      pattern = pattern.on(Matcher.instanceOf(Thread.class));
    }
    for (Targets.Link link : chain.subList(1, chain.size())) {
      pattern = link.pattern().on(Matcher.passing(new ReturnedBy(pattern)));
    }
    return pattern;
  }

  /** How many of these calls no patch answered. */
  public long countPassedOn(CallPattern pattern) {
    return withUnpatched().kept().stream()
        .filter(call -> call.patch == null && call.matches(pattern))
        .count();
  }

  /** Reads the log again only when it has grown. */
  private final class ReturnedBy implements Predicate<Object> {
    private final CallPattern link;

    private final Set<Object> results = Collections.newSetFromMap(new IdentityHashMap<>());
    private long seen;

    ReturnedBy(CallPattern link) {
      this.link = link;
    }

    @Override
    public synchronized boolean test(Object receiver) {
      long total = log.snapshot().total() + unpatched.snapshot().total();
      if (total != seen && !results.contains(receiver)) {
        withUnpatched().kept().stream()
            .filter(call -> call.matches(link))
            .forEach(call -> results.add(call.returned()));
        seen = total;
      }

      return results.contains(receiver);
    }
  }
}
