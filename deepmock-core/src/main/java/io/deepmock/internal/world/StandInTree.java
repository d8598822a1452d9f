package io.deepmock.internal.world;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which paths have a stand-in, and where that is: in a temporary copy of the file system's tree.
 */
final class StandInTree {
  private final Set<Path> files = ConcurrentHashMap.newKeySet();

  /** The parents of those files that do not really exist. Nothing in them may become real. */
  private final Set<Path> directories = ConcurrentHashMap.newKeySet();

  private volatile @Nullable Path root;

  boolean isEmpty() {
    return files.isEmpty();
  }

  /** Returns the stand-in. */
  synchronized Path add(Path named, @Nullable String content) throws IOException {
    if (root == null) {
      root = Files.createTempDirectory("deepmock").toRealPath();
    }
    Path real = canonical(named);
    Path standIn = mirror(real);
    Files.createDirectories(Objects.requireNonNull(standIn.getParent()));
    if (content == null) {
      Files.deleteIfExists(standIn);
    } else {
      Files.write(standIn, content.getBytes(StandardCharsets.UTF_8));
    }
    for (Path parent = real.getParent();
        parent != null && !Files.exists(parent);
        parent = parent.getParent()) {
      directories.add(parent);
    }
    files.add(real);
    return standIn;
  }

  /** One name for a file, by whichever links it is reached. The file need not exist. */
  private static Path canonical(Path path) {
    Path absolute = path.toAbsolutePath();
    for (Path existing = absolute; existing != null; existing = existing.getParent()) {
      try {
        int names = existing.getNameCount();
        Path real = existing.toRealPath();
        return names == absolute.getNameCount()
            ? real
            : real.resolve(absolute.subpath(names, absolute.getNameCount())).normalize();
      } catch (IOException absent) {
        // Its parent may exist.
      }
    }
    return absolute.normalize();
  }

  private Path mirror(Path real) {
    Path drive = Objects.requireNonNull(real.getRoot());
    return Objects.requireNonNull(root)
        .resolve(drive.toString().replaceAll("\\W", ""))
        .resolve(drive.relativize(real));
  }

  /** The stand-in of a path, or else the path itself. */
  Path resolve(Path path) {
    if (path.getFileSystem() != FileSystems.getDefault()) {
      return path;
    }
    Path real = canonical(path);
    boolean inMadeUpDirectory =
        directories.stream().anyMatch(real::startsWith)
            && (!Files.exists(real) || Files.exists(mirror(real)));
    return inMadeUpDirectory || files.stream().anyMatch(real::startsWith) ? mirror(real) : path;
  }

  /** The path that a stand-in stands for; any other as it is. */
  Path original(Path path) {
    for (Path file : files) {
      Path drive = Objects.requireNonNull(file.getRoot());
      if (path.startsWith(mirror(drive))) {
        return drive.resolve(mirror(drive).relativize(path));
      }
    }
    return path;
  }

  /** Whether there are stand-ins somewhere below this directory. */
  boolean areBelow(Path directory) {
    return directory.getFileSystem() == FileSystems.getDefault()
        && Files.isDirectory(mirror(canonical(directory)));
  }

  /**
   * What a directory holds: its real entries, with the stand-ins in place of those they stand for.
   */
  List<Path> children(Path directory) throws IOException {
    Path real = canonical(directory);
    Set<String> names = new TreeSet<>();
    if (Files.isDirectory(real) || !areBelow(real)) {
      addNames(directory, names);
      names.removeIf(name -> files.contains(real.resolve(name)));
    }
    if (areBelow(real)) {
      addNames(mirror(real), names);
    }
    return names.stream().map(directory::resolve).toList();
  }

  private static void addNames(Path directory, Set<String> names) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      entries.forEach(entry -> names.add(entry.getFileName().toString()));
    }
  }

  /** The paths stay redirected, so that a late write cannot reach the real file. */
  synchronized void delete() {
    Path top = root;
    if (top != null) {
      try (Stream<Path> paths = Files.walk(top)) {
        paths
            .sorted(Comparator.reverseOrder())
            .map(Path::toFile)
            .filter(file -> !file.delete())
            .forEach(File::deleteOnExit);
      } catch (IOException | UncheckedIOException e) {
        System.getLogger("io.deepmock")
            .log(
                System.Logger.Level.WARNING,
                "deepmock could not delete the stand-in files in " + top + ": " + e);
      }
    }
  }
}
