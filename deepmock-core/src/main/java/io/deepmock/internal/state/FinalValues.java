package io.deepmock.internal.state;

import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The values that reloads and tests gave to static final fields. The JVM lets only the first
 * initializer write such a field, so its hooked reads are answered from here.
 */
public final class FinalValues implements Interceptor {
  private final Routes routes;
  private final Map<Member, Optional<Object>> values = new ConcurrentHashMap<>();
  private final Map<Member, Runnable> waiting = new ConcurrentHashMap<>();

  /** For each field that has been written itself, the value that its initializer gave it. */
  private final Map<Member, Optional<Object>> overwritten = new ConcurrentHashMap<>();

  private final Set<String> names = ConcurrentHashMap.newKeySet();

  public FinalValues(Routes routes) {
    this.routes = routes;
  }

  /** Runs the action once, before the next read of one of these fields. */
  void beforeNextRead(List<Member> fields, Runnable action) {
    fields.forEach(field -> waiting.put(field, action));
    List<String> added = fields.stream().map(field -> field.name).toList();
    names.addAll(added);
    routes.refresh(added);
  }

  void runWaiting(Member field) {
    Runnable due = waiting.get(field);
    if (due != null) {
      due.run();
    }
  }

  /** Lets the field's own value show again. Returns what undoes that. */
  Runnable forget(Member field) {
    Optional<Object> old = values.remove(field);
    writeThrough(field, overwritten.getOrDefault(field, Optional.empty()).orElse(null));
    return old == null ? () -> {} : () -> set(field, old.orElse(null));
  }

  void stopWaiting(Class<?> type) {
    waiting.keySet().removeIf(field -> field.owner == type);
  }

  boolean isWaiting(Class<?> type) {
    return waiting.keySet().stream().anyMatch(field -> field.owner == type);
  }

  /**
   * Gives the field itself this value too, and each later one, for libraries that reflect on it.
   */
  void setForReflection(Member field, @Nullable Object value) throws Throwable {
    Object own =
        Members.lookupIn(field.owner)
            .findStaticGetter(field.owner, field.name, field.resultType())
            .invoke();
    overwritten.putIfAbsent(field, Optional.ofNullable(own));
    set(field, value);
  }

  /** Returns what undoes it. */
  Runnable set(Member field, @Nullable Object value) {
    Optional<Object> old = values.put(field, Optional.ofNullable(value));
    writeThrough(field, value);
    if (old == null) {
      names.add(field.name);
      routes.refresh(List.of(field.name));
      return () -> values.remove(field);
    }
    return () -> set(field, old.orElse(null));
  }

  /** Compiled code may keep the old value, which is why hooked reads never go to the field. */
  private void writeThrough(Member field, @Nullable Object value) {
    try {
      if (overwritten.containsKey(field)) {
        RawFields.put(field.owner.getDeclaredField(field.name), null, value);
      }
    } catch (ReflectiveOperationException | LinkageError closed) {
      // The JVM lets nothing write a record's field. Isolated code still sees the value.
    }
  }

  @Override
  public boolean covers(Site site) {
    Callee callee =
        site.kind == Site.Kind.READ && names.contains(site.name) ? routes.resolve(site) : null;
    return callee != null
        && (values.containsKey(callee.member) || waiting.containsKey(callee.member));
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    runWaiting(call.callee.member);
    Optional<Object> value = values.get(call.callee.member);
    return value == null ? call.proceed() : value.orElse(null);
  }
}
