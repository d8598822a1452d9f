package io.deepmock.internal.calls;

import io.deepmock.VoidTarget;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.match.Targets;
import io.deepmock.internal.spi.Matcher;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A scope's log, with what its views need to read it. */
public final class Recording {
  public final CallLog log = new CallLog();
  final Inspector inspector;
  private final Targets targets;

  public Recording(Inspector inspector, Targets targets) {
    this.inspector = inspector;
    this.targets = targets;
  }

  public CallView all() {
    return new CallView(this, "a patch or mock", call -> true, call -> true);
  }

  public CallView ofPatch(Object patch) {
    return select(patch, call -> call.patch == patch);
  }

  /** The calls that pass a test of their member, patch or mock alone. */
  public CallView select(Object title, Predicate<RecordedCall> test) {
    return new CallView(this, title, test, test::test);
  }

  public CallView matching(VoidTarget target) {
    CallPattern pattern = patternOf(target);
    Predicate<RecordedCall> test = call -> call.matches(pattern);
    boolean byMemberAlone = pattern.takesAnyArguments();
    return new CallView(
        this,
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

  /** The last link of a chain, on whatever the recorded calls of the link before it returned. */
  CallPattern patternOf(VoidTarget target) {
    List<Targets.Link> chain = targets.evaluate(target);
    CallPattern pattern = chain.get(0).pattern();
    for (Targets.Link link : chain.subList(1, chain.size())) {
      pattern = link.pattern().on(Matcher.passing(new ReturnedBy(pattern, log)));
    }
    return pattern;
  }

  /** Reads the log again only when it has grown. */
  private static final class ReturnedBy implements Predicate<Object> {
    private final CallPattern link;
    private final CallLog log;
    private final Set<Object> results = Collections.newSetFromMap(new IdentityHashMap<>());
    private long seen;

    ReturnedBy(CallPattern link, CallLog log) {
      this.link = link;
      this.log = log;
    }

    @Override
    public synchronized boolean test(Object receiver) {
      CallLog.Snapshot snapshot = log.snapshot();
      if (snapshot.total() != seen && !results.contains(receiver)) {
        snapshot.kept().stream()
            .filter(call -> call.matches(link))
            .forEach(call -> results.add(call.returned()));
        seen = snapshot.total();
      }

      return results.contains(receiver);
    }
  }
}
