package io.deepmock.internal.config;

import io.deepmock.MisuseException;
import io.deepmock.internal.classpath.ClassPath;
import io.deepmock.internal.classpath.IsolationPolicy;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.message.Nearest;
import io.deepmock.internal.spi.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Turns {@code deepmock.properties} into settings, or into an error with the file and the line. */
public final class PropertiesFile {
  private static final String NAME = "deepmock.properties";
  private static final Set<String> KEYS =
      Set.of("isolate", "share", "roots", "strict", "restore-jvm", "every-hook", "virtual-time");
  private static final Set<String> YES = Set.of("true", "yes", "on", "1");
  private static final Set<String> NO = Set.of("false", "no", "off", "0");

  private final URL file;
  private final ClassPath classPath;
  private final List<Path> roots = new ArrayList<>();
  private final Map<String, PropertyLines.Line> isolated = new LinkedHashMap<>();
  private Settings settings = Settings.NONE;

  private PropertiesFile(URL file, ClassPath classPath) {
    this.file = file;
    this.classPath = classPath;
  }

  /** Reads the first such file on the class path, if there is one. */
  public static Settings read(ClassPath classPath) {
    URL file = classPath.loader().getResource(NAME);
    if (file == null) {
      return Settings.NONE;
    }
    try (InputStream in = file.openStream()) {
      return new PropertiesFile(file, classPath).parse(TextDecoder.decode(in.readAllBytes()));
    } catch (IOException e) {
      throw Misuse.of(file + " cannot be read.", "Make it a readable file, or remove it.", e);
    }
  }

  private Settings parse(String text) {
    for (PropertyLines.Line line : PropertyLines.parse(text, KEYS)) {
      switch (line.key()) {
        case "isolate", "share" ->
            PropertyLines.items(line.value(), false).forEach(item -> addRule(line, item));
        case "roots" ->
            PropertyLines.items(line.value(), true).forEach(item -> addRoots(line, item));
        case "strict" -> settings = settings.with(Settings.Switch.STRICT, isOn(line));
        case "restore-jvm" -> settings = settings.with(Settings.Switch.RESTORE_JVM, isOn(line));
        case "every-hook" -> settings = settings.with(Settings.Switch.EVERY_HOOK, isOn(line));
        case "virtual-time" -> settings = settings.with(Settings.Switch.VIRTUAL_TIME, isOn(line));
        default ->
            throw error(
                line,
                "\"" + line.key() + "\" is not a key.",
                Nearest.offer(line.key(), KEYS)
                    + "The keys are isolate, share, roots, strict, restore-jvm, every-hook and virtual-time.");
      }
    }
    isolated.forEach(
        (name, line) -> {
          String problem = IsolationPolicy.problemWith(name, classPath, roots);
          if (problem != null) {
            throw error(line, "isolate " + problem, "Correct the entry, or remove it.");
          }
        });
    return settings.withRoots(roots);
  }

  private void addRule(PropertyLines.Line line, String item) {
    String name = Settings.ruleName(item, line.key().equals("isolate"));
    if (name == null) {
      throw error(
          line,
          "\"" + item + "\" is not a package or class name.",
          "Write names such as com.acme or com.acme.Cache, with commas between them.");
    }
    boolean isolate = line.key().equals("isolate");
    if (settings.rules().getOrDefault(name, isolate) != isolate) {
      throw error(
          line, name + " is both isolated and shared.", "Keep it under one of the two keys.");
    }
    settings = settings.withRule(name, isolate);
    if (isolate) {
      isolated.put(name, line);
    }
  }

  private void addRoots(PropertyLines.Line line, String item) {
    Path path;
    try {
      path = Path.of(item.replace('\\', '/')).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw error(
          line,
          "\"" + item + "\" is not a path here: " + e.getReason() + ".",
          "Name a class directory or a jar.");
    }
    if (Files.exists(path)) {
      roots.add(path);
    } else if (item.contains(",")) {
      PropertyLines.items(item.replace("\"", ""), true).forEach(part -> addRoots(line, part));
    } else {
      throw error(
          line,
          "the root \"" + item + "\" does not exist.",
          nearestPaths(path) + "Relative paths start at " + Path.of("").toAbsolutePath() + ".");
    }
  }

  private static String nearestPaths(Path missing) {
    Path wrong = missing;
    while (wrong.getParent() != null && !Files.exists(wrong.getParent())) {
      wrong = wrong.getParent();
    }
    String[] siblings = wrong.getParent() == null ? null : wrong.getParent().toFile().list();
    return siblings == null ? "" : Nearest.offer(wrong.getFileName().toString(), List.of(siblings));
  }

  private boolean isOn(PropertyLines.Line line) {
    String value =
        String.join(" ", PropertyLines.items(line.value(), false)).toLowerCase(Locale.ROOT);
    if (!YES.contains(value) && !NO.contains(value)) {
      throw error(
          line,
          "\"" + line.value() + "\" is not a value for " + line.key() + ".",
          Nearest.offer(value, List.of("true", "false")) + "Write true or false.");
    }
    return YES.contains(value);
  }

  private MisuseException error(PropertyLines.Line line, String fact, String fix) {
    return Misuse.of(file + ", line " + line.number() + ": " + fact, fix);
  }
}
