package io.deepmock.internal.loader;

import io.deepmock.internal.bytecode.ClassEdits;
import io.deepmock.internal.bytecode.MethodFlags;
import io.deepmock.internal.classpath.ClassRoot;
import io.deepmock.internal.classpath.ClassSource;
import io.deepmock.internal.classpath.IsolationPolicy;
import io.deepmock.internal.hook.HookHost;
import io.deepmock.internal.hook.HookSink;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Traces;
import io.deepmock.internal.rewrite.ArgumentBoxers;
import io.deepmock.internal.rewrite.Hooking;
import io.deepmock.internal.rewrite.Rewritten;
import io.deepmock.internal.tools.Agents;
import io.deepmock.internal.tools.GroovyCode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Defines one scope's isolated classes, and leaves all others to the test's own loader. */
public class ScopeLoader extends ClassLoader implements HookHost, Agents.LateHooks {
  private static final String GATE = "io.deepmock.internal.hook.Gate";
  private static final Map<String, byte[]> GATE_CLASSES = new ConcurrentHashMap<>();
  private static final ProtectionDomain NO_LOCATION =
      new ProtectionDomain(new CodeSource(null, (CodeSigner[]) null), null);

  static {
    registerAsParallelCapable();
  }

  private static final Class<? extends ScopeLoader> CLASS =
      Agents.loaderClass(ScopeLoader.class, Blueprint.class);

  private final Blueprint blueprint;
  private final Queue<Rewritten.Gap> gaps = new ConcurrentLinkedQueue<>();
  private final Map<String, Function<MethodFlags, byte[]>> methodEdits = new ConcurrentHashMap<>();
  private final Queue<GroovyCode> groovy = new ConcurrentLinkedQueue<>();
  private final boolean hooksLate = Agents.needLateHooks();

  /** With late hooks: each class as the agents left it, and why one could get no hooks. */
  private final Map<String, ClassModel> changed = new ConcurrentHashMap<>();

  private final Map<String, Throwable> lateFailures = new ConcurrentHashMap<>();
  private final HookChoice hookChoice;
  private final Set<String> askedFor = ConcurrentHashMap.newKeySet();
  private volatile @Nullable HookSink sink;
  private volatile @Nullable Preloader preloader;
  private volatile boolean usesMockito;
  private volatile Runnable beforeMockito = () -> {};
  private volatile boolean hasOwnAssertionStatus;

  protected ScopeLoader(Blueprint blueprint) {
    // No name: it would be printed in front of every frame of the user's stack traces.
    super(blueprint.project.classPath.loader());
    this.blueprint = blueprint;
    hookChoice = new HookChoice(blueprint);
    if (ScopeLoader.class.desiredAssertionStatus()) {
      super.setDefaultAssertionStatus(true);
    }
  }

  public static ScopeLoader create(Blueprint blueprint) {
    var unused = Agents.needLateHooks(); // A refusal should not come wrapped by reflection.
    try {
      return CLASS == ScopeLoader.class
          ? new ScopeLoader(blueprint)
          : CLASS.getConstructor(Blueprint.class).newInstance(blueprint);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot make a scope's class loader", e);
    }
  }

  private static byte[] readGate(String name) {
    ClassSource source = Project.of(ScopeLoader.class).classPath.find(name);
    return ClassEdits.hiddenFromDebuggers(
        Objects.requireNonNull(source, "The deepmock-core jar is incomplete").content().bytes());
  }

  /** Must be called before any class is loaded. */
  public void connect(HookSink scope) {
    sink = scope;
  }

  /** Lets this scope profit from the test's earlier ones. Call it before any class is loaded. */
  public Preloader preloadFor(Class<?> test) {
    Preloader made = new Preloader(this, test);
    preloader = made;
    return made;
  }

