package io.deepmock.internal.kotlin;

import io.deepmock.internal.bytecode.Accessor;
import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.ClassSummary;
import io.deepmock.internal.bytecode.CodeEditor;
import io.deepmock.internal.bytecode.Constants;
import io.deepmock.internal.bytecode.Edits;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * Within its own class, a plain property is compiled to a use of its field. This turns each such
 * use back into a call of the accessor, which is what a target names and a patch answers.
 */
public final class OwnProperties {
  /** A mock or a patch must not move an object within a hash table. */
  private static final Set<String> LEFT_ALONE = Set.of("equals", "hashCode");

  private final Map<String, Access> byField = new HashMap<>();

  /**
   * {@code receiver} is the static field that holds the object, if the property's own field is
   * static too.
   */
  private record Access(
      KotlinClass.Property property, ClassSummary owner, @Nullable Ref receiver) {}

  private OwnProperties() {}

  /** Gives the same bytes for a class that is not Kotlin's. */
  public static byte[] throughAccessors(
      byte[] bytes, ClassSummary self, Function<String, @Nullable ClassSummary> classes) {
    KotlinClass kotlin = KotlinClass.of(self);
    if (kotlin == null) {
      return bytes;
    }
    OwnProperties properties = new OwnProperties();
    properties.add(self);
    if (kotlin.companion != null) {
      properties.add(classes.apply(self.name + "$" + kotlin.companion));
    }
    try {
      return properties.byField.isEmpty() ? bytes : properties.rewrite(ClassFiles.parse(bytes));
    } catch (BadBytecode e) {
      throw new IllegalArgumentException("its bytecode is not valid (" + e + ")", e);
    }
  }

  private void add(@Nullable ClassSummary type) {
    KotlinClass kotlin = KotlinClass.of(type);
    if (type == null || kotlin == null) {
      return;
    }
    int last = type.name.lastIndexOf('$');
    boolean isCompanion = kotlin.kind == KotlinClass.Kind.COMPANION;
    String holder = isCompanion ? type.name.substring(0, last) : type.name;
    Ref receiver =
        isCompanion || kotlin.kind == KotlinClass.Kind.OBJECT
            ? new Ref(
                holder,
                isCompanion ? type.name.substring(last + 1) : "INSTANCE",
                Types.ofClass(type.name),
                false)
            : null;
    for (KotlinClass.Property property : kotlin.properties) {
      Access access = new Access(property, type, receiver);
      byField.put(holder + "." + property.field(), access);
      String capital =
          property.field().substring(0, 1).toUpperCase(Locale.ROOT) + property.field().substring(1);
      // A companion's fields are in the class around it, which has these methods for them.
      Stream.of("get", "set")
          .forEach(verb -> byField.put(holder + ".access$" + verb + capital + "$cp", access));
    }
  }

  private byte[] rewrite(ClassFile file) throws BadBytecode {
    Constants constants = new Constants(file.getConstPool());
    for (MethodInfo method : file.getMethods()) {
      if (method.getCodeAttribute() != null
          && !LEFT_ALONE.contains(method.getName())
          && !Accessor.mayBe(method.getName())
          && !method.getName().endsWith("box-impl")) {
        MethodCode code = new MethodCode(file, method);
        Edits edits = new Edits();
        for (Insn insn : code.insns) {
          Access access =
              insn.ref == null ? null : byField.get(insn.ref.owner() + "." + insn.ref.name());
          if (access != null && (!insn.isCall() || Accessor.mayBe(insn.member().name()))) {
            plan(code, insn, access, edits);
          }
        }
        CodeEditor.apply(code, edits, constants);
      }
    }
    return ClassFiles.toBytes(file);
  }

  private static void plan(MethodCode code, Insn insn, Access access, Edits edits) {
    boolean writes =
        insn.opcode == Opcode.PUTFIELD
            || insn.opcode == Opcode.PUTSTATIC
            || insn.member().name().startsWith("access$set");
    KotlinClass.Function accessor =
        writes ? access.property().setter() : access.property().getter();
    ClassSummary.Entry method =
        accessor == null || accessor.descriptor() == null
            ? null
            : access.owner().find(accessor.jvmName(), accessor.descriptor());
    if (method == null
        || isAccessorOf(access, code)
        || (writes && code.method.getName().startsWith("<"))
        || (!writes && access.property().isLateinit() && !isChecked(code, insn))) {
      return;
    }
    boolean isStatic = Modifier.isStatic(method.access());
    Ref receiver =
        isStatic || insn.opcode == Opcode.GETFIELD || insn.opcode == Opcode.PUTFIELD
            ? null
            : access.receiver();
    edits.instead.put(
        insn,
        out -> {
          if (receiver != null) {
            out.access(Opcode.GETSTATIC, receiver);
            if (writes) {
              out.addOpcode(
                  Types.slots(Types.parameters(method.descriptor())) == 2
                      ? Opcode.DUP_X2
                      : Opcode.DUP_X1);
              out.addOpcode(Opcode.POP);
            }
          }
          out.access(
              isStatic ? Opcode.INVOKESTATIC : Opcode.INVOKEVIRTUAL,
              new Ref(method.owner(), method.name(), method.descriptor(), false));
        });
  }

  /** There, the source says {@code field}. */
  private static boolean isAccessorOf(Access access, MethodCode code) {
    KotlinClass.Function function =
        Objects.requireNonNull(KotlinClass.of(access.owner()))
            .functionAt(code.method.getName(), code.method.getDescriptor());
    return function != null
        && function.isAccessor()
        && function.name().equals(access.property().field());
  }

  /**
   * A read with no check after it asks whether the property is initialized, and the getter would
   * throw.
   */
  private static boolean isChecked(MethodCode code, Insn read) {
    return code.insns.stream()
        .skip(read.index + 1)
        .filter(Insn::isCall)
        .limit(1)
        .anyMatch(
            call ->
                call.index - read.index <= 7
                    && call.member().name().startsWith("throwUninitialized"));
  }
}
