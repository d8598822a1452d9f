package io.deepmock.internal.loader;

import io.deepmock.MisuseException;
import io.deepmock.internal.classpath.Library;
import io.deepmock.internal.message.Misuse;
import io.deepmock.internal.spi.UserLine;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Explains the JVM's errors that come from one class being on both sides of a scope's boundary. */
public final class LinkageAdvice {
  private static final String NAME = "([\\w.$\\[;]+)";

  /** What {@code Class.cast} and {@code Field.set} say. */
  private static final Pattern REFLECTIVE_CAST =
      Pattern.compile(
          "^(?:Cannot cast|Can not set(?: static| final)*) "
              + NAME
              + "(?: field \\S+)? to "
              + NAME);

  /** What {@code Field.get} says of an object of the wrong class. */
  private static final Pattern WRONG_OWNER =
      Pattern.compile("^Can not [gs]et .*field " + NAME + "\\.[\\w$]+ (?:to|on) " + NAME);

  private LinkageAdvice() {}

  /**
   * A misuse that names the classes and the setting, or the failure itself if it is no such error.
   */
  public static Throwable explain(Throwable failure, ScopeLoader loader) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
      if (cause instanceof MisuseException) {
        // The JVM wraps what a static initializer throws.
        return failure instanceof ExceptionInInitializerError && failure.getCause() == cause
            ? cause
            : failure;
      }
      if (cause instanceof LinkageError
          || cause instanceof ClassCastException
          || cause instanceof IllegalArgumentException
          || cause instanceof ServiceConfigurationError) {
        String[] advice = advise(cause, String.valueOf(cause.getMessage()), loader);
        if (advice != null) {
          MisuseException misuse =
              new MisuseException(UserLine.of(cause).frame(advice[0], advice[1]), failure);
          misuse.setStackTrace(cause.getStackTrace());
          return misuse;
        }
      }
    }
    return failure;
  }

  /** The fact and the fix. */
  private static String @Nullable [] advise(Throwable error, String message, ScopeLoader loader) {
    if (error instanceof UnsatisfiedLinkError
        && message.contains("loaded in another classloader")) {
      String owner = firstIsolated(error, loader);
      return new String[] {
        owner + " loads a native library, and the JVM lets only one class loader do that.",
        "Share it: "
            + Misuse.setting("share", unitOf(owner, loader))
            + ". Or patch the call that loads it."
      };
    }
    if (error instanceof ServiceConfigurationError && message.endsWith("not a subtype")) {
      return new String[] {
        "A service's interface is isolated and its provider is not: " + message + ".",
        "Isolate the provider too. If a module-info.java declares it, "
            + Misuse.USE_CLASS_PATH
            + "."
      };
    }
    if (error instanceof IllegalAccessError
        && message.matches("(?s).* does not export \\S+ to unnamed module .*")
        && !message.contains("module java.")
        && !message.contains("module jdk.")) {
      return new String[] {
        "A module exports a package only to your module, and isolated classes are in none. The JVM says: "
            + message,
        "Isolate that module's packages too, or " + Misuse.USE_CLASS_PATH + "."
      };
    }
    for (Pattern form : List.of(REFLECTIVE_CAST, WRONG_OWNER)) {
      java.util.regex.Matcher reflective = form.matcher(message);
      if (reflective.find()
          && reflective.group(1).equals(reflective.group(2))
          && loader.blueprint().isIsolated(reflective.group(1))) {
        return twins(reflective.group(1), reflective.group(1));
      }
    }
    if (!message.contains(loader.getClass().getName())) {
      return null;
    }
    java.util.regex.Matcher cast =
        Pattern.compile("^class " + NAME + " cannot be cast to class " + NAME).matcher(message);
    if (cast.find()) {
      String wanted = cast.group(2);
      boolean twins =
          loader.blueprint().isIsolated(wanted.replaceAll("^\\[+L|;$", ""))
              && isTwin(cast.group(1), wanted, message, loader);
      return twins ? twins(cast.group(1), wanted) : null;
    }
    boolean acrossLoaders = error instanceof IllegalAccessError && !message.contains(" are in ");
    if (acrossLoaders || message.contains("loader constraint")) {
      return new String[] {
        "A shared class and an isolated one depend on each other. The JVM says: " + message,
        "Put both on one side: name their whole package in isolate(...), or in share(...)."
      };
    }
    return null;
  }

  private static String[] twins(String actual, String wanted) {
    return new String[] {
      "An object of "
          + actual
          + " from outside the scope was used as the scope's own "
          + wanted
          + ". It came through a shared object or class, whose content is not copied.",
      "Capture the object itself, or make it inside the scope. If a shared class holds it, isolate that class; or share the type: "
          + Misuse.setting("share", wanted)
          + "."
    };
  }

  /** Whether the cast would have worked if the scope had not re-defined the wanted class. */
  private static boolean isTwin(String actual, String wanted, String message, ScopeLoader loader) {
    try {
      ClassLoader outside = loader.getParent();
      return !message.contains(" and " + wanted + " are in ")
          && Class.forName(wanted, false, outside)
              .isAssignableFrom(Class.forName(actual, false, outside));
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  private static String firstIsolated(Throwable error, ScopeLoader loader) {
    return Arrays.stream(error.getStackTrace())
        .map(StackTraceElement::getClassName)
        .filter(loader.blueprint()::isIsolated)
        .findFirst()
        .orElse("An isolated class");
  }

  /**
   * A library's native methods are seldom in the class that loads them, so all of it is to be
   * shared.
   */
  private static String unitOf(String className, ScopeLoader loader) {
    ClassModel model = loader.blueprint().isolated(className);
    return model == null || model.source.root.isDirectory()
        ? className
        : Library.at(model.source.root).topPackages().stream()
            .filter(name -> className.startsWith(name + "."))
            .findFirst()
            .orElse(className);
  }
}
