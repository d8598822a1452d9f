import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Runs one test class with the code of Gradle's test worker, in this JVM. The arguments are
 * Gradle's class path, and the class. The published Gradle jar has moved JUnit to another package,
 * so this loader moves it back.
 */
public final class GradleWorker extends URLClassLoader {
  private static final String TESTING = "org.gradle.api.internal.tasks.testing.";

  private GradleWorker() {
    super(new URL[0]);
  }

  public static void main(String[] args) throws Exception {
    GradleWorker gradle = new GradleWorker();
    for (String jar : args[0].split(File.pathSeparator, -1)) {
      gradle.addURL(new File(jar).toURI().toURL());
    }
    Object filter = gradle.make(TESTING + "filter.TestFilterSpec", Set.of(), Set.of(), Set.of());
    Object worker =
        gradle.make(
            TESTING + "junitplatform.JUnitPlatformTestClassProcessor",
            gradle.make(
                TESTING + "junitplatform.JUnitPlatformSpec",
                filter,
                Set.of(),
                Set.of(),
                Set.of(),
                Set.of(),
                false),
            gradle.make("org.gradle.internal.id.LongIdGenerator"),
            gradle.make(
                "org.gradle.internal.actor.internal.DefaultActorFactory",
                gradle.make("org.gradle.internal.concurrent.DefaultExecutorFactory")),
            gradle.loadClass("org.gradle.internal.time.Time").getMethod("clock").invoke(null));
    List<String> events = new ArrayList<>();
    Class<?> listener = gradle.loadClass(TESTING + "TestResultProcessor");
    call(
        worker,
        "startProcessing",
        Proxy.newProxyInstance(
            gradle,
            new Class<?>[] {listener},
            (self, method, event) -> {
              boolean isTest =
                  method.getName().equals("started") && call(event[0], "isComposite").equals(false);
              events.add(isTest ? "test" : method.getName());
              return null;
            }));
    call(worker, "processTestClass", gradle.make(TESTING + "DefaultTestClassRunInfo", args[1]));
    call(worker, "stop");
    System.out.printf(
        "%d tests, %d failures%n",
        events.stream().filter("test"::equals).count(),
        events.stream().filter("failure"::equals).count());
  }

  private Object make(String name, Object... args) throws ReflectiveOperationException {
    return Stream.of(loadClass(name).getConstructors())
        .filter(each -> each.getParameterCount() == args.length)
        .findFirst()
        .orElseThrow()
        .newInstance(args);
  }

  private static Object call(Object target, String name, Object... args)
      throws ReflectiveOperationException {
    return Stream.of(target.getClass().getMethods())
        .filter(each -> each.getName().equals(name))
        .findFirst()
        .orElseThrow()
        .invoke(target, args);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (!name.startsWith(TESTING)) {
      return super.findClass(name);
    }
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = withRealJUnit(in.readAllBytes());
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private static byte[] withRealJUnit(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeLong(in.readLong());
    int constants = in.readUnsignedShort();
    out.writeShort(constants);
    for (int index = 1; index < constants; index++) {
      int tag = in.read();
      out.write(tag);
      switch (tag) {
        case 1 ->
            out.writeUTF(
                in.readUTF()
                    .replaceAll("org.gradle.internal.impldep.(org.(junit|opentest4j))", "$1"));
        case 5, 6 -> {
          out.writeLong(in.readLong());
          index++;
        }
        case 7, 8, 16 -> out.writeShort(in.readShort());
        case 15 -> out.write(in.readNBytes(3));
        default -> out.writeInt(in.readInt());
      }
    }
    in.transferTo(out);
    return bytes.toByteArray();
  }
}
