package io.deepmock.internal.dispatch;

import io.deepmock.internal.hook.Site;
import org.jspecify.annotations.Nullable;

/** Changes what some members really do, below any patch. Nothing that it handles is recorded. */
public interface Interceptor {

  /** Whether it handles this site. The answer may change only with {@link Routes#refresh}. */
  boolean covers(Site site);

  @Nullable Object intercept(Invocation call) throws Throwable;
}