  @Override
  public HookSink sink() {
    return Objects.requireNonNull(sink);
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  /** Changes this class's methods when it is defined. */
  public void editMethods(String className, Function<MethodFlags, byte[]> edit) {
    methodEdits.put(className, edit);
  }

  public HookChoice hookChoice() {
    return hookChoice;
  }

  /** Whether this is the class that the scope's code gets under its name. */
  public boolean owns(Class<?> type) {
    return type.getClassLoader() == this || !blueprint.isIsolated(type.getName());
  }

  /**
   * The classes that the scope's code has asked for, isolated or not, apart from {@code java.*}.
   */
  public Set<String> askedFor() {
    return askedFor;
  }

  /** Runs the action when the scope's code first links to one of Mockito's classes. */
  public void beforeMockito(Runnable action) {
    beforeMockito = action;
  }

  /** Whether the scope's code has linked to one of Mockito's classes. */
  public boolean usesMockito() {
    return usesMockito;
  }

  /** The hooks that are missing from the classes defined so far. */
  public Collection<Rewritten.Gap> gaps() {
    return gaps;
  }

  /** The Groovy classes defined so far. */
  public Collection<GroovyCode> groovy() {
    return groovy;
  }

  /** The model of a class that a scope rewrote; null for a shared or generated one. */
  public static @Nullable ClassModel modelOf(Class<?> type) {
    return type.getClassLoader() instanceof ScopeLoader loader
            && !type.isHidden()
            && !type.isArray()
        ? loader.changed.getOrDefault(type.getName(), loader.blueprint.isolated(type.getName()))
        : null;
  }

  /**
   * Whether this class has the hooks that patches need, as a shared, generated or lean one has not.
   */
  public static boolean takesPatches(Class<?> type) {
    return modelOf(type) != null
        && type.getClassLoader() instanceof ScopeLoader loader
        && !loader.hookChoice.wasLean(type.getName());
  }

  /** The access that isolated code has to the JDK, caller-sensitive methods included. */
  public MethodHandles.Lookup lookup() throws ReflectiveOperationException {
    return (MethodHandles.Lookup) loadClass(GATE).getMethod("lookup").invoke(null);
  }

  /** Defines a generated class of ours that must act as the scope's own code. */
  public Class<?> defineHelper(byte[] bytes) {
    return defineClass(null, bytes, 0, bytes.length, NO_LOCATION);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (name.startsWith("java.")) {
      return getParent().loadClass(name);
    }
    if (ArgumentBoxers.owns(name)) {
      return ArgumentBoxers.load(name);
    }
    askedFor.add(name);
    if (!usesMockito && name.startsWith("org.mockito.")) {
      usesMockito = true;
      beforeMockito.run();
    }
    boolean isGate = name.equals(GATE);
    ClassModel model = isGate ? null : blueprint.isolated(name);
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      if (model != null) {
        return define(model);
      }
      if (isGate) {
        return defineHelper(GATE_CLASSES.computeIfAbsent(name, ScopeLoader::readGate));
      }
    }
    Class<?> shared = getParent().loadClass(name);
    if (isGeneratedForIsolated(name)) {
      throw new ClassNotFoundException(name);
    }
    return shared;
  }

  boolean hasDefined(String className) {
    return findLoadedClass(className) != null;
  }

  /** A proxy class that was made for the real class must be made again for the scope's. */
  private boolean isGeneratedForIsolated(String name) {
    String host = IsolationPolicy.topLevel(name);
    return !host.equals(name) && blueprint.isIsolated(host) && blueprint.any(name) == null;
  }

