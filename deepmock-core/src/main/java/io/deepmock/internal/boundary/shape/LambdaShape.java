package io.deepmock.internal.boundary.shape;

import io.deepmock.internal.classpath.Jdk;
import java.io.IOException;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A serializable lambda. Its twin is linked from the same code, on the other side. */
public final class LambdaShape extends Shape.Immutable {
  static final Shape INSTANCE = new LambdaShape();

  public static SerializedLambda formOf(Object lambda) {
    try {
      Method writeReplace = lambda.getClass().getDeclaredMethod("writeReplace");
      return writeReplace.trySetAccessible()
          ? (SerializedLambda) writeReplace.invoke(lambda)
          : SerialPeek.formOf(lambda);
    } catch (ReflectiveOperationException e) {
      throw new CannotCross(
          "it is a lambda with no serial form", "Write it on the side where it is used.");
    }
  }

  @Override
  public @Nullable Object[] parts(Object object) {
    SerializedLambda form = formOf(object);
    @Nullable Object[] captured = new Object[form.getCapturedArgCount()];
    for (int i = 0; i < captured.length; i++) {
      captured[i] = form.getCapturedArg(i);
    }
    return captured;
  }

  @Override
  public String label(Object object, int index) {
    return ".(captured value " + (index + 1) + ")";
  }

  @Override
  public Object create(Object object, @Nullable Object[] twins, Direction direction)
      throws ReflectiveOperationException, IOException {
    SerializedLambda form = formOf(object);
    Class<?> host = Class.forName(form.getCapturingClass().replace('/', '.'), false, direction.to);
    SerializedLambda twin =
        new SerializedLambda(
            host,
            form.getFunctionalInterfaceClass(),
            form.getFunctionalInterfaceMethodName(),
            form.getFunctionalInterfaceMethodSignature(),
            form.getImplMethodKind(),
            form.getImplClass(),
            form.getImplMethodName(),
            form.getImplMethodSignature(),
            form.getInstantiatedMethodType(),
            twins);
    if (Jdk.owns(host)) {
      // Such as Comparator.comparing(...). Only serialization may call the JDK's private method.
      return SerialCopy.of(twin, twins, twins, direction);
    }
    Method link = host.getDeclaredMethod("$deserializeLambda$", SerializedLambda.class);
    link.setAccessible(true);
    return link.invoke(null, twin);
  }
}
