package io.deepmock.internal.hook;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * The one class of ours that each scope's loader defines for itself. Rewritten code finds its scope
 * through it, whatever the thread, and the JIT sees that scope's gates as constants.
 */
public final class Gate {
  private static final HookSink SINK = HookHost.sinkOf(Gate.class);
  private static final boolean[] OPEN = SINK.gates().open;
  private static final MutableCallSite EPOCH = SINK.gates().epoch;

  private static final MutableCallSite MODE = SINK.gates().mode;

  /** Racy on purpose: it only has to run out at some time. */
  private static int readsLeft = Gates.FIRST_PATIENCE;

  private Gate() {}

  /** The JIT knows the mode, so it compiles one branch only. */
  public static boolean open(int gate) {
    return MODE.getTarget() == Gates.SETTLED ? Settled.open(gate) : read(gate);
  }

  private static boolean read(int gate) {
    if (MODE.getTarget() == Gates.COUNTING) {
      count();
    }
    var unused = EPOCH.getTarget();
    return OPEN[gate];
  }

  private static void count() {
    if (--readsLeft < 0) {
      readsLeft = SINK.gates().settle();
    }
  }

  /**
   * The JIT treats the characters of a constant string as constants, so a closed gate is no code.
   */
  private static final class Settled {
    private static final String GATES = SINK.gates().constants();

    static boolean open(int gate) {
      return GATES.charAt(gate) == Gates.OPEN;
    }
  }

  public static boolean watches(int site) {
    return SINK.watches(site);
  }

  public static boolean beginInitializer(MethodHandles.Lookup owner) {
    return SINK.beginInitializer(owner);
  }

  public static void endInitializer(@Nullable Throwable failure) {
    SINK.endInitializer(failure);
  }

  public static void lazyRead(@Nullable Object value, int field, int method) {
    if (value == null) {
      SINK.beginLazy(field, method);
    }
  }

  /**
   * A lazy field's initializer holds every gate open, so a closed one means that none is running.
   */
  public static void lazyDone(@Nullable Throwable failure, int method) {
    if (OPEN[Gates.HELD]) {
      SINK.endLazy(method, failure);
    }
  }

  public static void tap(@Nullable Object subject, @Nullable Object detail, int tap) {
    SINK.tap(Tap.at(tap), subject, detail);
  }

  /** Corrects the result of {@code Field.get} for a patched or reloaded static field. */
  public static @Nullable Object reflected(Field field, @Nullable Object value) {
    return SINK.reflected(field, value);
  }
}
