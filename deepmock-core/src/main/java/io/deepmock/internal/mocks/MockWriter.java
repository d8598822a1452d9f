package io.deepmock.internal.mocks;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.hook.HookSink;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Members;
import java.io.Serializable;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import org.jspecify.annotations.Nullable;

/**
 * Generates a mock class. It has no constructor, and each method that can be overridden is {@code
 * return (R) scope.call(site, this, args, lookup())}.
 */
final class MockWriter {
  private static final String FIELD = "$scope";
  private static final String SINK = HookSink.class.descriptorString();
  private static final String LOOKUP = MethodHandles.Lookup.class.descriptorString();

  private final ClassFile file;
  private final List<Class<?>> supertypes;
  private final @Nullable Class<?> neighbour;

  /** {@code neighbour} is a class in whose package the result will be defined, if there is one. */
  MockWriter(String name, List<Class<?>> supertypes, @Nullable Class<?> neighbour) {
    this.supertypes = supertypes;
    this.neighbour = neighbour;
    Class<?> first = supertypes.get(0);
    file =
        ClassFiles.create(
            name, first.isInterface() ? "java.lang.Object" : first.getName(), AccessFlag.PUBLIC);
    supertypes.stream()
        .filter(Class::isInterface)
        .forEach(type -> file.addInterface(type.getName()));
    file.addInterface(Generated.class.getName());
  }

  byte[] write() {
    ClassFiles.addField(
        file, AccessFlag.PRIVATE | AccessFlag.TRANSIENT | AccessFlag.SYNTHETIC, FIELD, SINK);
    Emitter out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addAload(1);
    out.addPutfield(file.getName(), FIELD, SINK);
    out.returnValue("V");
    ClassFiles.addMethod(
        file, AccessFlag.PUBLIC | AccessFlag.SYNTHETIC, "deepmock$connect", "(" + SINK + ")V", out);
    Set<String> seen = new HashSet<>();
    if (supertypes.stream().anyMatch(Serializable.class::isAssignableFrom)
        && !hasFinalWriteReplace()) {
      seen.add("writeReplace()" + Types.OBJECT);
      writeSerialForm();
    }
    for (Class<?> supertype : supertypes) {
      for (Class<?> owner : Members.lineage(supertype)) {
        for (Member method : Members.declared(owner)) {
          // A bridge that only makes an inherited method public leaves the decision to that one.
          boolean decides =
              method.isVirtual() && (!method.isBridge() || Members.bridgesToSibling(method));
          if (decides && seen.add(method.name + method.descriptor) && canOverride(method)) {
            override(method, supertype);
          }
        }
      }
    }
    return ClassFiles.toBytes(file);
  }

  private boolean hasFinalWriteReplace() {
    return Members.lineage(supertypes.get(0)).stream()
        .flatMap(owner -> Members.declared(owner, "writeReplace").stream())
        .anyMatch(method -> method.isFinal() && method.isVirtual());
  }

  /** A copy made field by field would have no scope to answer it. */
  private void writeSerialForm() {
    Emitter out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addGetfield(file.getName(), FIELD, SINK);
    out.addAload(0);
    out.addInvokeinterface(
        HookSink.class.getName(), "serialFormOf", "(" + Types.OBJECT + ")" + Types.OBJECT, 2);
    out.returnValue(Types.OBJECT);
    ClassFiles.addMethod(
        file, AccessFlag.PUBLIC | AccessFlag.SYNTHETIC, "writeReplace", "()" + Types.OBJECT, out);
  }

  private boolean canOverride(Member method) {
    if (method.isFinal()
        || method.isBridge()
        || (method.name.equals("finalize") && method.parameters.equals("()"))) {
      return false;
    }
    return Modifier.isPublic(method.access)
        || (Modifier.isProtected(method.access) && method.owner != Object.class)
        || (neighbour != null
            && method.owner.getClassLoader() == neighbour.getClassLoader()
            && method.owner.getPackageName().equals(neighbour.getPackageName()));
  }

  private void override(Member method, Class<?> via) {
    Emitter out = new Emitter(file.getConstPool());
    out.addAload(0);
    out.addGetfield(file.getName(), FIELD, SINK);
    out.addIconst(Site.of(Site.Kind.MOCK, via.getName(), method.name, method.descriptor).id);
    out.addAload(0);
    out.loadArray(Types.parameters(method.descriptor), 1);
    out.addInvokestatic(MethodHandles.class.getName(), "lookup", "()" + LOOKUP);
    out.addInvokeinterface(
        HookSink.class.getName(),
        "call",
        "(I" + Types.OBJECT + "[" + Types.OBJECT + LOOKUP + ")" + Types.OBJECT,
        5);
    out.fromObject(Types.result(method.descriptor));
    out.returnValue(Types.result(method.descriptor));
    ClassFiles.addMethod(
        file,
        method.access & (AccessFlag.PUBLIC | AccessFlag.PROTECTED | AccessFlag.VARARGS),
        method.name,
        method.descriptor,
        out);
  }
}
