package io.deepmock.internal.member;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An argument that a Kotlin call has left out, and whose default is computed.
 *
 * @param isKnown false if the call was seen before that was done
 */
public record Omitted(@Nullable Object value, boolean isKnown) {
  public static final Omitted UNKNOWN = new Omitted(null, false);

  /** The arguments as a test reads them. */
  public static List<@Nullable Object> valuesOf(@Nullable Object[] args) {
    @Nullable Object[] values = args;
    for (int i = 0; i < args.length; i++) {
      if (args[i] instanceof Omitted omitted && omitted.isKnown()) {
        values = values == args ? args.clone() : values;
        values[i] = omitted.value();
      }
    }
    return Collections.unmodifiableList(Arrays.asList(values));
  }

  @Override
  public String toString() {
    return isKnown ? String.valueOf(value) : "<default>";
  }
}
