package io.deepmock.internal.tools;

import io.deepmock.internal.bytecode.Bootstraps;
import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Insn;
import io.deepmock.internal.bytecode.MethodCode;
import io.deepmock.internal.message.Misuse;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.Set;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;

/**
 * What a Groovy class calls dynamically. Groovy's runtime makes those calls, so they have no hook
 * where they are made: only an isolated method's own entry sees them.
 */
public record GroovyCode(String className, Set<String> names, Set<String> classes) {
  /** Every Groovy class file has this text. */
  public static final String MARK = "org/codehaus/groovy/";

  public static final String WHAT_WORKS =
      "In Groovy, patch your own methods by name, as in scope.patch(Database, \"fetchUser\"). Or compile the calling code with @CompileStatic.";

  public static GroovyCode of(byte[] bytes) {
    ClassFile file = ClassFiles.parse(bytes);
    ConstPool pool = file.getConstPool();
    Bootstraps bootstraps = new Bootstraps(file);
    Set<String> names = new HashSet<>();
    for (int index = 1; index < pool.getSize(); index++) {
      if (pool.getTag(index) == ConstPool.CONST_InvokeDynamic) {
        BootstrapMethodsAttribute.BootstrapMethod call = bootstraps.of(index);
        if (bootstraps.handle(call.methodRef).owner().startsWith("org.codehaus.groovy.")
            && call.arguments.length > 0
            && pool.getLdcValue(call.arguments[0]) instanceof String name) {
          names.add(name);
        }
      }
    }
    // Before Groovy 4, the names are in a table that these methods fill.
    file.getMethods().stream()
        .filter(method -> method.getName().startsWith("$createCallSiteArray"))
        .forEach(method -> addStrings(file, method, names));
    Set<String> classes = new HashSet<>();
    pool.getClassNames().forEach(name -> classes.add(name.replace('/', '.')));
    return new GroovyCode(file.getName(), names, classes);
  }

  private static void addStrings(ClassFile file, MethodInfo method, Set<String> names) {
    try {
      for (Insn insn : new MethodCode(file, method).insns) {
        if (insn.within(Opcode.LDC, Opcode.LDC_W)
            && file.getConstPool().getLdcValue(insn.operand) instanceof String name) {
          names.add(name.replace("<$constructor$>", "<init>"));
        }
      }
    } catch (BadBytecode e) {
      throw new IllegalArgumentException("its bytecode is not valid (" + e + ")", e);
    }
  }

  /** Whether it may use this static member or constructor, also as a property. */
  public boolean mayUse(String owner, String member) {
    return classes.contains(owner)
        && names.stream()
            .anyMatch(name -> name.equals(member) || member.equalsIgnoreCase("get" + name));
  }

  /** Refuses a closure, or a lambda that Groovy has made into one. */
  public static void refuseClosure(Class<?> type, String role) {
    for (Class<?> ancestor = type; ancestor != null; ancestor = ancestor.getSuperclass()) {
      if (ancestor.getName().equals("groovy.lang.Closure")) {
        throw Misuse.of(
            "A Groovy closure or lambda cannot be "
                + role
                + ", since Groovy decides only at run time what it calls.",
            WHAT_WORKS
                + " Open the scope with @IsolatedMocks or IsolatedRunner, or give MockScope.run an anonymous MockScope.Body, which also works in Spock.");
      }
    }
  }

  /** Groovy makes a closure fit an interface with a proxy. */
  public static void refuseProxyOfClosure(Object function, String role) {
    refuseClosure(function.getClass(), role);
    if (Proxy.isProxyClass(function.getClass())) {
      InvocationHandler handler = Proxy.getInvocationHandler(function);
      try {
        if (handler.getClass().getName().startsWith("org.codehaus.groovy.")) {
          refuseClosure(
              handler.getClass().getMethod("getDelegate").invoke(handler).getClass(), role);
        }
      } catch (ReflectiveOperationException e) {
        throw Misuse.of("A Groovy proxy cannot be " + role + ".", WHAT_WORKS, e);
      }
    }
  }
}
