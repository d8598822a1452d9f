package io.deepmock.internal.classpath;

import io.github.classgraph.ClassGraph;
import io.github.classgraph.ClassInfo;
import io.github.classgraph.Resource;
import io.github.classgraph.ScanResult;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;

/** What is in one jar. That takes a scan, so it is worked out only to explain a failure. */
public final class Library {

  private static final Map<ClassRoot, Library> SCANNED = new WeakHashMap<>();

  private final URL location;
  private final Set<String> packages = new TreeSet<>();

  private final Map<String, List<String>> subtypes = new HashMap<>();

  private Library(URL location) {
    this.location = location;
    try (ScanResult scan = graph().enableClassInfo().ignoreClassVisibility().scan()) {
      for (ClassInfo type : scan.getAllClasses()) {
        packages.add(type.getPackageName());
        for (ClassInfo subtype :
            type.isInterface()
                ? scan.getAllClassesImplementing(type.getName())
                : scan.getAllSubclasses(type.getName())) {
          subtypes.computeIfAbsent(type.getName(), key -> new ArrayList<>()).add(subtype.getName());
        }
      }
    }
  }

  private ClassGraph graph() {
    return new ClassGraph().enableClasspathEntries(List.of(location));
  }

  public static synchronized Library at(ClassRoot root) {
    return SCANNED.computeIfAbsent(root, key -> new Library(root.location()));
  }

  /**
   * The fewest package names that take in all of its classes, as an {@code isolate} setting needs
   * them.
   */
  public List<String> topPackages() {
    Map<String, String> byProject = new TreeMap<>();
    for (String name : packages) {
      if (!name.isEmpty()) {
        byProject.merge(BasePackage.of(name + ".A"), name, Library::commonStart);
      }
    }
    return List.copyOf(byProject.values());
  }

  private static String commonStart(String one, String other) {
    String start = one;
    while (!(other + ".").startsWith(start + ".")) {
      start = start.substring(0, start.lastIndexOf('.'));
    }
    return start;
  }

  /** Its classes that extend or implement this one of its own. */
  public List<String> subtypesOf(String className) {
    return subtypes.getOrDefault(className, List.of());
  }

  /** Whether one of its classes holds this ASCII text. */
  public boolean mentions(String text) {
    try (ScanResult scan = graph().scan()) {
      for (Resource resource : scan.getResourcesWithExtension("class")) {
        if (resource.loadAsString(StandardCharsets.ISO_8859_1).contains(text)) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The jar's name. */
  @Override
  public String toString() {
    return new File(location.getPath()).getName();
  }
}
