package io.deepmock.internal.calls;

import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Inspector;
import io.deepmock.internal.spi.Matcher;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs the targets of an order assertion with calls. Each check gives its complaint, or null. */
final class CallOrder {
  private final List<CallPattern> patterns;
  private final List<RecordedCall> calls;

  CallOrder(List<CallPattern> patterns, List<RecordedCall> calls) {
    this.patterns = patterns;
    this.calls = calls;
  }

  @Nullable String inOrder() {
    int next = 0;
    for (CallPattern pattern : patterns) {
      int from = next;
      while (next < calls.size() && !calls.get(next).matches(pattern)) {
        next++;
      }
      if (next++ == calls.size()) {
        return "there is no " + pattern + (from == 0 ? "" : " after call " + from);
      }
    }
    return null;
  }

  @Nullable String exactly() {
    for (int i = 0; i < Math.max(patterns.size(), calls.size()); i++) {
      if (i == calls.size()) {
        return "call " + (i + 1) + ", " + patterns.get(i) + ", is missing";
      }
      if (i == patterns.size()) {
        return "call " + (i + 1) + " is one too many";
      }
      if (!calls.get(i).matches(patterns.get(i))) {
        return "call " + (i + 1) + " is not " + patterns.get(i);
      }
    }
    return null;
  }

  /** A broad target must not use up the only call that a narrow one matches. */
  @Nullable String inAnyOrder() {
    Map<RecordedCall, CallPattern> taken = new HashMap<>();
    for (CallPattern pattern : patterns) {
      if (!assign(pattern, taken, new HashSet<>())) {
        return "no call is left for " + pattern;
      }
    }
    return null;
  }

  private boolean assign(
      CallPattern pattern, Map<RecordedCall, CallPattern> taken, Set<RecordedCall> tried) {
    for (RecordedCall call : calls) {
      if (call.matches(pattern) && tried.add(call)) {
        CallPattern holder = taken.get(call);
        if (holder == null || assign(holder, taken, tried)) {
          taken.put(call, pattern);
          return true;
        }
      }
    }
    return false;
  }

  /** Points at the argument that keeps a call from matching the target for its member. */
  String note(RecordedCall call, Inspector inspector) {
    if (patterns.stream().noneMatch(call::matches)) {
      for (CallPattern pattern : patterns) {
        List<Matcher> wanted =
            pattern.matchesMember(call.member, call.receiver()) ? pattern.arguments : null;
        for (int i = 0; wanted != null && i < wanted.size(); i++) {
          if (!inspector.matches(wanted.get(i), call.args().get(i))) {
            return CallsAssertion.POINTER
                + ExpectedArguments.describe(i, wanted.get(i), call.args().get(i), inspector);
          }
        }
      }
    }
    return "";
  }
}
