package io.deepmock.internal.loader;

import io.deepmock.internal.classpath.ClassRoot;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/** Shows isolated classes the packages, resources and assertion status that they have outside. */
abstract class InheritingLoader extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  final Blueprint blueprint;
  private volatile boolean hasOwnAssertionStatus;

  InheritingLoader(Blueprint blueprint) {
    // No name: it would be printed in front of every frame of the user's stack traces.
    super(blueprint.project.classPath.loader());
    this.blueprint = blueprint;
    if (ScopeLoader.class.desiredAssertionStatus()) {
      super.setDefaultAssertionStatus(true);
    }
  }

  /** Gives a class the status that it has outside, unless the scope's code has set one itself. */
  public void inheritAssertionStatus(String className) {
    if (!hasOwnAssertionStatus) {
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

  void definePackageOf(ClassModel model) {
    ClassRoot root = model.source.root;
    String name =
        root.isDirectory() ? "" : model.name.substring(0, Math.max(0, model.name.lastIndexOf('.')));
    Manifest manifest = name.isEmpty() || getDefinedPackage(name) != null ? null : root.manifest();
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
