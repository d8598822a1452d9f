package io.deepmock.internal.member;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An argument that a Kotlin call has left out, and whose default is computed.
 *
 * @param isKnown false if the call was seen before that was done
 * @param constant the name of the enum constant that the default is, if it is one
 */
public record Omitted(@Nullable Object value, boolean isKnown, @Nullable String constant) {
  public static final Omitted UNKNOWN = new Omitted(null, false, null);

  /**
   * Whether the default is sure to be this value. Its enum is not touched, since that would
   * initialize it.
   */
  public boolean is(@Nullable Object given) {
    return given instanceof Enum<?> one && one.name().equals(constant);
  }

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
    return isKnown ? String.valueOf(value) : Objects.requireNonNullElse(constant, "<default>");
  }
}
