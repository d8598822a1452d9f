package io.deepmock.internal.world;

import io.deepmock.internal.member.Member;
import java.io.File;
import java.io.FileFilter;
import java.io.FilenameFilter;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists and walks directories that have stand-ins in them, under the paths that the test named. */
final class Listings {
  private static final Set<String> OF_FILES =
      Set.of("list", "newDirectoryStream", "walk", "find", "walkFileTree");

  private final StandInTree standIns;

  Listings(StandInTree standIns) {
    this.standIns = standIns;
  }

  /** Whether this call lists such a directory. */
  boolean isListing(Member member, @Nullable Object receiver, @Nullable Object[] args) {
    try {
      return receiver instanceof File file
          ? member.name.startsWith("list") && standIns.areBelow(file.toPath())
          : member.owner == Files.class
              && OF_FILES.contains(member.name)
              && args[0] instanceof Path path
              && standIns.areBelow(path);
    } catch (InvalidPathException notOurs) {
      return false;
    }
  }

  Object list(Member member, @Nullable Object receiver, @Nullable Object[] args)
      throws IOException {
    if (receiver instanceof File directory) {
      Object filter = args.length == 0 ? null : args[0];
      Stream<File> files =
          standIns.children(directory.toPath()).stream()
              .map(child -> new File(directory, child.getFileName().toString()))
              .filter(
                  file ->
                      filter == null
                          || (member.type().parameterType(0) == FileFilter.class
                              ? ((FileFilter) filter).accept(file)
                              : ((FilenameFilter) filter).accept(directory, file.getName())));
      return member.name.equals("list")
          ? files.map(File::getName).toArray(String[]::new)
          : files.toArray(File[]::new);
    }
    Path start = (Path) Objects.requireNonNull(args[0]);
    return switch (member.name) {
      case "list" -> standIns.children(start).stream();
      case "newDirectoryStream" -> directoryStream(start, args.length == 1 ? null : args[1]);
      default -> walk(start, args);
    };
  }

  @SuppressWarnings("unchecked")
  private DirectoryStream<Path> directoryStream(Path directory, @Nullable Object filter)
      throws IOException {
    List<Path> entries = new ArrayList<>();
    for (Path child : standIns.children(directory)) {
      if (filter instanceof String glob
          ? directory.getFileSystem().getPathMatcher("glob:" + glob).matches(child.getFileName())
          : filter == null || ((DirectoryStream.Filter<Path>) filter).accept(child)) {
        entries.add(child);
      }
    }
    return new DirectoryStream<>() {
      @Override
      public Iterator<Path> iterator() {
        return Collections.unmodifiableList(entries).iterator();
      }

      @Override
      public void close() {}
    };
  }

  /**
   * The overloads of walk, find and walkFileTree differ only in which of these arguments they have.
   */
  @SuppressWarnings("unchecked")
  private Object walk(Path start, @Nullable Object[] args) throws IOException {
    int depth = Integer.MAX_VALUE;
    boolean followsLinks = false;
    BiPredicate<Path, BasicFileAttributes> wanted = (path, attributes) -> true;
    FileVisitor<Path> visitor = null;
    for (Object arg : args) {
      depth = arg instanceof Integer given ? given : depth;
      followsLinks |=
          (arg instanceof Object[] options && options.length > 0)
              || (arg instanceof Set<?> set && !set.isEmpty());
      wanted =
          arg instanceof BiPredicate<?, ?> given
              ? (BiPredicate<Path, BasicFileAttributes>) given
              : wanted;
      visitor = arg instanceof FileVisitor<?> given ? (FileVisitor<Path>) given : visitor;
    }
    Finder finder = new Finder(wanted);
    visit(
        start,
        depth,
        followsLinks ? new LinkOption[0] : new LinkOption[] {LinkOption.NOFOLLOW_LINKS},
        visitor == null ? finder : visitor);
    return visitor == null ? finder.found.stream() : start;
  }

  private FileVisitResult visit(Path path, int depth, LinkOption[] links, FileVisitor<Path> visitor)
      throws IOException {
    BasicFileAttributes attributes;
    List<Path> children;
    try {
      attributes =
          Files.readAttributes(
              standIns.resolve(path, links.length == 0), BasicFileAttributes.class, links);
      children = attributes.isDirectory() && depth > 0 ? standIns.children(path) : null;
    } catch (IOException e) {
      return visitor.visitFileFailed(path, e);
    }
    if (children == null) {
      return visitor.visitFile(path, attributes);
    }
    FileVisitResult result = visitor.preVisitDirectory(path, attributes);
    if (result != FileVisitResult.CONTINUE) {
      return result;
    }
    for (Path child : children) {
      result = visit(child, depth - 1, links, visitor);
      if (result == FileVisitResult.TERMINATE) {
        return result;
      }
      if (result == FileVisitResult.SKIP_SIBLINGS) {
        break;
      }
    }
    return visitor.postVisitDirectory(path, null);
  }

  private static final class Finder extends SimpleFileVisitor<Path> {
    final List<Path> found = new ArrayList<>();
    private final BiPredicate<Path, BasicFileAttributes> wanted;

    Finder(BiPredicate<Path, BasicFileAttributes> wanted) {
      this.wanted = wanted;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
      return visitFile(directory, attributes);
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      if (wanted.test(file, attributes)) {
        found.add(file);
      }
      return FileVisitResult.CONTINUE;
    }
  }
}
