package io.deepmock.internal.world;

import io.deepmock.internal.dispatch.Callee;
import io.deepmock.internal.dispatch.Generated;
import io.deepmock.internal.dispatch.Interceptor;
import io.deepmock.internal.dispatch.Invocation;
import io.deepmock.internal.dispatch.MockObjects;
import io.deepmock.internal.dispatch.Routes;
import io.deepmock.internal.hook.Site;
import io.deepmock.internal.member.Member;
import io.deepmock.internal.member.Proxies;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.state.Staleness;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends a scope's uses of some paths to files in a temporary directory. */
public final class StandInFiles implements Interceptor {
  private static final Set<Class<?>> PATHS =
      Set.of(File.class, Path.class, URL.class, URI.class, File[].class, Path[].class, URL[].class);

  private final Routes routes;
  private final Staleness staleness;
  private final MockObjects mocks;
  private final StandInTree standIns = new StandInTree();
  private final Listings listings = new Listings(standIns);
  private final Removals removals = new Removals(standIns);

  /** What one call was given, for each stand-in that took its place. */
  private static final class Originals {
    final Map<Object, Object> byStandIn = new IdentityHashMap<>();
    final boolean followsLastLink;

    Originals(boolean followsLastLink) {
      this.followsLastLink = followsLastLink;
    }
  }

  public StandInFiles(Routes routes, Staleness staleness, MockObjects mocks) {
    this.routes = routes;
    this.staleness = staleness;
    this.mocks = mocks;
  }

