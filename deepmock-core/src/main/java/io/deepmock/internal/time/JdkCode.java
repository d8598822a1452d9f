package io.deepmock.internal.time;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.message.Traces;
import java.lang.invoke.MethodType;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JDK's own version of a method, so that a user's override does not see a call that the
 * user never made.
 */
final class JdkCode {
  private JdkCode() {}

  static void interrupt(Thread thread) {
    if (isOverridden(thread, "interrupt")) {
      call(thread, Thread.class, "interrupt", void.class);
    } else {
      thread.interrupt();
    }
  }

  static boolean cancel(TimerTask task) {
    return isOverridden(task, "cancel")
        ? Boolean.TRUE.equals(call(task, TimerTask.class, "cancel", boolean.class))
        : task.cancel();
  }

  private static boolean isOverridden(Object object, String name) {
    return Members.lineage(object.getClass()).stream()
        .anyMatch(type -> !Jdk.owns(type) && !Members.declared(type, name).isEmpty());
  }

  private static @Nullable Object call(
      Object object, Class<?> owner, String name, Class<?> result) {
    Class<?> first = object.getClass();
    while (!Jdk.owns(first.getSuperclass())) {
      first = first.getSuperclass();
    }
    try {
      return Members.lookupIn(first)
          .findSpecial(owner, name, MethodType.methodType(result), first)
          .invoke(object);
    } catch (Throwable failure) {
      throw Traces.rethrow(failure);
    }
  }
}
