package io.deepmock.internal.world;

import io.deepmock.internal.hook.Site;
import java.util.List;
import java.util.Set;

/** Knows which calls reach the file system through a path that they are given. */
final class FileSites {
  private static final Set<String> OPENED_BY_NAME =
      Set.of(
          "java.io.FileInputStream",
          "java.io.FileOutputStream",
          "java.io.FileReader",
          "java.io.FileWriter",
          "java.io.RandomAccessFile",
          "java.io.PrintWriter",
          "java.io.PrintStream",
          "java.util.Formatter",
          "java.util.zip.ZipFile",
          "java.util.jar.JarFile");
  private static final Set<String> FILE_METHODS =
      Set.of(
          "exists",
          "isFile",
          "isDirectory",
          "isHidden",
          "canRead",
          "canWrite",
          "canExecute",
          "length",
          "lastModified",
          "setLastModified",
          "createNewFile",
          "delete",
          "deleteOnExit",
          "renameTo",
          "mkdir",
          "mkdirs",
          "list",
          "listFiles",
          "setReadOnly",
          "setReadable",
          "setWritable",
          "setExecutable");

  /** These compare or print a path as often as they read it. */
  private static final List<String> TEST_TOOLS =
      List.of("org.assertj.", "org.junit.", "org.hamcrest.", "org.mockito.", "org.testng.");

  private FileSites() {}

  static boolean opensByName(Site site) {
    return site.kind == Site.Kind.NEW
        && OPENED_BY_NAME.contains(site.owner)
        && site.descriptor.startsWith("(Ljava/lang/String;");
  }

  /** Whether the site is such a call, if its class is shared. */
  static boolean touchesFiles(Site site) {
    if (site.kind == Site.Kind.ENTRY
        || site.kind == Site.Kind.MOCK
        || site.descriptor.charAt(0) != '(') {
      return false;
    }
    return switch (site.owner) {
      case "java.io.File" -> FILE_METHODS.contains(site.name);
      case "java.nio.file.Path" -> site.name.equals("toRealPath");
      case "java.net.URL" -> site.name.equals("openStream") || site.name.equals("openConnection");
      default ->
          opensByName(site)
              || (takesPath(site.descriptor)
                  && TEST_TOOLS.stream().noneMatch(site.owner::startsWith));
    };
  }

  private static boolean takesPath(String descriptor) {
    String parameters = descriptor.substring(0, descriptor.indexOf(')'));
    return parameters.contains("Ljava/io/File;") || parameters.contains("Ljava/nio/file/Path;");
  }
}
