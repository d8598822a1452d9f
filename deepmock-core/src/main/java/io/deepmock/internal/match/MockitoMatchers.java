package io.deepmock.internal.match;

import io.deepmock.MisuseException;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.neighbours.MockitoCaches;
import io.deepmock.internal.spi.Matcher;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes over the matchers that a target gives to Mockito. Mockito keeps them on a stack of the
 * thread's, and one that stayed there would fail its next use, in whichever test that is.
 */
public final class MockitoMatchers {
  static final String PASS_DIRECTLY =
      "Pass it directly as an argument, or use io.deepmock.Args. To see an argument, read patch.calls().last().arg(0).";

  private static final String PROGRESS = "org.mockito.internal.progress.ThreadSafeMockingProgress";

  private final ScopeLoader loader;
  private final Inspector inspector;

  MockitoMatchers(ScopeLoader loader, Inspector inspector) {
    this.loader = loader;
    this.inspector = inspector;
  }

  /** The one matcher that Mockito has just been given, or null. */
  @Nullable Matcher take() {
    List<?> matchers = pull();
    if (matchers.size() > 1) {
      throw refusal(matchers.get(0), "a larger expression of a target", PASS_DIRECTLY);
    }
    if (matchers.isEmpty()) {
      return null;
    }
    Object matcher = matchers.get(0);
    String kind = matcher.getClass().getName();
    return kind.endsWith("matchers.Any")
        ? Matcher.ANY
        : Matcher.passing(
            new Matcher.Foreign(inspector.show(matcher), value -> matches(matcher, value)));
  }

  /** Clears Mockito's stack, and refuses what was on it. */
  public void refuseUnused(String place, String fix) {
    List<?> matchers = pull();
    if (!matchers.isEmpty()) {
      throw refusal(matchers.get(0), place, fix);
    }
  }

  private MisuseException refusal(Object matcher, String place, String fix) {
    return Misuse.of(
        "Mockito's matcher " + inspector.show(matcher) + " cannot be used in " + place + ".", fix);
  }

  private List<?> pull() {
    // Mockito's matchers can have been called only if the scope's code has linked to Mockito.
    if (!MockitoCaches.areUsedBy(loader)) {
      return List.of();
    }
    try {
      Object progress =
          Class.forName(PROGRESS, true, loader).getMethod("mockingProgress").invoke(null);
      List<Object> matchers = new ArrayList<>();
      for (Object located :
          (List<?>) call(call(progress, "getArgumentMatcherStorage"), "pullLocalizedMatchers")) {
        matchers.add(call(located, "getMatcher"));
      }
      return matchers;
    } catch (ClassNotFoundException absent) {
      return List.of();
    } catch (ReflectiveOperationException e) {
      throw Misuse.of(
          "deepmock cannot read the matchers of this version of Mockito.",
          "Use Mockito 3.12 or later.",
          e);
    }
  }

  private static Object call(Object on, String method) throws ReflectiveOperationException {
    return on.getClass().getMethod(method).invoke(on);
  }

  private boolean matches(Object matcher, @Nullable Object value) {
    try {
      return (Boolean)
          Class.forName("org.mockito.ArgumentMatcher", false, loader)
              .getMethod("matches", Object.class)
              .invoke(matcher, value);
    } catch (InvocationTargetException e) {
      throw Traces.rethrow(Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ArgumentMatcher.matches", e);
    }
  }
}
