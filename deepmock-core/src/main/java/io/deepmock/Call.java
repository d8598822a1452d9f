package io.deepmock;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call to a patch, mock or spy. */
public interface Call {

  /** The method's or field's name; {@code <init>} for a constructor. */
  String name();

  /** The object that was called; null for a static member or a constructor. */
  @Nullable Object receiver();

  /** The arguments, one for each parameter: variable arguments are one array. */
  List<@Nullable Object> args();

  /** The argument at this index, counted from zero. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  <T extends @Nullable Object> T arg(int index);

  /** What the call returned; null if it threw, is {@code void} or has not ended. */
  @Nullable Object returned();

  /** What the call threw, or null. */
  @Nullable Throwable thrown();

  /** Runs the real member with this call's arguments. Only an {@link Answer} may do this. */
  @SuppressWarnings("TypeParameterUnusedInFormals")
  <T extends @Nullable Object> T callReal();
}
