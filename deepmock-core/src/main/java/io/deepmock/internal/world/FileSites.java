package io.deepmock.internal.world;

import io.deepmock.internal.classpath.Jdk;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.member.Member;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
          "java.util.jar.JarFile",
          "java.util.logging.FileHandler",
          "javax.swing.ImageIcon");

  /** These take a file's name or its URI as their first argument. */
  private static final Set<String> OPENED_BY_SYSTEM_ID =
      Set.of(
          "org.xml.sax.InputSource.<init>",
          "javax.xml.transform.stream.StreamSource.<init>",
          "javax.xml.transform.stream.StreamResult.<init>",
          "javax.xml.parsers.DocumentBuilder.parse",
          "javax.xml.parsers.SAXParser.parse",
          "org.xml.sax.XMLReader.parse");

  /** These only turn one form of a path into another. */
  private static final Set<String> NAMES =
      Set.of(
          "java.io.File",
          "java.nio.file.Path",
          "java.nio.file.Paths",
          "java.net.URL",
          "java.net.URI",
          "java.nio.file.PathMatcher");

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
          "setExecutable",
          "getFreeSpace",
          "getTotalSpace",
          "getUsableSpace",
          "createTempFile",
          "toRealPath",
          "register",
          "openStream",
          "openConnection",
          "getContent");

  /** These compare or print a path as often as they read it. */
  private static final List<String> TEST_TOOLS =
      List.of("org.assertj.", "org.junit.", "org.hamcrest.", "org.mockito.", "org.testng.");

  private static final Set<String> ON_LINKS =
      Set.of(
          "delete",
          "deleteIfExists",
          "deleteOnExit",
          "move",
          "renameTo",
          "isSymbolicLink",
          "readSymbolicLink",
          "createSymbolicLink",
          "createFile",
          "createNewFile",
          "createDirectory",
          "mkdir");

  private FileSites() {}

  /** Whether the member's first argument is text that names a file. */
  static boolean opensByName(Member member) {
    String owner = member.owner.getName();
    return member.parameters.startsWith("(Ljava/lang/String;")
        && ((member.isConstructor() && OPENED_BY_NAME.contains(owner))
            || OPENED_BY_SYSTEM_ID.contains(owner + "." + member.name));
  }

  /** Whether the call is about the file that a link leads to, and not about the link itself. */
  static boolean followsLastLink(Member member, @Nullable Object[] args) {
    return !ON_LINKS.contains(member.name)
        && Stream.of(args)
            .noneMatch(
                arg ->
                    arg instanceof Object[] options
                        && Stream.of(options).anyMatch(it -> it == LinkOption.NOFOLLOW_LINKS));
  }

  /** A quick test by names alone, which spares resolving most sites. */
  static boolean mayTouchFiles(Site site) {
    return !site.isEntry()
        && site.descriptor.charAt(0) == '('
        && (FILE_METHODS.contains(site.name)
            || site.owner.startsWith("org.assertj.")
            || site.descriptor.startsWith("(Ljava/lang/String;")
            || takesPath(site.descriptor)
            || site.descriptor.contains("Ljava/net/UR"));
  }

  /**
   * Whether this is a shared member that reaches the file system through a path that it is given.
   */
  static boolean touchesFiles(Member member) {
    String owner = member.owner.getName();
    if (NAMES.contains(owner)) {
      return FILE_METHODS.contains(member.name);
    }
    if (ScopeLoader.takesPatches(member.owner)) {
      return false;
    }
    if (TEST_TOOLS.stream().anyMatch(owner::startsWith)) {
      return FileAssertions.readsFile(member)
          || member.name.equals("contentOf")
          || member.name.equals("linesOf");
    }
    // A library may keep a URL as an address, and so gets only the forms that are always files.
    return opensByName(member)
        || takesPath(member.descriptor)
        || (Jdk.owns(member.owner) && member.parameters.contains("Ljava/net/UR"));
  }

  private static boolean takesPath(String descriptor) {
    String parameters = descriptor.substring(0, descriptor.indexOf(')'));
    return parameters.contains("Ljava/io/File;") || parameters.contains("Ljava/nio/file/Path;");
  }
}
