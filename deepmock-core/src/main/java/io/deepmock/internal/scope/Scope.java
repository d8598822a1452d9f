package io.deepmock.internal.scope;

import io.deepmock.Calls;
import io.deepmock.MockScope;
import io.deepmock.Patch;
import io.deepmock.Target;
import io.deepmock.VirtualTime;
import io.deepmock.VoidTarget;
import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.dispatch.PatchRule;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.match.CallPattern;
import io.deepmock.internal.match.Patchable;
import io.deepmock.internal.match.Targets;
import io.deepmock.internal.member.Companions;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.MemberSearch;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.member.SuperCalls;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.mocks.Chains;
import io.deepmock.internal.rewrite.ClassRewriter;
import io.deepmock.internal.rewrite.Rewritten;
import io.deepmock.internal.spi.Matcher;
import io.deepmock.internal.time.ScopeTime;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks what the user passes, and hands it to the part that does the work. */
final class Scope implements MockScope {
  private final Wiring wiring;

  Scope(Wiring wiring) {
    this.wiring = wiring;
  }

  private Wiring open() {
    wiring.patches.requireOpen();
    return wiring;
  }

  private void requireEveryHook(String method) {
    wiring.loader.classes().requireEveryHook("scope." + method);
  }

  private void requireHook(String key, String method) {
    open().loader.classes().requireHooks(List.of(key), () -> "scope." + method);
  }

  private void changeWorld(String method) {
    open().loader.classes().requireHooks(Wiring.hooksFor(method), () -> "scope." + method);
    wiring.groovy.use(method);
  }

  @SuppressWarnings("unchecked")
  private static <T extends @Nullable Object> Patch<T> typed(PatchRule patch) {
    return (Patch<T>) patch;
  }

  @Override
  public <T extends @Nullable Object> Patch<T> patch(Target<T> target) {
    return typed(patchChain(target));
  }

  @Override
  public Patch<@Nullable Void> patch(VoidTarget target) {
    return typed(patchChain(target));
  }

  @Override
  public Patch<@Nullable Object> patch(Class<?> type, String name, Class<?>... parameterTypes) {
    return patch(Misuse.present(type, "class").getName(), name, parameterTypes);
  }

  @Override
  public Patch<@Nullable Object> patch(String className, String name, Class<?>... parameterTypes) {
    Class<?> type = find(className);
    return wiring.patches.start(everyCallOf(named(type, name, parameterTypes), type));
  }

