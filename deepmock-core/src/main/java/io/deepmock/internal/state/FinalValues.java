package io.deepmock.internal.state;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The values that reloads gave to static final fields. The JVM lets only the first initializer
 * write such a field, so its hooked reads are answered from here.
 */
public final class FinalValues implements Interceptor {
  private final Routes routes;
  private final Map<Member, Optional<Object>> values = new ConcurrentHashMap<>();
  private final Set<String> names = ConcurrentHashMap.newKeySet();

  public FinalValues(Routes routes) {
    this.routes = routes;
  }

  /** Returns what undoes it. */
  Runnable set(Member field, @Nullable Object value) {
    Optional<Object> old = values.put(field, Optional.ofNullable(value));
    if (old == null) {
      names.add(field.name);
      routes.refresh(List.of(field.name));
      return () -> values.remove(field);
    }
    return () -> values.put(field, old);
  }

  @Override
  public boolean covers(Site site) {
    Callee callee =
        site.kind == Site.Kind.READ && names.contains(site.name) ? routes.resolve(site) : null;
    return callee != null && values.containsKey(callee.member);
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Optional<Object> value = values.get(call.callee.member);
    return value == null ? call.proceed() : value.orElse(null);
  }
}
