package io.deepmock.internal.world;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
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
  private static final int MAX_LINKS = 40;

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
    Path real = locate(named, true);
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
    Path link = locate(named, false);
    files.add(real);
    if (!link.equals(real)) {
      // The link has a stand-in too, so that deleting this path leaves the real link alone.
      Files.deleteIfExists(own(link));
      Files.createSymbolicLink(own(link), real);
    }
    return standIn;
  }

  /** Gives a path a stand-in, which does not exist yet, and so hides what is really there. */
  synchronized Path own(Path path) throws IOException {
    Path real = locate(path, false);
    Files.createDirectories(Objects.requireNonNull(mirror(real).getParent()));
    files.add(real);
    return mirror(real);
  }

  /**
   * One name for a file, by whichever links it is reached. The file need not exist. A link that a
   * stand-in hides is not followed.
   */
  private Path locate(Path path, boolean followsLastLink) {
    return locate(path, followsLastLink, true);
  }

  private Path locate(Path path, boolean followsLastLink, boolean seesStandIns) {
    Path absolute = path.toAbsolutePath();
    Deque<Path> names = new ArrayDeque<>();
    absolute.forEach(names::add);
    Path at = Objects.requireNonNull(absolute.getRoot());
    int links = 0;
    while (!names.isEmpty()) {
      at = at.resolve(names.remove()).normalize();
      try {
        Path seen = seesStandIns && hasStandIn(at) ? mirror(at) : at;
        if (!Files.isSymbolicLink(seen)) {
          at = seen == at ? at.toRealPath() : at;
        } else if (followsLastLink || !names.isEmpty()) {
          if (links++ >= MAX_LINKS) {
            return endlessLink();
          }
          Path target = at.resolveSibling(Files.readSymbolicLink(seen));
          for (int i = target.getNameCount() - 1; i >= 0; i--) {
            names.push(target.getName(i));
          }
          at = Objects.requireNonNull(target.getRoot());
        }
      } catch (IOException absent) {
        // Then the rest are only names.
      }
    }
    return at;
  }

  /** Fails as a circle of links does. The system would follow a stand-in's to the real file. */
  private Path endlessLink() throws IOException {
    Path link = Objects.requireNonNull(root).resolve("endless link");
    return Files.isSymbolicLink(link) ? link : Files.createSymbolicLink(link, link);
  }

  private boolean hasStandIn(Path real) {
    LinkOption itself = LinkOption.NOFOLLOW_LINKS;
    return isOwned(real)
        || (directories.stream().anyMatch(real::startsWith)
            && (!Files.exists(real, itself) || Files.exists(mirror(real), itself)));
  }

  private boolean isOwned(Path real) {
    return files.stream().anyMatch(real::startsWith);
  }

  private Path mirror(Path real) {
    Path drive = Objects.requireNonNull(real.getRoot());
    return Objects.requireNonNull(root)
        .resolve(drive.toString().replaceAll("\\W", ""))
        .resolve(drive.relativize(real));
  }

  /** The stand-in of a path, or else the path itself. */
  Path resolve(Path path, boolean followsLastLink) {
    if (path.getFileSystem() != FileSystems.getDefault()) {
      return path;
    }
    Path real = locate(path, followsLastLink);
    if (!hasStandIn(real)) {
      return real.equals(locate(path, followsLastLink, false)) ? path : real;
    }
    // A real directory may have been made since the stand-in was.
    Path parent = real.getParent();
    if (parent != null && !isOwned(parent) && Files.isDirectory(parent)) {
      var unused = mirror(parent).toFile().mkdirs();
    }
    return mirror(real);
  }

  /** The directory that holds the stand-ins of a real one's entries, if it has had any. */
  Path shadowOf(Path directory) {
    return mirror(locate(directory, false));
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
        && Files.isDirectory(mirror(locate(directory, true)));
  }

  /**
   * What a directory holds: its real entries, with the stand-ins in place of those they stand for.
   */
  List<Path> children(Path directory) throws IOException {
    Path real = locate(directory, true);
    Set<String> names = new TreeSet<>();
    if (isOwned(real)) {
      addNames(mirror(real), names);
    } else if (Files.isDirectory(real) || !areBelow(real)) {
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
