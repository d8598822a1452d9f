package io.deepmock.internal.rewrite;

import io.deepmock.internal.bytecode.Accessor;
import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.Ref;
import org.jspecify.annotations.Nullable;

/** What the rewriter may ask about other classes. It never loads one. */
public interface OtherClasses {

  boolean isIsolated(String className);

  /**
   * Whether this isolated class may lack entry hooks, so that its callers need hooks of their own.
   */
  default boolean mayBeLean(String className) {
    return false;
  }

  /** What this method stands for, if it is an accessor. */
  default @Nullable Accessor accessorAt(Ref method) {
    ClassSummary owner = Accessor.mayBe(method.name()) ? summary(method.owner()) : null;
    return owner == null ? null : owner.accessor(method.name());
  }

  /**
   * For a lambda class. It sees every other class as part of the JDK, so that its call is hooked
   * where it is made.
   */
  static OtherClasses knowing(Ref method, @Nullable Accessor accessor) {
    return new OtherClasses() {
      @Override
      public boolean isIsolated(String className) {
        return false;
      }

      @Override
      public @Nullable ClassSummary summary(String className) {
        return null;
      }

      @Override
      public @Nullable Accessor accessorAt(Ref asked) {
        return asked.is(method.owner(), method.name()) ? accessor : null;
      }
    };
  }

  /** Null for a class that is absent, unreadable or the JDK's. */
  @Nullable ClassSummary summary(String className);
}
