package io.deepmock.internal.cleanup;

import io.deepmock.internal.dispatch.Invocation;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;

/** Saves the state of {@code java.util.logging}. */
final class SavedLogging {
  private SavedLogging() {}

  static void saveLogger(Invocation call, JvmChanges changes) throws Exception {
    if (call.receiver instanceof Logger logger) {
      save(logger, changes);
    }
  }

  private static void save(Logger logger, JvmChanges changes) throws Exception {
    changes.note(
        logger,
        () -> {
          Level level = logger.getLevel();
          Filter filter = logger.getFilter();
          boolean usesParent = logger.getUseParentHandlers();
          List<Handler> handlers = List.of(logger.getHandlers());
          return () -> {
            logger.setLevel(level);
            logger.setFilter(filter);
            logger.setUseParentHandlers(usesParent);
            if (!handlers.equals(List.of(logger.getHandlers()))) {
              List.of(logger.getHandlers()).forEach(logger::removeHandler);
              handlers.forEach(logger::addHandler);
            }
          };
        });
  }

  /**
   * The configuration is saved last, so it is restored first, and the loggers then correct what
   * that does to them.
   */
  static void saveAll(JvmChanges changes) throws Exception {
    LogManager manager = LogManager.getLogManager();
    List<Logger> known = loggers();
    for (Logger logger : known) {
      save(logger, changes);
    }
    changes.note(
        "The logging configuration",
        () -> {
          Properties old = new Properties();
          // An update that keeps every value is the only way to list them.
          manager.updateConfiguration(
              InputStream.nullInputStream(),
              key ->
                  (value, none) -> {
                    old.put(key, value);
                    return value;
                  });
          ByteArrayOutputStream text = new ByteArrayOutputStream();
          old.store(text, null);
          return () -> {
            loggers().stream()
                .filter(
                    logger ->
                        !known.contains(logger)
                            && !Objects.equals(
                                manager.getProperty(logger.getName() + ".level"),
                                old.get(logger.getName() + ".level")))
                .forEach(logger -> logger.setLevel(null));
            manager.updateConfiguration(new ByteArrayInputStream(text.toByteArray()), null);
          };
        });
  }

  private static List<Logger> loggers() {
    LogManager manager = LogManager.getLogManager();
    return Collections.list(manager.getLoggerNames()).stream()
        .map(manager::getLogger)
        .filter(Objects::nonNull)
        .toList();
  }
}
