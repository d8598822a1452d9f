package io.deepmock.internal.dispatch;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.calls.RecordedCall;
import io.deepmock.internal.kotlin.KotlinClass;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import org.jspecify.annotations.Nullable;

/**
 * Tells a record how a suspending call ended after it had suspended. It puts a frame of its own
 * between the function and its caller. That must be one of Kotlin's, or the caller's dispatcher
 * would be passed over.
 */
final class Coroutines {
  private static final String FRAME = "kotlin.coroutines.jvm.internal.ContinuationImpl";
  private static final String LISTENER = Consumer.class.descriptorString();

  private static final ClassValue<Constructor<?>> FRAMES =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> continuation) {
          return new Definer(continuation.getClassLoader())
              .define(writeFrame())
              .getConstructors()[0];
        }
      };

  private static final class Definer extends ClassLoader {
    Definer(ClassLoader kotlins) {
      super(kotlins);
    }

    Class<?> define(byte[] bytes) {
      return defineClass(null, bytes, 0, bytes.length);
    }
  }

  private Coroutines() {}

  static void followToItsEnd(Invocation call) throws ReflectiveOperationException {
    RecordedCall record = call.record;
    int last = call.args.length - 1;
    if (record != null
        && call.stub == null
        && call.callee.member.source().isSuspend
        && call.args[last] != null
        && !Proxy.isProxyClass(call.args[last].getClass())) {
      Consumer<@Nullable Object> listener =
          outcome -> {
            Throwable failure = failureIn(outcome);
            record.ended(failure == null ? outcome : null, failure);
          };
      call.args[last] =
          FRAMES
              .get(call.callee.member.type().parameterType(last))
              .newInstance(call.args[last], listener);
    }
  }

  /**
   * For an answer that wants the real result, and cannot suspend. It blocks, so the function must
   * not resume on the caller's dispatcher.
   */
  static @Nullable Object runToItsEnd(Invocation call) throws Throwable {
    int last = call.args.length - 1;
    Object caller = call.args[last];
    Class<?> type = call.callee.member.type().parameterType(last);
    Object key =
        Class.forName("kotlin.coroutines.ContinuationInterceptor", true, type.getClassLoader())
            .getField("Key")
            .get(null);
    Method getContext = type.getMethod("getContext");
    Object context =
        Stream.of(getContext.getReturnType().getMethods())
            .filter(method -> method.getName().equals("minusKey"))
            .findFirst()
            .orElseThrow()
            .invoke(getContext.invoke(caller), key);
    CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();
    call.args[last] =
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) ->
                switch (method.getName()) {
                  case "getContext" -> context;
                  case "resumeWith" -> outcome.complete(args[0]);
                  default -> method.invoke(outcome, args);
                });
    try {
      Object result = call.callReal();
      result = call.callee.member.source().isSuspension(result) ? outcome.get() : result;
      Throwable failure = outcome.isDone() ? failureIn(result) : null;
      if (failure != null) {
        throw failure;
      }
      return result;
    } finally {
      call.args[last] = caller;
    }
  }

  private static @Nullable Throwable failureIn(@Nullable Object outcome) {
    try {
      return outcome != null && outcome.getClass().getName().equals("kotlin.Result$Failure")
          ? (Throwable) outcome.getClass().getField("exception").get(outcome)
          : null;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Kotlin's Result has another form", e);
    }
  }

  /**
   * Its one method is {@code listener.accept(outcome); throwOnFailure(outcome); return outcome}.
   */
  private static byte[] writeFrame() {
    ClassFile file =
        ClassFiles.create("io.deepmock.internal.dispatch.RecordingFrame", FRAME, AccessFlag.PUBLIC);
    ClassFiles.addField(file, AccessFlag.PRIVATE, "listener", LISTENER);
    Emitter out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addAload(1);
    out.addInvokespecial(FRAME, "<init>", "(" + KotlinClass.CONTINUATION + ")V");
    out.addAload(0);
    out.addAload(2);
    out.addPutfield(file.getName(), "listener", LISTENER);
    out.returnValue("V");
    ClassFiles.addMethod(
        file, AccessFlag.PUBLIC, "<init>", "(" + KotlinClass.CONTINUATION + LISTENER + ")V", out);
    out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addGetfield(file.getName(), "listener", LISTENER);
    out.addAload(1);
    out.addInvokeinterface(Consumer.class.getName(), "accept", "(" + Types.OBJECT + ")V", 2);
    out.addAload(1);
    out.addInvokestatic("kotlin.ResultKt", "throwOnFailure", "(" + Types.OBJECT + ")V");
    out.addAload(1);
    out.returnValue(Types.OBJECT);
    ClassFiles.addMethod(
        file, AccessFlag.PUBLIC, "invokeSuspend", "(" + Types.OBJECT + ")" + Types.OBJECT, out);
    return ClassFiles.toBytes(file);
  }
}
