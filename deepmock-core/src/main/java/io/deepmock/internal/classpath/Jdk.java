package io.deepmock.internal.classpath;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows the JDK's classes by where they come from, so that users keep no list of prefixes. */
public final class Jdk {
  /** Kept, since a test's security manager may later refuse to give it. */
  public static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  private static final Set<String> PACKAGES = new HashSet<>();

  static {
    for (Module module : ModuleLayer.boot().modules()) {
      if (supplies(module.getClassLoader()) || module.getName().startsWith("jdk.")) {
        PACKAGES.addAll(module.getPackages());
      }
    }
  }

  private Jdk() {}

  private static boolean supplies(@Nullable ClassLoader loader) {
    return loader == null || loader == PLATFORM;
  }

  public static boolean owns(Class<?> type) {
    return supplies(type.getClassLoader());
  }

  static boolean owns(String className) {
    return className.startsWith("java.")
        || PACKAGES.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
  }

  /** The group of the JVM's own threads, which has all other groups below it. */
  public static ThreadGroup rootThreadGroup() {
    ThreadGroup group = Objects.requireNonNull(Thread.currentThread().getThreadGroup());
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /** Whether a package or class name points into the JDK. */
  public static boolean covers(String name) {
    return name.equals("java") || name.startsWith("java.") || PACKAGES.contains(name) || owns(name);
  }
}
