package io.deepmock.internal.hook;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The outcome of a hooked call that has its result already. */
public record Answered(@Nullable Object result) implements Callable<@Nullable Object> {
  @Override
  public @Nullable Object call() {
    return result;
  }
}
