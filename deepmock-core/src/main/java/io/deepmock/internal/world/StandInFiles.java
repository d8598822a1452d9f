package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.loader.ScopeLoader;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.state.Staleness;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends a scope's uses of some paths to files in a temporary directory. */
public final class StandInFiles implements Interceptor {
  private final ScopeLoader loader;
  private final Routes routes;
  private final Staleness staleness;
  private final Map<Path, Path> files = new ConcurrentHashMap<>();

  /** The parents of those files that do not really exist. Creating one must not make it real. */
  private final Map<Path, Path> directories = new ConcurrentHashMap<>();

  private @Nullable Path root;

  public StandInFiles(ScopeLoader loader, Routes routes, Staleness staleness) {
    this.loader = loader;
    this.routes = routes;
    this.staleness = staleness;
  }

  public synchronized Path add(String name, @Nullable String content) {
    Path real;
    try {
      real = Path.of(name).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw Misuse.of(
          "\"" + name + "\" is not a path: " + e.getReason() + ".", "Give the path of a file.", e);
    }
    if (name.isBlank() || real.getParent() == null) {
      throw Misuse.of("\"" + name + "\" names no file.", "Give the path of a file.");
    }
    try {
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
        directories.put(parent, mirror(parent));
      }
      if (files.put(real, standIn) == null && files.size() == 1) {
        routes.refresh(List.of());
        // Any method of any library may take a file.
        routes.gates.openAll();
      }
      staleness.changed(
          "a file (perhaps " + name + ")", run -> run.sites().stream().anyMatch(this::covers));
      return standIn;
    } catch (IOException e) {
      throw Misuse.of(
          "No stand-in can be made for " + name + ": " + e + ".",
          "Check that no other stand-in is a parent or child of this path.",
          e);
    }
  }

  private Path mirror(Path real) throws IOException {
    if (root == null) {
      root = Files.createTempDirectory("deepmock");
    }
    Path drive = Objects.requireNonNull(real.getRoot());
    return root.resolve(drive.toString().replaceAll("\\W", "")).resolve(drive.relativize(real));
  }

  @Override
  public boolean covers(Site site) {
    return !files.isEmpty()
        && FileSites.touchesFiles(site)
        && !loader.blueprint().isIsolated(site.owner);
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Map<Object, Object> originals = new HashMap<>();
    Object receiver =
        call.receiver instanceof URL url ? redirect(url) : redirect(call.receiver, originals);
    @Nullable Object[] args = call.args.clone();
    for (int i = 0; i < args.length; i++) {
      Class<?> declared = call.callee.member.type().parameterType(i);
      if (declared == File.class || declared == Path.class) {
        args[i] = redirect(args[i], originals);
      } else if (i == 0
          && FileSites.opensByName(call.callee.site)
          && args[0] instanceof String name) {
        args[0] = String.valueOf(redirect(new File(name), originals));
      }
    }
    Object result = call.proceed(receiver, args);
    // Files.write and its like return the path that they were given.
    return result instanceof Path || result instanceof File
        ? originals.getOrDefault(result, result)
        : result;
  }

  private @Nullable Object redirect(@Nullable Object value, Map<Object, Object> originals) {
    Path standIn;
    try {
      standIn =
          value instanceof Generated
              ? null
              : value instanceof File file
                  ? standInFor(file.toPath())
                  : value instanceof Path path ? standInFor(path) : null;
    } catch (InvalidPathException notOurs) {
      return value;
    }
    if (standIn == null || value == null) {
      return value;
    }
    Object replacement = value instanceof File ? standIn.toFile() : standIn;
    originals.put(replacement, value);
    return replacement;
  }

  private URL redirect(URL url) throws MalformedURLException {
    try {
      Path standIn = "file".equals(url.getProtocol()) ? standInFor(Path.of(url.toURI())) : null;
      return standIn == null ? url : standIn.toUri().toURL();
    } catch (URISyntaxException | IllegalArgumentException notOurs) {
      return url;
    }
  }

  private @Nullable Path standInFor(Path path) {
    Path real = path.toAbsolutePath().normalize();
    return files.getOrDefault(real, directories.get(real));
  }

  /** The paths stay redirected, so that a late write cannot reach the real file. */
  public synchronized void close() {
    if (root != null) {
      try (Stream<Path> paths = Files.walk(root)) {
        paths
            .sorted(Comparator.reverseOrder())
            .map(Path::toFile)
            .filter(file -> !file.delete())
            .forEach(File::deleteOnExit);
      } catch (IOException | UncheckedIOException e) {
        System.getLogger("io.deepmock")
            .log(
                System.Logger.Level.WARNING,
                "deepmock could not delete the stand-in files in " + root + ": " + e);
      }
    }
  }
}
