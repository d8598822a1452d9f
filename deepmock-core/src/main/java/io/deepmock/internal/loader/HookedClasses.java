package io.deepmock.internal.loader;

import io.deepmock.internal.bytecode.MethodFlags;
import io.deepmock.internal.rewrite.Hooking;
import io.deepmock.internal.rewrite.Rewritten;
import java.util.Collection;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The bytes that one scope gives its classes, and the hooks that did not fit in them. */
public final class HookedClasses {
  private final Blueprint blueprint;
  private final HookChoice hookChoice;
  private final Queue<Rewritten.Gap> gaps = new ConcurrentLinkedQueue<>();
  private final Map<String, Function<MethodFlags, byte[]>> methodEdits = new ConcurrentHashMap<>();

  /** The classes that an agent changed before they got their hooks. */
  private final Map<String, ClassModel> changed = new ConcurrentHashMap<>();

  HookedClasses(Blueprint blueprint) {
    this.blueprint = blueprint;
    hookChoice = new HookChoice(blueprint);
  }

  /** Changes this class's methods when it is defined. */
  public void editMethods(String className, Function<MethodFlags, byte[]> edit) {
    methodEdits.put(className, edit);
  }

  public HookChoice hookChoice() {
    return hookChoice;
  }

  /** The hooks that are missing from the classes defined so far. */
  public Collection<Rewritten.Gap> gaps() {
    return gaps;
  }

  @Nullable ClassModel modelOf(String className) {
    return changed.getOrDefault(className, blueprint.isolated(className));
  }

  /** Adds the hooks to what an agent has made of a class. */
  public byte[] withHooks(ClassModel model, byte[] changedBytes) {
    ClassModel version = model.changedTo(changedBytes);
    byte[] hooked = withHooks(version);
    changed.put(model.name, version);
    return hooked;
  }

  byte[] withHooks(ClassModel model) {
    Hooking hooking = hookChoice.choose(model);
    Rewritten rewritten = blueprint.rewritten(model, hooking);
    gaps.addAll(rewritten.unhooked());
    Function<MethodFlags, byte[]> edit = methodEdits.get(model.name);
    return edit == null
        ? rewritten.bytes()
        : edit.apply(
            blueprint.deriveFrom(
                model, "flags " + hooking, () -> new MethodFlags(rewritten.bytes())));
  }
}
