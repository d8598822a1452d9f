package io.deepmock.internal.linking;

import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Ref;
import io.deepmock.internal.bytecode.Types;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;

/**
 * The bootstrap methods of rewritten code. What a call site needs is worked out once for the JVM,
 * and the site's name is the number under which it is kept here.
 */
public final class Linker {
  private static final String CONTEXT =
      "(" + Emitter.LOOKUP + "Ljava/lang/String;Ljava/lang/invoke/MethodType;";

  public static final Ref LINK =
      new Ref(Linker.class.getName(), "link", CONTEXT + ")" + Types.OBJECT, false);

  public static final Ref LINK_WITH =
      new Ref(
          Linker.class.getName(),
          "linkWith",
          CONTEXT + "[" + Types.OBJECT + ")" + Types.OBJECT,
          false);

  private static final List<Linkable> ALL = new ArrayList<>();

  /** One call site, as all scopes have it. It must refer to no scope. */
  public interface Linkable {
    CallSite link(MethodHandles.Lookup caller, MethodType type, Object[] arguments)
        throws Throwable;
  }

  private Linker() {}

  /** Returns the name to give the call site. */
  public static synchronized String register(Linkable site) {
    ALL.add(site);
    return Integer.toString(ALL.size() - 1);
  }

  private static synchronized Linkable named(String name) {
    return ALL.get(Integer.parseInt(name));
  }

  /** Apart from {@link #linkWith}, since the JDK caches no handle to a varargs method. */
  public static Object link(MethodHandles.Lookup caller, String name, MethodType type)
      throws Throwable {
    return linkWith(caller, name, type);
  }

  public static Object linkWith(
      MethodHandles.Lookup caller, String name, MethodType type, Object... arguments)
      throws Throwable {
    return named(name).link(caller, type, arguments);
  }
}
