package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.ClassSummary;
import org.jspecify.annotations.Nullable;

/** What the rewriter may ask about other classes. It never loads one. */
public interface Neighbours {

  /** Sees every other class as part of the JDK, so that each call is hooked where it is made. */
  Neighbours NONE =
      new Neighbours() {
        @Override
        public boolean isIsolated(String className) {
          return false;
        }

        @Override
        public @Nullable ClassSummary summary(String className) {
          return null;
        }
      };

  boolean isIsolated(String className);

  /** Null for a class that is absent, unreadable or the JDK's. */
  @Nullable ClassSummary summary(String className);
}
