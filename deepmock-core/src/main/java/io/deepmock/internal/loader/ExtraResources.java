package io.deepmock.internal.loader;

import io.deepmock.internal.classpath.ClassRoot;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleReader;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the resources that isolated classes own, and that the test's loader would not show them.
 */
final class ExtraResources {
  private ExtraResources() {}

  static List<URL> find(String name, Blueprint blueprint) {
    List<URL> found = new ArrayList<>();
    try {
      for (ClassRoot root : blueprint.roots()) {
        URL url = root.resource(name);
        if (url != null) {
          found.add(url);
        }
      }
      // A named module shows the resources in its packages only to its own classes.
      String packageName = name.substring(0, Math.max(0, name.lastIndexOf('/'))).replace('/', '.');
      for (Module module : ModuleLayer.boot().modules()) {
        if (module.getClassLoader() == ClassLoader.getSystemClassLoader()
            && module.getPackages().contains(packageName)) {
          try (ModuleReader reader =
              ModuleLayer.boot()
                  .configuration()
                  .findModule(module.getName())
                  .orElseThrow()
                  .reference()
                  .open()) {
            Optional<URI> uri = reader.find(name);
            if (uri.isPresent()) {
              found.add(uri.get().toURL());
            }
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot look for the resource " + name, e);
    }
    return found;
  }
}
