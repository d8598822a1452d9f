package io.deepmock.internal.hook;

import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.spi.Matcher;
import io.deepmock.internal.spi.PendingMatchers;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a rewritten target lambda reports while it is evaluated: its steps and its matchers. */
public final class Capture extends PendingMatchers {
  /** The argument index of a receiver. */
  public static final int RECEIVER = -1;

  /** The element index of a whole argument. */
  public static final int WHOLE = -1;

  /** A member that the target names, with what it was given. */
  public record Step(
      Site site, @Nullable Object receiver, List<@Nullable Object> args, List<Placed> matchers) {}

  /** A matcher, and where in which step it stands. */
  public record Placed(
      Matcher matcher, int step, int argument, int element, @Nullable Object placeholder) {}

  private final Supplier<@Nullable Matcher> mockitos;
  private final List<Step> steps = new ArrayList<>();
  private final List<Placed> placed = new ArrayList<>();
  private @Nullable Matcher pending;
  private @Nullable Object placeholder;

  /** {@code mockitos} takes from Mockito the matcher that it has just been given, if any. */
  public Capture(Supplier<@Nullable Matcher> mockitos) {
    this.mockitos = mockitos;
  }

  @Override
  protected void add(Matcher matcher, @Nullable Object given) {
    requireNonePending();
    pending = matcher;
    placeholder = given;
  }

  /** Called by a target with the result of each call that gives one of its arguments. */
  public static void place(@Nullable Object value, int step, int argument, int element) {
    Capture capture = active();
    Matcher matcher = capture.pending;
    if (matcher != null
        && (value == capture.placeholder || Objects.equals(value, capture.placeholder))) {
      capture.placed.add(new Placed(matcher, step, argument, element, value));
      capture.pending = null;
    }
    capture.requireNonePending();
  }

  /** Like {@link #place}, for a call of one of Mockito's matchers. */
  public static void placeMockitos(@Nullable Object value, int step, int argument, int element) {
    Matcher matcher = active().mockitos.get();
    if (matcher != null) {
      active().add(matcher, value);
    }
    place(value, step, argument, element);
  }

  /** Called by a target after a matcher that is not itself an argument. */
  public static void misplace() {
    active().requireNonePending();
  }

  /** Called in place of the member that a target names. */
  public static void name(Site site, @Nullable Object receiver, @Nullable Object[] args) {
    Capture capture = active();
    capture.requireNonePending();
    List<Placed> own = new ArrayList<>();
    for (Placed matcher : capture.placed) {
      if (matcher.step() == site.step) {
        own.add(matcher);
      }
    }
    capture.steps.add(new Step(site, receiver, Arrays.asList(args), own));
  }

  public List<Step> steps() {
    requireNonePending();
    return steps;
  }

  private void requireNonePending() {
    if (pending != null) {
      throw Misuse.of(
          "The matcher "
              + pending.call()
              + " is part of a larger expression, so it stands for no argument of the target.",
          "Pass it directly, or match the whole argument with argThat(...).");
    }
  }

  private static Capture active() {
    if (PendingMatchers.current() instanceof Capture capture) {
      return capture;
    }
    throw Misuse.of(
        "A Target was run directly, but it only names a member.",
        "Pass it to patch, spy or calls. For code that should run, use a Runnable or a Supplier.");
  }

  /** What an object of one of Kotlin's value classes holds; null for a matcher's placeholder. */
  public static @Nullable Object contentOf(@Nullable Object box)
      throws ReflectiveOperationException {
    if (box == null) {
      return null;
    }
    Method unbox = box.getClass().getMethod("unbox-impl");
    unbox.setAccessible(true);
    return unbox.invoke(box);
  }
}
