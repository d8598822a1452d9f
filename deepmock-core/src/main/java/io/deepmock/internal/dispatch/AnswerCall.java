package io.deepmock.internal.dispatch;

import io.deepmock.Answer;
import io.deepmock.Call;
import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.message.Traces;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call as an {@link Answer} sees it: with the live arguments, and able to run the real code. */
record AnswerCall(Invocation invocation, RecordedCall record) implements Call {

  @Override
  public String name() {
    return record.name();
  }

  @Override
  public @Nullable Object receiver() {
    return invocation.receiver;
  }

  @Override
  public List<@Nullable Object> args() {
    return Collections.unmodifiableList(Arrays.asList(invocation.args));
  }

  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public <T extends @Nullable Object> T arg(int index) {
    RecordedCall.checkIndex(record.member, index);
    return (T) invocation.args[index];
  }

  @Override
  public @Nullable Object returned() {
    return record.returned();
  }

  @Override
  public @Nullable Throwable thrown() {
    return record.thrown();
  }

  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public <T extends @Nullable Object> T callReal() {
    try {
      return (T) invocation.callReal();
    } catch (Throwable failure) {
      throw Traces.rethrow(failure);
    }
  }

  @Override
  public String toString() {
    return record.toString();
  }
}
