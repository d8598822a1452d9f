package io.deepmock.internal.kotlin;

import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.Types;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javassist.bytecode.AnnotationsAttribute;
import javassist.bytecode.annotation.Annotation;
import javassist.bytecode.annotation.ArrayMemberValue;
import javassist.bytecode.annotation.IntegerMemberValue;
import javassist.bytecode.annotation.StringMemberValue;
import org.jspecify.annotations.Nullable;

/**
 * What a class's {@code kotlin.Metadata} says of its source. The numbers are those of Kotlin's
 * {@code metadata.proto}.
 */
public final class KotlinClass {
  public static final String MARK = "Lkotlin/Metadata;";
  public static final String CONTINUATION = "Lkotlin/coroutines/Continuation;";

  private static final int JVM_SIGNATURE = 100;
  private static final int PUBLIC_FINAL = 6;

  /** What the class stands for. */
  public enum Kind {
    CLASS,
    OBJECT,
    COMPANION,
    FILE,
    GENERATED
  }

  /** A type's class, if the compiler does not map it to one of Java's. */
  public record Type(@Nullable String className, boolean isNullable) {}

  /**
   * A function, constructor or accessor.
   *
   * @param descriptor null if it is the usual one
   * @param parameters an extension's receiver first, and without a continuation
   */
  public record Function(
      String name,
      String jvmName,
      @Nullable String descriptor,
      List<Type> parameters,
      Type result,
      boolean isInline,
      boolean isSuspend,
      boolean isAccessor) {}

  /** A final property. An accessor is null unless it does nothing but use the field. */
  public record Property(
      String field, @Nullable Function getter, @Nullable Function setter, boolean isLateinit) {}

  public final Kind kind;
  public final @Nullable String companion;
  public final List<Property> properties = new ArrayList<>();

  private final List<Function> functions = new ArrayList<>();
  private final List<String> strings;

  /** Null for a class that Kotlin's compiler did not make. */
  public static @Nullable KotlinClass of(@Nullable ClassSummary summary) {
    return summary == null ? null : summary.kotlin(KotlinClass::read).orElse(null);
  }

  private static Optional<KotlinClass> read(ClassSummary summary) {
    Annotation metadata =
        summary.mentions(MARK)
                && summary.parse().getAttribute(AnnotationsAttribute.visibleTag)
                    instanceof AnnotationsAttribute all
            ? all.getAnnotation("kotlin.Metadata")
            : null;
    return Optional.ofNullable(metadata).map(KotlinClass::new);
  }

  private KotlinClass(Annotation metadata) {
    strings = texts(metadata, "d2");
    int form =
        metadata.getMemberValue("k") instanceof IntegerMemberValue given ? given.getValue() : 1;
    boolean isClass = form == 1;
    String data = String.join("", texts(metadata, "d1"));
    if (!(isClass || form == 2 || form == 5) || !data.startsWith("\0")) {
      kind = form == 4 ? Kind.FILE : Kind.GENERATED;
      companion = null;
      return;
    }
    ByteBuffer in = ByteBuffer.wrap(data.substring(1).getBytes(StandardCharsets.ISO_8859_1));
    // That is how to turn the strings into Kotlin's names. As they stand, they are the JVM's.
    var unused = Proto.delimited(in);
    Proto body = new Proto(in);
    int classKind = (body.number(1, PUBLIC_FINAL) >> 6) & 7;
    kind =
        !isClass
            ? Kind.FILE
            : classKind == 5 ? Kind.OBJECT : classKind == 6 ? Kind.COMPANION : Kind.CLASS;
    companion = isClass && body.has(4) ? strings.get(body.number(4, 0)) : null;
    body.all(isClass ? 9 : 3).forEach(this::addFunction);
    body.all(isClass ? 10 : 4).forEach(this::addProperty);
    for (Proto constructor : isClass ? body.all(8) : List.<Proto>of()) {
      add(
          "<init>",
          constructor.one(JVM_SIGNATURE),
          constructor.all(2).stream().map(parameter -> typeOf(parameter.one(3))).toList(),
          new Type(null, false),
          0,
          false);
    }
  }

