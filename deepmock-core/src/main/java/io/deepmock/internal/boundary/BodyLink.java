package io.deepmock.internal.boundary;

import io.deepmock.MockScope;
import io.deepmock.internal.boundary.shape.LambdaShape;
import io.deepmock.internal.bytecode.FieldUse;
import io.deepmock.internal.loader.Blueprint;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Members;
import io.deepmock.internal.rewrite.ClassRewriter;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a body's code in the scope. A lambda's method is called directly, which spares linking the
 * lambda again; any other body crosses as the object it is.
 */
final class BodyLink {
  private final Object body;
  private final ScopeLoader inside;
  private final boolean returnsValue;
  private final @Nullable SerializedLambda lambda;

  BodyLink(Object body, ScopeLoader inside, boolean returnsValue) {
    this.body = body;
    this.inside = inside;
    this.returnsValue = returnsValue;
    SerializedLambda form = body.getClass().isHidden() ? LambdaShape.formOf(body) : null;
    lambda = form != null && ClassRewriter.isLambdaBody(form.getImplMethodName()) ? form : null;
  }

  private static String hostOf(SerializedLambda form) {
    return form.getImplClass().replace('/', '.');
  }

  private static boolean capturesThis(SerializedLambda form) {
    return form.getImplMethodKind() != MethodHandleInfo.REF_invokeStatic;
  }

  List<Transfer.Root> captured(Ledger ledger) {
    SerializedLambda form = lambda;
    if (form == null) {
      return List.of(new Transfer.Root(body, () -> "body"));
    }
    List<Transfer.Root> roots = new ArrayList<>();
    for (int i = 0; i < form.getCapturedArgCount(); i++) {
      Object value = form.getCapturedArg(i);
      int parameter = capturesThis(form) ? i - 1 : i;
      if (parameter < 0) {
        ledger.reachFields(value, fieldsUsed(form, value.getClass()));
      } else if (value != null) {
        ledger.reachAllFields(value);
      }
      roots.add(
          new Transfer.Root(value, () -> parameter < 0 ? "this" : variableName(form, parameter)));
    }
    return roots;
  }

  private @Nullable Set<String> fieldsUsed(SerializedLambda form, Class<?> self) {
    Blueprint blueprint = inside.blueprint();
    String key = "fields " + self.getName() + " " + hostOf(form) + "." + form.getImplMethodName();
    return blueprint
        .derive(
            key,
            () -> {
              List<byte[]> classes = new ArrayList<>();
              for (Class<?> type : Members.lineage(self)) {
                ClassModel model = blueprint.isolated(type.getName());
                if (model != null) {
                  classes.add(model.bytes());
                }
              }
              return Optional.ofNullable(
                  FieldUse.of(classes, form.getImplMethodName(), form.getImplMethodSignature()));
            })
        .orElse(null);
  }

  private String variableName(SerializedLambda form, int parameter) {
    ClassModel host = Objects.requireNonNull(inside.blueprint().isolated(hostOf(form)));
    String name = FieldUse.parameterName(host.bytes(), form.getImplMethodName(), parameter);
    return name == null ? "(captured value " + (parameter + 1) + ")" : name;
  }

  /** The body, given the scope's copies of {@link #captured}. */
  MockScope.Computation<@Nullable Object> bind(List<@Nullable Object> captured) {
    return new Bound(lambda, captured, inside, returnsValue);
  }

  // A class and not a lambda: a serializable lambda is slow to link, and this is on the cold path.
  @SuppressWarnings("serial")
  private record Bound(
      @Nullable SerializedLambda form,
      List<@Nullable Object> captured,
      ScopeLoader inside,
      boolean returnsValue)
      implements MockScope.Computation<@Nullable Object> {

    @Override
    @SuppressWarnings("NullAway")
    public @Nullable Object call(MockScope scope) throws Throwable {
      if (form == null) {
        return Bodies.run(Objects.requireNonNull(captured.get(0)), returnsValue, scope);
      }
      Class<?> host = inside.loadClass(hostOf(form));
      MethodType type =
          MethodType.fromMethodDescriptorString(form.getImplMethodSignature(), inside);
      List<@Nullable Object> args = new ArrayList<>(captured);
      args.add(scope);
      Method method;
      try {
        method = host.getDeclaredMethod(form.getImplMethodName(), type.parameterArray());
      } catch (NoClassDefFoundError anotherMethodMentionsAnAbsentType) {
        MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(host, MethodHandles.lookup());
        return (capturesThis(form)
                ? lookup.findVirtual(host, form.getImplMethodName(), type)
                : lookup.findStatic(host, form.getImplMethodName(), type))
            .invokeWithArguments(args);
      }
      method.setAccessible(true);
      try {
        return method.invoke(capturesThis(form) ? args.remove(0) : null, args.toArray());
      } catch (InvocationTargetException e) {
        throw Objects.requireNonNull(e.getCause());
      }
    }
  }
}