  private static List<Member> named(Class<?> type, String name, Class<?>[] parameterTypes) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> parameter : Misuse.present(parameterTypes, "list of parameter types")) {
      types.add(Misuse.present(parameter, "parameter type"));
    }
    return MemberSearch.find(type, Misuse.present(name, "member name"), types);
  }

  @Override
  public Patch<@Nullable Object> patchSuper(
      Class<?> subclass, String name, Class<?>... parameterTypes) {
    Class<?> own =
        findIsolated(Misuse.present(subclass, "class").getName(), "patch its super calls");
    List<Member> members = SuperCalls.of(own, named(own, name, parameterTypes));
    members.forEach(member -> Patchable.check(member, member.owner, wiring.loader));
    return wiring.patches.start(
        wiring.patches.prepare(
            new CallPattern(members, Matcher.instanceOf(own), null, wiring.inspector)
                .fromSuperCallsOf(own),
            false,
            false));
  }

  @Override
  public void skipConstructor(Class<?> type) {
    requireHook(Misuse.present(type, "class").getName(), "skipConstructor");
    wiring.constructors.skip(
        findIsolated(Misuse.present(type, "class").getName(), "skip its constructors"));
  }

  @Override
  public void setStatic(Class<?> type, String field, @Nullable Object value) {
    Member member =
        MemberSearch.findStaticField(
            find(Misuse.present(type, "class").getName()), Misuse.present(field, "field name"));
    findIsolated(member.owner.getName(), "write its static fields");
    Patchable.check(member, member.owner, wiring.loader);
    requireHook(member.name, "setStatic");
    wiring.staticFields.set(member, value);
  }

  private PatchRule patchChain(VoidTarget target) {
    return new Chains(open().patches, wiring.mocks).patch(wiring.targets.evaluate(target));
  }

  /** Leaves out what isolated code cannot call, such as a shared class's private overloads. */
  private PatchRule everyCallOf(List<Member> candidates, Class<?> type) {
    List<Member> members =
        new ArrayList<>(
            candidates.stream()
                .flatMap(member -> Companions.doorsTo(member).stream())
                .distinct()
                .toList());
    members.removeIf(member -> member.isPrivate() && !ScopeLoader.takesPatches(member.owner));
    for (Member member : members.isEmpty() ? candidates : members) {
      Patchable.check(member, type, wiring.loader);
    }
    return wiring.patches.prepare(
        new CallPattern(
            members,
            Matcher.instanceOf(
                members.stream()
                    .filter(Member::isInstanceMethod)
                    .<Class<?>>map(member -> member.owner)
                    .filter(owner -> owner == Companions.of(type))
                    .findFirst()
                    .orElse(type)),
            null,
            wiring.inspector),
        false,
        false);
  }

  private Class<?> find(String className) {
    return MemberSearch.findClass(Misuse.present(className, "class name"), open().loader);
  }

  private Class<?> findIsolated(String className, String action) {
    Class<?> type = find(className);
    if (!ScopeLoader.takesPatches(type)) {
      throw Misuse.of(
          type.getName() + " is shared, so the scope cannot " + action + ".",
          Jdk.owns(type)
              ? "The JDK is always shared: patch the member that your code uses."
              : "Isolate it: " + Misuse.setting("isolate", type.getPackageName()) + ".");
    }
    for (Rewritten.Gap gap : wiring.loader.classes().gaps()) {
      if ((gap.site().name.equals("<clinit>") || gap.site().kind == Site.Kind.BODY)
          && gap.site().owner.equals(type.getName())) {
        throw Misuse.of(
            (gap.site().kind == Site.Kind.BODY ? "A constructor of " : "The static initializer of ")
                + type.getName()
                + " is at the JVM's limit of 64 KB, and has no room for a hook.",
            "Split it.");
      }
    }
    return type;
  }

  @Override
  public <T extends @Nullable Object> Patch<T> spy(Target<T> target) {
    return typed(spyOnMember(target));
  }

  @Override
  public Patch<@Nullable Void> spy(VoidTarget target) {
    return typed(spyOnMember(target));
  }

  private PatchRule spyOnMember(VoidTarget target) {
    List<Targets.Link> chain = open().targets.evaluate(target);
    if (chain.size() > 1) {
      throw Misuse.of(
          "A spy cannot follow a chain: "
              + chain.get(0).pattern()
              + " would have to give a mock, which has no real behaviour.",
          "Keep that result in a variable and name the variable, or name every instance with any(Type.class).");
    }
    return wiring.patches.start(wiring.patches.prepare(chain.get(0).pattern(), true, false));
  }

  @Override
  public void skipInitializer(Class<?> type) {
    wiring.initializers.skip(
        findIsolated(Misuse.present(type, "class").getName(), "skip its static initializer")
            .getName());
  }

  @Override
  public void stopAll() {
    open().patches.all().forEach(PatchRule::stop);
  }

  @Override
  public void resetCalls() {
    open().recording.reset();
  }

  @Override
  public Class<?> reload(String className) {
    Class<?> type = findIsolated(className, "reload it");
    requireEveryHook("reload");
    wiring.reloader.reload(type);
    return type;
  }

  @Override
  public Class<?> reload(Class<?> type) {
    return reload(Misuse.present(type, "class").getName());
  }

  @Override
  public List<String> reloadStale() {
    requireEveryHook("reloadStale");
    return open().reloader.reloadStale();
  }

  /** Refuses a class from outside, whose mock the scope's code could not use. */
  private <T> Class<T> own(Class<T> type) {
    Misuse.present(type, "class");
    if (!open().loader.owns(type)) {
      throw Misuse.of(
          "This " + type.getName() + " is the class from outside the scope.",
          "Make the call inside the scope's body.");
    }
    return type;
  }

  @Override
  public <T> T mock(Class<T> type) {
    return wiring.mocks.mock(own(type), null);
  }

  @Override
  public <T> T mock(Class<T> type, String name) {
    return wiring.mocks.mock(own(type), Misuse.present(name, "name"));
  }

  @Override
  public <T> T deepMock(Class<T> type) {
    return wiring.mocks.deepMock(own(type));
  }

  @Override
  public <T> T spyOn(T real) {
    own(Misuse.present(real, "real object").getClass());
    return wiring.mocks.spyOn(real);
  }

  @Override
  public <T> T mockNew(Class<T> type) {
    List<Member> constructors =
        Members.declared(own(type), "<init>").stream()
            .filter(member -> member.defaults() == null)
            .toList();
    if (constructors.isEmpty()) {
      throw Misuse.of(
          type.getTypeName() + " has no constructor, so nothing calls new on it.",
          "Name the class that your code constructs.");
    }
    PatchRule patch = everyCallOf(constructors, type);
    T mock = mock(type);
    wiring.patches.start(patch.thenReturn(mock));
    return mock;
  }

  @Override
  public void mockStatic(Class<?> type) {
    Class<?> own = find(Misuse.present(type, "class").getName());
    List<Member> methods = new ArrayList<>(Members.declared(own));
    // A switch on an enum needs its values().
    methods.removeIf(
        member ->
            member.isField()
                || !member.isStatic()
                || member.isSynthetic()
                || member.name.startsWith("<")
                || ClassRewriter.isLambdaBody(member.name)
                || (own.isEnum()
                    && Set.of("values()", "valueOf(Ljava/lang/String;)")
                        .contains(member.name + member.parameters)));
    methods.addAll(Companions.functionsOf(own));
    // No call of one is left to answer.
    methods.removeIf(member -> Companions.behind(member).source().isInline);
    if (methods.isEmpty()) {
      throw Misuse.of(
          own.getName() + " declares no static method, so mockStatic would do nothing.",
          "Name the class that declares them. For instance methods, use mock or patch.");
    }
    wiring.patches.start(everyCallOf(methods, own));
  }

  @Override
  public void env(String name, @Nullable String value) {
    changeWorld("env");
    open().environment.setVariable(Misuse.present(name, "variable name"), value);
  }

  @Override
  public void property(String name, @Nullable String value) {
    changeWorld("property");
    open().environment.setProperty(Misuse.present(name, "property name"), value);
  }

  @Override
  public void clock(Clock clock) {
    changeWorld("clock");
    open().time.set(wiring.virtualTime.goingOnFrom(Misuse.present(clock, "clock")));
  }

  @Override
  public VirtualTime virtualTime() {
    open().loader.classes().requireHooks(ScopeTime.keys(), () -> "scope.virtualTime");
    wiring.groovy.use("clock");
    return wiring.virtualTime.start();
  }

  @Override
  public Path file(String path, @Nullable String content) {
    requireEveryHook("file");
    changeWorld("file");
    return open().files.add(Misuse.present(path, "path"), content);
  }

  @Override
  public <K extends @Nullable Object, V extends @Nullable Object> void patchMap(
      Map<K, V> map, Map<K, V> entries) {
    open().maps.patch(Misuse.present(map, "map"), Misuse.present(entries, "map of entries"));
  }

  @Override
  public Calls calls() {
    return wiring.recording.all();
  }

  @Override
  public <T extends @Nullable Object> Calls calls(Target<T> target) {
    return wiring.recording.matching(target);
  }

  @Override
  public Calls calls(VoidTarget target) {
    return wiring.recording.matching(target);
  }

  @Override
  public Calls callsOn(Object mock) {
    if (wiring.registry.of(Misuse.present(mock, "mock")) == null) {
      throw Misuse.of(
          wiring.inspector.show(mock)
              + " is not a mock or spy of this scope, so its calls are not recorded.",
          "Pass what mock, deepMock, mockNew or spyOn returned.");
    }
    return wiring.recording.onMock(
        mock,
        wiring.registry.titleOf(mock),
        call -> wiring.registry.isOrDescendsFrom(call.mock, mock));
  }

  @Override
  public String report() {
    requireEveryHook("report");
    return new Report(wiring).text();
  }

  @Override
  public String toString() {
    return "MockScope";
  }
}