  private static List<String> texts(Annotation metadata, String name) {
    return metadata.getMemberValue(name) instanceof ArrayMemberValue array
            && array.getValue() != null
        ? Stream.of(array.getValue()).map(text -> ((StringMemberValue) text).getValue()).toList()
        : List.of();
  }

  private Type typeOf(Proto type) {
    String name = type.has(6) ? strings.get(type.number(6, 0)) : "";
    return new Type(
        name.startsWith("L") && name.endsWith(";") ? Types.className(name) : null,
        type.number(3, 0) != 0);
  }

  private List<Type> receiverOf(Proto member) {
    return member.has(5) ? List.of(typeOf(member.one(5))) : List.of();
  }

  private void addFunction(Proto function) {
    List<Type> parameters = new ArrayList<>(receiverOf(function));
    function.all(6).forEach(parameter -> parameters.add(typeOf(parameter.one(3))));
    add(
        strings.get(function.number(2, 0)),
        function.one(JVM_SIGNATURE),
        parameters,
        typeOf(function.one(3)),
        function.number(9, PUBLIC_FINAL),
        false);
  }

  private void addProperty(Proto property) {
    String name = strings.get(property.number(2, 0));
    Proto signature = property.one(JVM_SIGNATURE);
    Type type = typeOf(property.one(3));
    int flags = property.number(11, PUBLIC_FINAL);
    List<Type> withValue = new ArrayList<>(receiverOf(property));
    withValue.add(type);
    Function getter =
        accessor(name, signature.one(3), receiverOf(property), type, property.number(7, 0));
    Function setter =
        accessor(name, signature.one(4), withValue, new Type(null, false), property.number(8, 0));
    if (signature.has(1) && ((flags >> 4) & 3) == 0) {
      properties.add(
          new Property(
              Objects.requireNonNullElse(text(signature.one(1), 1), name),
              getter,
              setter,
              isSet(flags, 12)));
    }
  }

  /** Returns it if the compiler wrote it. */
  private @Nullable Function accessor(
      String name, Proto signature, List<Type> parameters, Type result, int flags) {
    Function added =
        signature.has(1)
            ? add(name, signature, parameters, result, isSet(flags, 8) ? 1 << 10 : 0, true)
            : null;
    return isSet(flags, 6) ? null : added;
  }

  private Function add(
      String name,
      Proto signature,
      List<Type> parameters,
      Type result,
      int flags,
      boolean isAccessor) {
    // For a constructor that takes a value class, the signature is that of the stub in front of it.
    String descriptor =
        Optional.ofNullable(text(signature, 2))
            .map(given -> given.replace(DefaultsStub.MARKER, ")V"))
            .orElse(null);
    Function function =
        new Function(
            name,
            Objects.requireNonNullElse(text(signature, 1), name),
            descriptor,
            parameters,
            result,
            isSet(flags, 10),
            isSet(flags, 13),
            isAccessor);
    functions.add(function);
    return function;
  }

  private @Nullable String text(Proto message, int field) {
    return message.has(field) ? strings.get(message.number(field, 0)) : null;
  }

  private static boolean isSet(int flags, int bit) {
    return ((flags >> bit) & 1) != 0;
  }

  /** What this method is in the source; null for one that the compiler has added. */
  public @Nullable Function functionAt(String jvmName, String descriptor) {
    List<String> types = Types.parameters(descriptor);
    Function usual = null;
    for (Function function : functions) {
      if (function.jvmName().equals(jvmName) && descriptor.equals(function.descriptor())) {
        return function;
      }
      if (usual == null
          && function.jvmName().equals(jvmName)
          && function.descriptor() == null
          && fits(function, types)) {
        usual = function;
      }
    }
    return usual;
  }

  private static boolean fits(Function function, List<String> types) {
    List<Type> own = function.parameters();
    return own.size() + (function.isSuspend() ? 1 : 0) == types.size()
        && IntStream.range(0, own.size())
            .allMatch(
                i ->
                    own.get(i).className() == null
                        || types
                            .get(i)
                            .equals(Types.ofClass(Objects.requireNonNull(own.get(i).className()))));
  }
}