  public synchronized Path add(String name, @Nullable String content) {
    Path named;
    try {
      named = Path.of(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw Misuse.of(
          "\"" + name + "\" is not a path: " + e.getReason() + ".", "Give the path of a file.", e);
    }
    if (name.isBlank() || named.normalize().getParent() == null) {
      throw Misuse.of("\"" + name + "\" names no file.", "Give the path of a file.");
    }
    try {
      boolean isFirst = standIns.isEmpty();
      Path standIn = standIns.add(named, content);
      if (isFirst) {
        routes.watchConstructors();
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

  public boolean isEmpty() {
    return standIns.isEmpty();
  }

  @Override
  public boolean covers(Site site) {
    Callee callee =
        !standIns.isEmpty() && FileSites.mayTouchFiles(site) ? routes.resolve(site) : null;
    return callee != null && FileSites.touchesFiles(callee.member);
  }

  /** A subclass's {@code super(path)} cannot be intercepted, so its argument is changed. */
  public @Nullable Object forSuperConstructor(@Nullable Object argument, Site site, int index) {
    return covers(site)
        ? redirect(
            argument,
            Objects.requireNonNull(routes.resolve(site)).member,
            index,
            new Originals(true))
        : argument;
  }

  @Override
  public @Nullable Object intercept(Invocation call) throws Throwable {
    Member member = call.callee.member;
    if (listings.isListing(member, plain(call.receiver), call.args)) {
      return listings.list(member, plain(call.receiver), call.args);
    }
    Object done =
        removals.carryOut(
            member, plain(call.receiver), Arrays.stream(call.args).map(this::plain).toArray());
    if (done != Invocation.REAL_CODE) {
      return done;
    }
    Originals originals = new Originals(FileSites.followsLastLink(member, call.args));
    @Nullable Object[] args = call.args.clone();
    for (int i = 0; i < args.length; i++) {
      args[i] = redirect(args[i], member, i, originals);
    }
    Object receiver = redirectReceiver(call.receiver, member, originals);
    try {
      // The stand-in is no instance of a subclass that calls super.
      boolean isOtherClass = receiver instanceof File && receiver != call.receiver;
      return named(
          isOtherClass ? onFile(member, receiver, args) : call.proceed(receiver, args),
          member,
          originals);
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw named(e, originals);
    }
  }

  private static @Nullable Object onFile(
      Member member, @Nullable Object file, @Nullable Object[] args) throws Throwable {
    return MethodHandles.publicLookup()
        .findVirtual(File.class, member.name, member.type())
        .bindTo(file)
        .invokeWithArguments(args);
  }

  private @Nullable Object redirectReceiver(
      @Nullable Object receiver, Member member, Originals originals)
      throws ReflectiveOperationException {
    if (receiver == null || !FileAssertions.readsFile(member)) {
      return PATHS.contains(member.owner) ? redirect(receiver, originals) : receiver;
    }
    Object subject = FileAssertions.subjectOf(receiver);
    Object standIn = redirect(subject, originals);
    if (standIn == subject || standIn == null) {
      return receiver;
    }
    Object other = FileAssertions.about(standIn, receiver);
    originals.byStandIn.put(other, receiver);
    return other;
  }

  private @Nullable Object redirect(
      @Nullable Object argument, Member member, int index, Originals originals) {
    if (index == 0 && argument instanceof String name && FileSites.opensByName(member)) {
      Object named = new File(name);
      try {
        named = name.startsWith("file:") ? new URI(name) : named;
      } catch (URISyntaxException onlyAName) {
        // Then it is a file's name, however odd.
      }
      Object standIn = redirect(named, originals);
      return standIn == named ? name : String.valueOf(standIn);
    }
    // A link's target is only a name, until the link is followed.
    return PATHS.contains(member.type().parameterType(index))
            && !(index == 1 && member.name.equals("createSymbolicLink"))
        ? redirect(argument, originals)
        : argument;
  }

  private @Nullable Object redirect(@Nullable Object value, Originals originals) {
    if (value instanceof Object[] several) {
      @Nullable Object[] copy = several.clone();
      Arrays.setAll(copy, i -> redirect(several[i], originals));
      return IntStream.range(0, copy.length).allMatch(i -> copy[i] == several[i]) ? several : copy;
    }
    try {
      Path path = pathOf(plain(value));
      Path standIn = path == null ? null : standIns.resolve(path, originals.followsLastLink);
      if (value == null || standIn == null || standIn == path) {
        return value;
      }
      Object replacement =
          value instanceof File
              ? standIn.toFile()
              : value instanceof URI
                  ? standIn.toUri()
                  : value instanceof URL ? standIn.toUri().toURL() : standIn;
      originals.byStandIn.put(replacement, value);
      return replacement;
    } catch (IllegalArgumentException | URISyntaxException | MalformedURLException notOurs) {
      return value;
    }
  }

  /** The object behind a spy. A mock names no file. */
  private @Nullable Object plain(@Nullable Object value) {
    MockObjects.Behaviour mock = value instanceof Generated ? mocks.behaviourOf(value) : null;
    return mock == null ? value : mock.delegate();
  }

  private static @Nullable Path pathOf(@Nullable Object value) throws URISyntaxException {
    URI address = value instanceof URL url ? url.toURI() : value instanceof URI uri ? uri : null;
    if (address != null) {
      return "file".equals(address.getScheme()) ? Path.of(address) : null;
    }
    if (value == null || Proxies.isProxy(value)) {
      return null;
    }
    return value instanceof File file ? file.toPath() : value instanceof Path path ? path : null;
  }

  /**
   * {@code Files.write} and its like return the path that they were given, and others one near it.
   */
  private @Nullable Object named(@Nullable Object result, Member member, Originals originals) {
    if (originals.byStandIn.isEmpty()) {
      return result;
    }
    if (originals.byStandIn.containsKey(result) && !member.name.equals("toRealPath")) {
      return originals.byStandIn.get(result);
    }
    return result instanceof Path path
        ? standIns.original(path)
        : result instanceof File file ? standIns.original(file.toPath()).toFile() : result;
  }

  private static IOException named(IOException failure, Originals originals) {
    String message = String.valueOf(failure.getMessage());
    for (Map.Entry<Object, Object> entry : originals.byStandIn.entrySet()) {
      message = message.replace(entry.getKey().toString(), entry.getValue().toString());
    }
    if (message.equals(String.valueOf(failure.getMessage()))) {
      return failure;
    }
    IOException renamed =
        failure instanceof NoSuchFileException
            ? new NoSuchFileException(message)
            : new FileNotFoundException(message);
    renamed.setStackTrace(failure.getStackTrace());
    return renamed;
  }

  public void close() {
    standIns.delete();
  }
}