  /** The JDK comes this way for {@code package-info}, and for a class in a given module. */
  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (!blueprint.isIsolated(name)) {
      throw new ClassNotFoundException(name);
    }
    return loadClass(name);
  }

  /**
   * Build tools switch assertions on through the test's loader, and a child does not inherit that.
   */
  private void copyAssertionStatus(String className) {
    String topLevel = IsolationPolicy.topLevel(className);
    if (!hasOwnAssertionStatus) {
      super.setClassAssertionStatus(topLevel, blueprint.project.assertionStatusOf(topLevel));
      super.setClassAssertionStatus(className, blueprint.project.assertionStatusOf(className));
    }
  }

  @Override
  public void setDefaultAssertionStatus(boolean enabled) {
    hasOwnAssertionStatus = true;
    super.setDefaultAssertionStatus(enabled);
  }

  @Override
  public void setPackageAssertionStatus(String packageName, boolean enabled) {
    hasOwnAssertionStatus = true;
    super.setPackageAssertionStatus(packageName, enabled);
  }

  @Override
  public void setClassAssertionStatus(String className, boolean enabled) {
    hasOwnAssertionStatus = true;
    super.setClassAssertionStatus(className, enabled);
  }

  private Class<?> define(ClassModel model) {
    if (model.asksAssertionStatus()) {
      copyAssertionStatus(model.name);
    }

    byte[] hooked = hooksLate ? null : withHooks(model);
    model.groovy().ifPresent(groovy::add);
    int dot = model.name.lastIndexOf('.');
    if (dot > 0 && getDefinedPackage(model.name.substring(0, dot)) == null) {
      definePackage(model.name.substring(0, dot), model.source.root);
    }

    ProtectionDomain domain =
        Agents.needNoLocation() ? NO_LOCATION : model.source.content().domain();
    byte[] bytes = hooked == null ? model.bytes() : hooked;
    Class<?> defined;
    Agents.setDefining(model.name);
    try {
      defined = defineClass(model.name, bytes, 0, bytes.length, domain);
    } catch (ClassFormatError e) {
      throw Traces.rethrow(lateFailures.getOrDefault(model.name, e));
    } finally {
      Agents.setDefining(null);
    }
    if (hooksLate && !changed.containsKey(model.name)) {
      throw Misuse.of(
          model.name + " has no hooks, since another agent loaded it while changing a class.",
          "Run PIT without that agent.");
    }
    Preloader ahead = preloader;
    if (ahead != null) {
      ahead.defined(model);
    }
    return defined;
  }

  private byte[] withHooks(ClassModel model) {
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

  @Override
  public byte @Nullable [] addHooks(String className, byte[] bytes) {
    ClassModel model = blueprint.isolated(className);
    if (model == null) {
      return null;
    }
    try {
      ClassModel version = model.changedTo(bytes);
      byte[] hooked = withHooks(version);
      changed.put(className, version);
      return hooked;
    } catch (RuntimeException | LinkageError e) {
      // The JVM ignores what a transformer throws, but it rejects a class file like this one.
      lateFailures.put(className, e);
      return new byte[1];
    }
  }

  private void definePackage(String name, ClassRoot root) {
    Manifest manifest = root.manifest();
    if (manifest == null) {
      return;
    }
    Attributes values = new Attributes(manifest.getMainAttributes());
    Attributes own = manifest.getAttributes(name.replace('.', '/') + "/");
    if (own != null) {
      values.putAll(own);
    }
    try {
      definePackage(
          name,
          values.getValue(Attributes.Name.SPECIFICATION_TITLE),
          values.getValue(Attributes.Name.SPECIFICATION_VERSION),
          values.getValue(Attributes.Name.SPECIFICATION_VENDOR),
          values.getValue(Attributes.Name.IMPLEMENTATION_TITLE),
          values.getValue(Attributes.Name.IMPLEMENTATION_VERSION),
          values.getValue(Attributes.Name.IMPLEMENTATION_VENDOR),
          "true".equalsIgnoreCase(values.getValue(Attributes.Name.SEALED))
              ? root.location()
              : null);
    } catch (IllegalArgumentException definedMeanwhile) {
      // Another thread loaded a class of the same package first.
    }
  }

  @Override
  protected @Nullable URL findResource(String name) {
    List<URL> found = ExtraResources.find(name, blueprint);
    return found.isEmpty() ? null : found.get(0);
  }

  /** {@code Module.getResourceAsStream} asks a module's own loader, and no parent. */
  @Override
  protected @Nullable URL findResource(@Nullable String module, String name) {
    return module == null ? getResource(name) : null;
  }

  /** The parent may serve what it has no URL for. */
  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    InputStream shared = getParent().getResourceAsStream(name);
    return shared == null && findResource(name) != null ? super.getResourceAsStream(name) : shared;
  }

  @Override
  protected Enumeration<URL> findResources(String name) throws IOException {
    List<URL> found = ExtraResources.find(name, blueprint);
    if (!found.isEmpty()) {
      Set<String> known = new HashSet<>();
      Collections.list(getParent().getResources(name))
          .forEach(url -> known.add(url.toExternalForm()));
      found.removeIf(url -> known.contains(url.toExternalForm()));
    }
    return Collections.enumeration(found);
  }
}
