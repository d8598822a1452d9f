package io.deepmock.internal.linking;

import io.deepmock.internal.bytecode.Types;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.StringConcatException;
import java.lang.invoke.StringConcatFactory;
import java.util.ArrayList;
import java.util.List;
import javassist.bytecode.ConstPool;
import org.jspecify.annotations.Nullable;

/** A string concatenation, which the JDK links once for all scopes. */
public final class Concatenation implements Linker.Linkable {
  /** The recipe and then its constants; empty if the values are only joined. */
  private final List<String> texts;

  private @Nullable CallSite site;

  private Concatenation(List<String> texts) {
    this.texts = texts;
  }

  /** Null if one of these bootstrap arguments is no string, and so may belong to its class. */
  public static @Nullable Concatenation of(int[] arguments, ConstPool pool) {
    List<String> texts = new ArrayList<>();
    for (int argument : arguments) {
      if (pool.getTag(argument) != ConstPool.CONST_String) {
        return null;
      }
      texts.add(pool.getStringInfo(argument));
    }
    return new Concatenation(texts);
  }

  /** The call site's descriptor with no type that a scope could define. */
  public static String erase(String descriptor) {
    List<String> types = new ArrayList<>();
    for (String type : Types.parameters(descriptor)) {
      types.add(
          Types.isReference(type) && !type.equals("Ljava/lang/String;") ? Types.OBJECT : type);
    }
    return Types.method(types, Types.result(descriptor));
  }

  @Override
  public synchronized CallSite link(
      MethodHandles.Lookup caller, MethodType type, Object[] arguments)
      throws StringConcatException {
    if (site == null) {
      // With our own lookup, so that the site cannot keep the first scope that asks.
      MethodHandles.Lookup own = MethodHandles.lookup();
      site =
          texts.isEmpty()
              ? StringConcatFactory.makeConcat(own, "concat", type)
              : StringConcatFactory.makeConcatWithConstants(
                  own, "concat", type, texts.get(0), texts.subList(1, texts.size()).toArray());
    }
    return site;
  }
}
