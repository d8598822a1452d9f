package io.deepmock.internal.dispatch;

import io.deepmock.internal.calls.Recording;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.neighbours.GroovyClasses;
import io.deepmock.internal.rewrite.Rewritten;
import io.deepmock.internal.tools.GroovyCode;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** All the patches that a scope has had. */
public final class Patches {
  /** Orders the scope's events: patches, answers, mocks, initializers. */
  final AtomicLong ticks;

  final Routes routes;
  final MockObjects mocks;
  final Recording recording;
  private final ScopeLoader loader;
  private final Queue<PatchRule> all = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  public Patches(
      ScopeLoader loader, Routes routes, MockObjects mocks, Recording recording, AtomicLong ticks) {
    this.ticks = ticks;
    this.loader = loader;
    this.routes = routes;
    this.mocks = mocks;
    this.recording = recording;
  }

  /** Makes a patch that is not yet in force, or refuses it. */
  public PatchRule prepare(CallPattern pattern, boolean spies, boolean isLink) {
    checkOwn(pattern);
    PatchRule patch = new PatchRule(this, pattern, spies, isLink);
    loader.classes().requireHooks(patch.keys, () -> "The patch of " + patch);
    checkHooked(patch);
    return patch;
  }

  void checkOwn(CallPattern pattern) {
    Object object = pattern.object();
    if (object instanceof Generated && mocks.behaviourOf(object) == null) {
      throw Misuse.of(
          pattern + " is a call on a mock of another scope, which this one cannot patch.",
          "Make the mock in this scope.");
    }
  }

  public PatchRule start(PatchRule patch) {
    all.add(patch);
    routes.add(patch);
    return patch;
  }

  /** In the order they were made, stopped ones too. */
  public Collection<PatchRule> all() {
    return all;
  }

  /** Refuses a patch that a class loaded after it cannot honour. */
  public void checkAllHooked() {
    all.forEach(PatchRule::requireAnswered);
    if (!loader.classes().gaps().isEmpty() || !GroovyClasses.in(loader).isEmpty()) {
      all.stream().filter(PatchRule::isActive).forEach(this::checkHooked);
    }
  }

  /** Whether some class lacks the hook that would see these calls. */
  public boolean lacksHookFor(CallPattern pattern) {
    return groovyCallerOf(pattern) != null
        || loader.classes().gaps().stream()
            .map(gap -> routes.resolve(gap.site()))
            .anyMatch(callee -> callee != null && pattern.covers(callee.member, callee.via));
  }

  /** A Groovy class that may use a member which has its hook only where it is used. */
  private @Nullable String groovyCallerOf(CallPattern pattern) {
    for (GroovyCode code : GroovyClasses.in(loader)) {
      for (Member member : pattern.members) {
        boolean hasEntryHook =
            ScopeLoader.takesPatches(member.owner)
                && !member.isField()
                && !member.isConstructor()
                && !Modifier.isNative(member.access);
        if (!hasEntryHook
            && !member.isInstanceMethod()
            && code.mayUse(member.owner.getName(), member.name)) {
          return code.className();
        }
      }
    }
    return null;
  }

  private void checkHooked(PatchRule patch) {
    String groovy = groovyCallerOf(patch.pattern);
    if (groovy != null) {
      throw Misuse.of(
          patch
              + " cannot be patched: the Groovy class "
              + groovy
              + " uses it dynamically, and would get the real one.",
          GroovyCode.WHAT_WORKS);
    }
    for (Rewritten.Gap gap : loader.classes().gaps()) {
      if (routes.covers(patch, gap.site())) {
        throw Misuse.of(
            patch
                + " cannot be patched: the method "
                + gap.where()
                + " has no room for the hook, as it is at the JVM's limit of 64 KB or has unusual bytecode.",
            "Split that method, or patch what it calls.");
      }
    }
  }

  public void requireOpen() {
    if (closed) {
      throw Misuse.of(
          "This scope is closed.", "Use it inside its body or test, or open a new one.");
    }
  }

  /** Patches go on answering, so that a thread left behind never reaches the real code. */
  public void close() {
    closed = true;
    recording.close();
  }
}
