package io.deepmock.internal.match;

import io.deepmock.MisuseException;
import io.deepmock.Target;
import io.deepmock.VoidTarget;
import io.deepmock.internal.classpath.IsolationPolicy;
import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.hook.Capture;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.hook.SuspendingTarget;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Companions;
import io.deepmock.internal.member.Defaults;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.MemberSearch;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.member.Primitives;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.neighbours.GroovyClasses;
import io.deepmock.internal.spi.Matcher;
import io.deepmock.internal.spi.PendingMatchers;
import io.deepmock.internal.spi.WrappedTarget;
import io.deepmock.internal.tools.GroovyCode;
import java.lang.reflect.Array;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Evaluates target lambdas. */
public final class Targets {
  /**
   * Links that stay real: a mock in their place would change everything that the thread or the JVM
   * does.
   */
  private static final Set<String> SURROUNDINGS =
      Set.of(
          "Runtime.getRuntime",
          "Thread.currentThread",
          "Thread.getContextClassLoader",
          "Thread.getThreadGroup");

  /** Gives the matcher for a receiver that a target reads from a static field. */
  public interface FieldReceivers {
    Matcher receiverIn(Member field);

    /** The same for what these getters give, each called on the result of the one before. */
    Matcher receiverFrom(List<Member> getters);
  }

  /**
   * One call that a target names.
   *
   * @param via the static type of its receiver, or the class named in a static call
   */
  public record Link(CallPattern pattern, Class<?> via) {
    public Member member() {
      return pattern.members.get(0);
    }
  }

  public final MockitoMatchers mockito;
  private final ScopeLoader loader;
  private final Inspector inspector;
  private final FieldReceivers fields;

  public Targets(ScopeLoader loader, Inspector inspector, FieldReceivers fields) {
    this.loader = loader;
    this.inspector = inspector;
    this.fields = fields;
    mockito = new MockitoMatchers(loader, inspector);
  }

  /** The chain that the target names. Each link but the first still lacks its receiver. */
  public List<Link> evaluate(VoidTarget target) {
    List<Capture.Step> steps = record(Misuse.present(target, "target"));
    if (steps.isEmpty() || steps.get(steps.size() - 1).site().link) {
      throw Misuse.of(
          "This target names nothing to patch.",
          "End it in a call, as in () -> Database.fetchUser(any()).");
    }
    List<Link> chain = new ArrayList<>();
    Matcher fromField = null;
    List<Member> surroundings = new ArrayList<>();
    for (Capture.Step compiled : steps) {
      Site site = compiled.site();
      Class<?> via =
          site.owner.charAt(0) == '[' ? Object.class : MemberSearch.findClass(site.owner, loader);
      GroovyCode.refuseClosure(via, "a target");
      Member member = Members.resolve(via, site.name, site.descriptor);
      if (member == null) {
        throw Misuse.of(
            site.owner
                + "."
                + site.name
                + " cannot be patched: the scope's class has no such member.",
            "If the class is replaced, add the member to its fake.");
      }
      Capture.Step step = asWritten(compiled, member);
      boolean isOnCompanion = member.asWritten().owner == Companions.of(member.owner);
      via = member.asWritten() == member ? via : member.asWritten().owner;
      member = member.asWritten();
      if (site.link && member.isField()) {
        fromField = fields.receiverIn(member);
      } else if (site.link
          && chain.isEmpty()
          && (member.isStatic() || !surroundings.isEmpty())
          && SURROUNDINGS.contains(member.title())
          && Jdk.owns(member.owner)) {
        surroundings.add(member);
        fromField = fields.receiverFrom(List.copyOf(surroundings));
      } else {
        Patchable.check(member, via, loader);
        Matcher receiver =
            !member.isInstanceMethod() || !chain.isEmpty()
                ? null
                : isOnCompanion
                    ? Matcher.instanceOf(via)
                    : fromField != null ? fromField : receiverOf(step, member, via);
        chain.add(
            new Link(
                new CallPattern(
                    Companions.doorsTo(member), receiver, argumentsOf(step, member), inspector),
                via));
      }
    }
    return chain;
  }

  private static Capture.Step asWritten(Capture.Step step, Member named) {
    Defaults stub = named.defaults();
    @Nullable Object[] args = step.args().toArray();
    return new Capture.Step(
        step.site(),
        stub == null ? step.receiver() : stub.receiverIn(args),
        Arrays.asList(
            named.asWritten().source().arguments(stub == null ? args : stub.argumentsIn(args))),
        step.matchers());
  }

