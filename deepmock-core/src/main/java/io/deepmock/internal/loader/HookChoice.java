package io.deepmock.internal.loader;

import io.deepmock.internal.rewrite.Hooking;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Decides which hooks each class of one scope gets. It is set up before any of them is loaded. */
public final class HookChoice {
  private final Blueprint blueprint;
  private final Set<String> lean = ConcurrentHashMap.newKeySet();
  private volatile Predicate<String> prepared = name -> false;
  private volatile boolean isAllLean;

  HookChoice(Blueprint blueprint) {
    this.blueprint = blueprint;
  }

  /** The classes that pass the test are defined with more hooks, and opened for mocking. */
  public void prepare(Predicate<String> classNames) {
    prepared = classNames;
  }

  /** For a scope that will have no patch. */
  public void makeAllLean() {
    isAllLean = true;
  }

  public boolean isAllLean() {
    return isAllLean;
  }

  /** Whether a class of this name has, or would get, the hooks that patches need. */
  public boolean takesPatches(String className) {
    return !isAllLean
        && blueprint.isIsolated(className)
        && (!blueprint.isLibrary(className) || prepared.test(className));
  }

  /** Quicker than {@link #takesPatches}, for a class that is defined. */
  boolean wasLean(String className) {
    return isAllLean || lean.contains(className);
  }

  Hooking choose(ClassModel model) {
    if (isAllLean) {
      return Hooking.LEAN;
    }
    if (takesPatches(model.name)) {
      return prepared.test(model.name) ? Hooking.PREPARED : Hooking.FULL;
    }
    lean.add(model.name);
    // A prepared class's native methods and fields are hooked where they are used, as is all of one
    // in javax.
    Set<String> owners = new HashSet<>();
    for (String name : blueprint.classesNamedBy(model.name)) {
      if (!name.startsWith("java.") && prepared.test(name)) {
        owners.add(name);
      }
    }
    return owners.isEmpty() ? Hooking.LEAN : Hooking.leanBut(owners);
  }
}
