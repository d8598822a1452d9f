package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Proxies;
import java.io.File;
import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Deletes and moves in the tree that isolated code sees, where real files and stand-ins mix. A real
 * file goes only if the code named that very file and it stays real. Otherwise it is just hidden.
 */
final class Removals {
  private static final LinkOption ITSELF = LinkOption.NOFOLLOW_LINKS;

  private final StandInTree tree;

  Removals(StandInTree tree) {
    this.tree = tree;
  }

  /**
   * The call's result; {@link Invocation#REAL_CODE} if it is no removal, or concerns no stand-in.
   */
  @Nullable Object carryOut(Member member, @Nullable Object receiver, @Nullable Object[] args)
      throws IOException {
    if (receiver instanceof File file && !Proxies.isProxy(file)) {
      return onFile(member.name, file, args);
    }
    if (member.owner != Files.class || args.length == 0 || !(args[0] instanceof Path path)) {
      return Invocation.REAL_CODE;
    }
    if (member.name.startsWith("delete") && holdsStandIns(path)) {
      delete(path);
      return member.name.equals("delete") ? null : true;
    }
    if (args.length == 3
        && args[1] instanceof Path target
        && args[2] instanceof CopyOption[] given) {
      List<CopyOption> options = Arrays.asList(given);
      boolean replaces = options.contains(StandardCopyOption.REPLACE_EXISTING);
      if (member.name.equals("move") && (isConcerned(path) || isConcerned(target))) {
        move(path, target, replaces, options.contains(StandardCopyOption.ATOMIC_MOVE));
        return target;
      }
      if (member.name.equals("copy")
          && replaces
          && holdsStandIns(target)
          && !tree.children(target).isEmpty()) {
        throw new DirectoryNotEmptyException(target.toString());
      }
    }
    return Invocation.REAL_CODE;
  }

  private Object onFile(String method, File file, @Nullable Object[] args) {
    try {
      if (method.equals("delete") && holdsStandIns(file.toPath())) {
        delete(file.toPath());
        return true;
      }
      if (method.equals("renameTo")
          && args[0] instanceof File target
          && (isConcerned(file.toPath()) || isConcerned(target.toPath()))) {
        move(file.toPath(), target.toPath(), true, true);
        return true;
      }
    } catch (IOException refused) {
      return false;
    } catch (InvalidPathException notOurs) {
      // The real call knows what to do with such a name.
    }
    return Invocation.REAL_CODE;
  }

  private Path seen(Path path) {
    return tree.resolve(path, false);
  }

  private boolean isStandIn(Path path) {
    return seen(path) != path;
  }

  /** Whether this is a real directory that has, or has had, stand-ins below it. */
  private boolean holdsStandIns(Path path) {
    return !isStandIn(path) && Files.isDirectory(path, ITSELF) && tree.areBelow(path);
  }

  private boolean isConcerned(Path path) {
    return isStandIn(path) || holdsStandIns(path);
  }

  private void delete(Path path) throws IOException {
    if (!holdsStandIns(path)) {
      Files.delete(seen(path));
      return;
    }
    if (!tree.children(path).isEmpty()) {
      throw new DirectoryNotEmptyException(path.toString());
    }
    Files.delete(tree.shadowOf(path));
    try {
      Files.delete(path);
    } catch (DirectoryNotEmptyException hidesRealFiles) {
      tree.own(path);
    }
  }

  /** With {@code renames}, the rules are those of the system's rename: like replaces only like. */
  private void move(Path from, Path to, boolean replaces, boolean renames) throws IOException {
    if (!Files.exists(seen(from), ITSELF)) {
      throw new NoSuchFileException(from.toString());
    }
    if (tree.shadowOf(from).equals(tree.shadowOf(to))) {
      return;
    }
    boolean exists = Files.exists(seen(to), ITSELF);
    boolean isDirectory = Files.isDirectory(seen(from), ITSELF);
    boolean ontoDirectory = Files.isDirectory(seen(to), ITSELF);
    if (exists && !replaces && !renames) {
      throw new FileAlreadyExistsException(to.toString());
    }
    if (ontoDirectory && !tree.children(to).isEmpty()) {
      throw new DirectoryNotEmptyException(to.toString());
    }
    Path parent = Objects.requireNonNull(to.toAbsolutePath().getParent());
    if (!Files.isDirectory(tree.resolve(parent, true))) {
      throw new NoSuchFileException(from.toString(), to.toString(), null);
    }
    if ((exists && renames && isDirectory != ontoDirectory)
        || tree.shadowOf(to).startsWith(tree.shadowOf(from))) {
      throw new FileSystemException(from.toString(), to.toString(), "Invalid argument");
    }
    if (exists && (isStandIn(to) || !isStandIn(from))) {
      delete(to);
    } else if (ontoDirectory && tree.areBelow(to)) {
      Files.delete(tree.shadowOf(to));
    }
    transfer(from, to);
  }

  private void transfer(Path from, Path to) throws IOException {
    if (isStandIn(from)) {
      Files.move(seen(from), isStandIn(to) ? seen(to) : tree.own(to));
    } else if (!isConcerned(to) && !holdsStandIns(from)) {
      Files.move(from, to);
    } else if (Files.isDirectory(from, ITSELF)) {
      Files.createDirectory(seen(to));
      for (Path child : tree.children(from)) {
        transfer(child, to.resolve(child.getFileName()));
      }
      delete(from);
    } else {
      // A stand-in ends with its scope, and the real file must outlast that.
      Files.copy(from, seen(to), ITSELF, StandardCopyOption.COPY_ATTRIBUTES);
      tree.own(from);
    }
  }
}
