package org.example.compat.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.tools.ToolProvider;

/** Source that a test compiles, and runs as a user's project: in a loader of its own. */
public final class Program {
  private static final String IMPORTS =
      "import io.deepmock.*; import java.util.*; import java.util.function.*; import static io.deepmock.Args.*; ";

  public final Path classes;

  public Program(Path directory) throws IOException {
    classes = Files.createDirectories(directory.resolve("classes"));
  }

  /** Compiles one file, with the usual imports, for this Java release. */
  public Program add(int release, String className, String source, String... options)
      throws IOException {
    int dot = className.lastIndexOf('.');
    Path file =
        Files.createDirectories(classes.resolveSibling("src"))
            .resolve(className.substring(dot + 1) + ".java");
    Files.writeString(
        file,
        (dot < 0 ? "" : "package " + className.substring(0, dot) + "; ")
            + (release < 17 ? "" : IMPORTS)
            + source);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    List<String> args = new ArrayList<>(List.of(options));
    Collections.addAll(
        args,
        "-g",
        "-proc:none",
        "-nowarn",
        "--release",
        "" + release,
        "-d",
        classes.toString(),
        "-cp",
        classes + File.pathSeparator + Jvm.CLASS_PATH,
        file.toString());
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, args.toArray(String[]::new));

    assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    return this;
  }

  public Program add(String className, String source) throws IOException {
    return add(17, className, source);
  }

  /** Calls the class's {@code public static Object run()}. */
  public Object run(String className) throws Throwable {
    return run(className, classes);
  }

  public static Object run(String className, Path... classPath) throws Throwable {
    URL[] urls = new URL[classPath.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = classPath[i].toUri().toURL();
    }
    try (URLClassLoader loader = new URLClassLoader(urls, Program.class.getClassLoader())) {
      return loader.loadClass(className).getMethod("run").invoke(null);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }
}
