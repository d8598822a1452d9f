package io.deepmock.internal.scope;

import io.deepmock.MisuseException;
import io.deepmock.internal.calls.RecordedMembers;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Targets;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one scope records: the members that its test may ask about, its patches and its mocks. */
final class ScopeRecords implements RecordedMembers {
  private final Wiring wiring;

  ScopeRecords(Wiring wiring) {
    this.wiring = wiring;
  }

  @Override
  public boolean hasEveryCall(Targets.Link link) {
    CallPattern pattern = link.pattern();
    Object object = pattern.object();
    if (object != null && wiring.registry.of(object) != null && !link.member().isIdentityMethod()) {
      return true;
    }
    wiring
        .loader
        .classes()
        .requireHooks(
            List.of(Site.key(link.member().owner.getName(), link.member().name)),
            () -> "A question about " + pattern);
    return !wiring.patches.lacksHookFor(pattern)
        && (wiring.routes.recordsAll(link.member(), link.via())
            || wiring.patches.all().stream()
                .anyMatch(patch -> patch.isActive() && patch.pattern.includes(pattern)));
  }

  @Override
  public Set<String> namesOn(@Nullable Object mock) {
    Set<String> names = new HashSet<>();
    for (Class<?> type : wiring.registry.typesFrom(mock)) {
      for (Class<?> owner : Members.lineage(type)) {
        for (Member member : Members.declared(owner)) {
          if (member.isVirtual()
              && !member.isIdentityMethod()
              && !member.isSynthetic()
              && owner != Object.class
              && owner != Generated.class) {
            names.add(member.name);
            names.add(member.source().name);
          }
        }
      }
    }
    for (PatchRule patch : wiring.patches.all()) {
      for (Member member : patch.pattern.members) {
        if (mock == null || (member.isInstanceMethod() && member.owner.isInstance(mock))) {
          names.add(member.name);
          names.add(member.source().name);
        }
      }
    }
    return names;
  }

  @Override
  public @Nullable MisuseException missedCallOf(CallPattern pattern) {
    return wiring.pastHooks.refusal(pattern, "The calls of " + pattern + " cannot be verified");
  }
}
