package io.deepmock.internal.mocks;

import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.dispatch.Patches;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Targets;
import io.deepmock.internal.member.Generics;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.spi.Matcher;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Patches the last call of a chain, and makes each link before it give a mock. */
public final class Chains {
  private final Patches patches;
  private final Mocks mocks;

  public Chains(Patches patches, Mocks mocks) {
    this.patches = patches;
    this.mocks = mocks;
  }

  public PatchRule patch(List<Targets.Link> chain) {
    // Nothing starts until all of it is known to work.
    List<PatchRule> links = new ArrayList<>();
    CallPattern pattern = chain.get(0).pattern();
    for (Targets.Link next : chain.subList(1, chain.size())) {
      pattern = next.pattern().on(Matcher.sameAs(resultOf(pattern, next.via(), links)));
    }
    PatchRule last = patches.prepare(pattern, false, false);
    links.forEach(patches::start);
    return patches.start(last);
  }

  /** What the link gives already, so that chains with one start add up; else a new mock. */
  private Object resultOf(CallPattern link, Class<?> wanted, List<PatchRule> links) {
    Object known = null;
    boolean shadowed = false;
    for (PatchRule patch : patches.all()) {
      if (patch.isActive() && patch.pattern.isLike(link)) {
        known = patch.constant();
        shadowed = known == null;
      } else if (patch.isActive() && patch.pattern.members.contains(link.members.get(0))) {
        shadowed |=
            plainArguments(patch.pattern) == null || patch.pattern.object() != link.object();
      }
    }
    if (known == null && !shadowed) {
      known = deepResult(link);
    }
    if (known != null && wanted.isInstance(known) && !shadowed) {
      return known;
    }
    Object result = known != null && wanted.isInstance(known) ? known : newMock(link, wanted);
    links.add(patches.prepare(link, false, true).thenReturn(result));
    return result;
  }

  private @Nullable Object deepResult(CallPattern link) {
    Object receiver = link.object();
    Mock mock = receiver == null ? null : mocks.behaviourOf(receiver);
    List<@Nullable Object> args = plainArguments(link);
    // In a strict scope the link must be a patch, or calling it would fail the test.
    return receiver == null
            || mock == null
            || mock.kind != Mock.Kind.DEEP
            || args == null
            || mocks.isStrict()
        ? null
        : mock.deepResult(receiver, link.members.get(0), args);
  }

  private static @Nullable List<@Nullable Object> plainArguments(CallPattern pattern) {
    List<Matcher> matchers = pattern.arguments;
    return matchers == null
            || !pattern.isPlain()
            || matchers.stream().anyMatch(one -> one.kind() != Matcher.Kind.EQUAL)
        ? null
        : matchers.stream().map(Matcher::operand).toList();
  }

  private Object newMock(CallPattern link, Class<?> wanted) {
    Member member = link.members.get(0);
    Object receiver = link.object();
    Class<?> declared =
        receiver == null
            ? member.source().resultType()
            : Generics.resultType(member, receiver.getClass());
    Class<?> type = wanted.isAssignableFrom(declared) ? declared : wanted;
    if (!MockClasses.canMock(type)) {
      throw Misuse.of(
          link
              + " is a link of a chain, but its result, "
              + type.getTypeName()
              + ", cannot be a mock.",
          "Patch that call itself, or keep its result in a variable and name the variable in the target.");
    }
    Mock parent = receiver == null ? null : mocks.behaviourOf(receiver);
    boolean deep = parent != null && parent.kind == Mock.Kind.DEEP;
    return mocks.create(
        type,
        link.toString(),
        deep ? Mock.Kind.DEEP : Mock.Kind.EMPTY,
        receiver,
        deep ? Generics.of(type) : null);
  }
}
