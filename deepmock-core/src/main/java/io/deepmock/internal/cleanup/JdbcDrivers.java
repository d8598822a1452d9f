package io.deepmock.internal.cleanup;

import io.deepmock.internal.bytecode.ClassFiles;
import io.deepmock.internal.bytecode.Emitter;
import io.deepmock.internal.bytecode.Types;
import io.deepmock.internal.loader.ScopeLoader;
import java.sql.Driver;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;

/**
 * {@code DriverManager} looks for drivers once for the JVM, with the context loader of that moment,
 * and shows each caller only the drivers of its own loader. So each side needs its own search.
 */
final class JdbcDrivers {
  private static final String HELPER = "io.deepmock.internal.cleanup.Drivers$InScope";
  private static final String DRIVER = "(Ljava/sql/Driver;)V";
  private static final byte[] HELPER_BYTES = helper();

  private final ScopeLoader loader;
  private volatile boolean loaded;

  JdbcDrivers(ScopeLoader loader) {
    this.loader = loader;
  }

  /**
   * Lets the scope's drivers register themselves, before its first use of {@code DriverManager}.
   */
  void loadProviders() {
    if (!loaded) {
      load(loader);
      loaded = true;
    }
  }

  private static void load(ClassLoader from) {
    try {
      ServiceLoader.load(Driver.class, from).forEach(driver -> {});
    } catch (ServiceConfigurationError | LinkageError broken) {
      // DriverManager, too, stops at a driver that cannot be loaded, and says nothing.
    }
  }

  void release(List<String> problems) {
    try {
      // The one search may have been spent inside the scope.
      load(loader.getParent());
      Class<?> helper = loader.defineHelper(HELPER_BYTES);
      // Listing initializes the scope's twin of each outside driver, which then registers too.
      helper.getMethod("getDrivers").invoke(null);
      for (Object driver :
          Collections.list((Enumeration<?>) helper.getMethod("getDrivers").invoke(null))) {
        if (driver.getClass().getClassLoader() == loader) {
          helper.getMethod("deregisterDriver", Driver.class).invoke(null, driver);
        }
      }
    } catch (ReflectiveOperationException e) {
      problems.add(
          "a JDBC driver that could not be deregistered ("
              + Objects.requireNonNullElse(e.getCause(), e)
              + ")");
    }
  }

  /** A class that calls {@code DriverManager} as the scope's own code. */
  private static byte[] helper() {
    ClassFile file = ClassFiles.create(HELPER, "java.lang.Object", AccessFlag.PUBLIC);
    for (Map.Entry<String, String> method :
        Map.of("getDrivers", "()Ljava/util/Enumeration;", "deregisterDriver", DRIVER).entrySet()) {
      Emitter out = new Emitter(file.getConstPool());
      Types.parameters(method.getValue()).forEach(type -> out.load(type, 0));
      out.addInvokestatic("java.sql.DriverManager", method.getKey(), method.getValue());
      out.returnValue(Types.result(method.getValue()));
      ClassFiles.addMethod(
          file, AccessFlag.PUBLIC | AccessFlag.STATIC, method.getKey(), method.getValue(), out);
    }
    return ClassFiles.toBytes(file);
  }
}
