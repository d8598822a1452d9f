package io.deepmock.internal.dispatch;

import io.deepmock.Answer;
import io.deepmock.Call;
import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.member.Omitted;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.spi.Suspendable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call as an {@link Answer} sees it: with the live arguments, and able to run the real code. */
record AnswerCall(Invocation invocation, RecordedCall record) implements Call, Suspendable {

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
    return Omitted.valuesOf(invocation.written);
  }

  @Override
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"})
  public <T extends @Nullable Object> T arg(int index) {
    RecordedCall.checkIndex(record.member, index);
    return (T) args().get(index);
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
      return (T)
          record
              .member
              .source()
              .result(
                  record.member.source().isSuspend
                      ? Coroutines.runToItsEnd(invocation)
                      : invocation.callReal());
    } catch (Throwable failure) {
      throw Traces.rethrow(failure);
    }
  }

  @Override
  public String toString() {
    return record.toString();
  }

  @Override
  public @Nullable Object continuation() {
    return record.member.source().isSuspend ? invocation.args[invocation.args.length - 1] : null;
  }
}
