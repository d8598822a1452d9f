package io.deepmock.internal.classpath;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.Resource;
import io.github.classgraph.ScanResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;

/** Lists every class of a loader. That takes a scan, so it is done once, and only when needed. */
public final class ClassIndex {
  private static final Map<ClassLoader, Set<String>> CLASSES = new WeakHashMap<>();

  private static final String SERVICES = "META-INF/services";
  private static final Map<ClassLoader, Map<String, List<String>>> PROVIDERS = new WeakHashMap<>();

  private ClassIndex() {}

  /** The providers of each service type. */
  public static synchronized Map<String, List<String>> providers(ClassLoader loader) {
    return PROVIDERS.computeIfAbsent(loader, ClassIndex::scanProviders);
  }

  private static Map<String, List<String>> scanProviders(ClassLoader loader) {
    Map<String, List<String>> providers = new TreeMap<>();
    try (ScanResult scan =
        new ClassGraph()
            .enableClassLoaders(loader)
            .enableNonSystemModules()
            .acceptPathsNonRecursive(SERVICES)
            .scan()) {
      for (Resource file : scan.getAllResources()) {
        file.loadAsString()
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .forEach(
                providers.computeIfAbsent(
                        file.getPath().substring(SERVICES.length() + 1), key -> new ArrayList<>())
                    ::add);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return providers;
  }

  public static synchronized Set<String> classes(ClassLoader loader) {
    return CLASSES.computeIfAbsent(loader, ClassIndex::scan);
  }

  static Set<String> classesAndPackages(ClassLoader loader) {
    Set<String> names = new HashSet<>();
    for (String name : classes(loader)) {
      String prefix = name;
      while (names.add(prefix) && prefix.contains(".")) {
        prefix = prefix.substring(0, prefix.lastIndexOf('.'));
      }
    }
    return names;
  }

  private static Set<String> scan(ClassLoader loader) {
    Set<String> names = new HashSet<>();
    try (ScanResult scan =
        new ClassGraph().enableClassLoaders(loader).enableNonSystemModules().scan()) {
      for (Resource resource : scan.getResourcesWithExtension("class")) {
        String path = resource.getPath();
        if (!path.contains("-")) {
          names.add(path.substring(0, path.length() - ".class".length()).replace('/', '.'));
        }
      }
    }
    return names;
  }
}