  private List<Capture.Step> record(VoidTarget target) {
    if (target instanceof WrappedTarget wrapped
        && !(wrapped.lambda() instanceof SuspendingTarget)) {
      throw Misuse.of(Misuse.UNSEEN_LAMBDA, Misuse.UNSEEN_LAMBDA_FIX);
    }
    GroovyCode.refuseProxyOfClosure(target, "a target");
    Class<?> type = target.getClass();
    if (GroovyClasses.in(loader).stream()
        .anyMatch(code -> code.className().equals(type.getName()) && !code.names().isEmpty())) {
      throw Misuse.of(
          "This target is dynamic Groovy code, which decides only at run time what it calls.",
          GroovyCode.WHAT_WORKS);
    }
    List<Class<?>> interfaces = List.of(type.getInterfaces());
    if ((target instanceof WrappedTarget wrapped ? wrapped.lambda().getClass() : type)
            .getClassLoader()
        != loader) {
      throw Misuse.of(
          "This target was written in "
              + IsolationPolicy.topLevel(type.getName())
              + " outside this scope, where it would run for real.",
          "Write it inside the scope's body. If it is in a shared helper class, isolate that class.");
    }
    if (!(interfaces.contains(Target.class) || interfaces.contains(VoidTarget.class))
        || Proxy.isProxyClass(type)) {
      throw Misuse.of(
          "This target is a subtype of Target, and would run for real.",
          "Write a lambda of the type Target or VoidTarget itself.");
    }
    Capture capture = new Capture(mockito::take);
    PendingMatchers outer = PendingMatchers.swap(capture);
    try {
      target.run();
      return capture.steps();
    } catch (Throwable failure) {
      throw Traces.rethrow(failure);
    } finally {
      PendingMatchers.swap(outer);
      // Also when the target threw: a matcher's null placeholder is then the likely cause.
      mockito.refuseUnused(
          "a helper method, a captor or a larger expression of a target",
          MockitoMatchers.PASS_DIRECTLY);
    }
  }

  private static Matcher receiverOf(Capture.Step step, Member member, Class<?> via) {
    for (Capture.Placed placed : step.matchers()) {
      if (placed.argument() == Capture.RECEIVER) {
        return placed.matcher().kind() == Matcher.Kind.ANY
            ? Matcher.instanceOf(via)
            : placed.matcher();
      }
    }
    if (step.receiver() == null) {
      throw nullReceiver(member);
    }
    return Matcher.sameAs(step.receiver());
  }

  public static MisuseException nullReceiver(Member member) {
    return Misuse.of(
        "The object in this target is null, so " + member.title() + " names nothing.",
        "Give it an object or a mock. For every instance, write any(Type.class) in its place.");
  }

  private static List<Matcher> argumentsOf(Capture.Step step, Member member) {
    List<Matcher> matchers = new ArrayList<>();
    for (int i = 0; i < step.args().size(); i++) {
      Object value = step.args().get(i);
      Matcher whole = Matcher.equalTo(value);
      List<Matcher> elements = new ArrayList<>();
      if (value instanceof Object[] array
          && Arrays.stream(array).anyMatch(element -> element == Matcher.ANY)) {
        Arrays.stream(array).map(Matcher::equalTo).forEach(elements::add);
        whole = Matcher.elements(elements);
      }
      for (Capture.Placed placed : step.matchers()) {
        if (placed.argument() == i && placed.element() == Capture.WHOLE) {
          whole = fit(placed, value, member.source().parameterTypes().get(i));
        } else if (placed.argument() == i && value != null) {
          while (elements.size() < Array.getLength(value)) {
            elements.add(Matcher.equalTo(Array.get(value, elements.size())));
          }
          elements.set(
              placed.element(),
              fit(placed, Array.get(value, placed.element()), value.getClass().getComponentType()));
          whole = Matcher.elements(elements);
        }
      }
      matchers.add(whole);
    }
    return matchers;
  }

  /** javac may widen a matcher's placeholder, as in passing {@code anyInt()} for a long. */
  private static Matcher fit(Capture.Placed placed, @Nullable Object passed, Class<?> parameter) {
    Matcher matcher = placed.matcher();
    if (!parameter.isPrimitive()) {
      return matcher;
    }
    Object given = placed.placeholder();
    if (matcher.operand() instanceof Matcher.Foreign
        && given != null
        && given.getClass() != Primitives.boxed(parameter)) {
      throw Misuse.of(
          "Mockito's matcher "
              + matcher
              + " would never match, since the parameter is a "
              + parameter
              + ".",
          "Use the matcher for that type, or io.deepmock.Args.");
    }
    return switch (matcher.kind()) {
      case INSTANCE -> Matcher.ANY;
      case EQUAL, SAME -> Matcher.equalTo(passed);
      default -> matcher;
    };
  }

  /** A receiver that is the calling thread, which a recorded call no longer tells. */
  public record CurrentThread(Predicate<Object> isIt) implements Predicate<Object> {
    @Override
    public boolean test(Object receiver) {
      return isIt.test(receiver);
    }
  }
}
