package io.deepmock.internal.hints;

import io.deepmock.internal.classpath.BasePackage;
import io.deepmock.internal.classpath.ClassIndex;
import io.deepmock.internal.classpath.Library;
import io.deepmock.internal.loader.ClassModel;
import io.deepmock.internal.loader.ScopeLoader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds isolated classes that a shared library loads by name, from its configuration file. */
final class ConfiguredClasses {
  private static final int MAX_FILE_SIZE = 1 << 20;

  private final ScopeLoader loader;
  private final LibraryCode code;

  ConfiguredClasses(ScopeLoader loader, LibraryCode code) {
    this.loader = loader;
    this.code = code;
  }

  List<String> hints() {
    List<String> hints = new ArrayList<>();
    List<ClassModel> classes = code.ownClasses();
    for (File file :
        classes.stream()
            .map(model -> model.source.root)
            .distinct()
            .flatMap(root -> root.topFiles().stream())
            .toList()) {
      String text =
          file.getName().endsWith(".class") || file.length() > MAX_FILE_SIZE ? "" : read(file);
      for (ClassModel model : classes) {
        if (text.contains(model.name)
            && Pattern.compile(Pattern.quote(model.name) + "(?![\\w$.])").matcher(text).find()) {
          addHint(model, file.getName(), hints);
        }
      }
    }
    return hints;
  }

  private static String read(File file) {
    try {
      return Files.readString(file.toPath(), StandardCharsets.ISO_8859_1);
    } catch (IOException unreadable) {
      return "";
    }
  }

  private void addHint(ClassModel plugin, String file, List<String> hints) {
    Set<Library> libraries = new LinkedHashSet<>();
    addLibrariesAbove(plugin, libraries);
    if (libraries.isEmpty()) {
      return;
    }
    // The code reaches the library through a facade, such as SLF4J, which must come into the scope
    // too.
    for (String used : new TreeSet<>(loader.askedFor())) {
      Library facade = code.libraryOf(used);
      if (facade != null && !libraries.contains(facade)) {
        for (Library provider : providersFor(facade)) {
          if (libraries.stream().anyMatch(known -> isSameProject(known, provider))) {
            libraries.addAll(List.of(provider, facade));
          }
        }
      }
    }
    String stem = file.replaceFirst("(-test)?\\.\\w+$", "");
    if (libraries.stream()
        .anyMatch(library -> library.mentions(file) || library.mentions(stem + "-test"))) {
      hints.add(
          libraries.iterator().next()
              + " is shared, so for the name in "
              + file
              + " it loads the real "
              + plugin.name
              + ", and not the scope's."
              + Cures.isolate(libraries, name -> true));
    }
  }

  private void addLibrariesAbove(ClassModel type, Set<Library> libraries) {
    for (String supertype : type.summary().supertypes) {
      Library library = code.libraryOf(supertype);
      ClassModel model = loader.blueprint().any(supertype);
      if (library != null) {
        libraries.add(library);
      }
      if (model != null) {
        addLibrariesAbove(model, libraries);
      }
    }
  }

  private static boolean isSameProject(Library one, Library other) {
    return one.topPackages().stream()
        .anyMatch(
            name ->
                other.topPackages().stream()
                    .anyMatch(
                        theirs ->
                            BasePackage.of(name + ".A").equals(BasePackage.of(theirs + ".A"))));
  }

  private List<Library> providersFor(Library facade) {
    List<Library> providers = new ArrayList<>();
    ClassIndex.providers(loader.getParent())
        .forEach(
            (service, classes) -> {
              if (facade.topPackages().stream().anyMatch(name -> service.startsWith(name + "."))) {
                classes.stream()
                    .map(code::libraryOf)
                    .filter(Objects::nonNull)
                    .forEach(providers::add);
              }
            });
    return providers;
  }
}
