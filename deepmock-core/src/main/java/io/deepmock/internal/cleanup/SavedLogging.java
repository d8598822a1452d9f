package io.deepmock.internal.cleanup;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings of {@code java.util.logging}. */
final class SavedLogging {
  private SavedLogging() {}

  /** Takes a handler's place while the configuration is reset, which closes every handler. */
  private static final class Shield extends Handler {
    final Handler behind;

    Shield(Handler behind) {
      this.behind = behind;
    }

    @Override
    public void publish(LogRecord record) {
      behind.publish(record);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }

  static List<JvmSetting> of(Logger logger) {
    return List.of(
        levelOf(logger),
        JvmSetting.<@Nullable Filter>of(
            new JvmSetting.Part(logger, "The filter"), logger::getFilter, logger::setFilter),
        JvmSetting.of(
            new JvmSetting.Part(logger, "The use of parent handlers"),
            logger::getUseParentHandlers,
            logger::setUseParentHandlers),
        handlersOf(logger));
  }

  private static JvmSetting levelOf(Logger logger) {
    return JvmSetting.<@Nullable Level>of(
        new JvmSetting.Part(logger, "The level"), logger::getLevel, logger::setLevel);
  }

  private static JvmSetting handlersOf(Logger logger) {
    return JvmSetting.ofList(
        new JvmSetting.Part(logger, "The handlers"),
        logger::getHandlers,
        handlers -> setHandlers(logger, handlers));
  }

  private static void setHandlers(Logger logger, List<Handler> handlers) {
    List.of(logger.getHandlers()).forEach(logger::removeHandler);
    handlers.forEach(logger::addHandler);
  }

  private static void mapHandlers(Logger logger, UnaryOperator<Handler> change) {
    setHandlers(logger, Stream.of(logger.getHandlers()).map(change).toList());
  }

  /** Runs a call that configures all loggers. The handlers from before the scope stay open. */
  static @Nullable Object aroundConfiguring(JvmChanges changes, JvmChanges.Action action)
      throws Throwable {
    List<JvmSetting> settings = new ArrayList<>();
    loggers().forEach(logger -> settings.addAll(of(logger)));
    // It is restored first, and the loggers then correct what that does to them.
    settings.add(configuration());
    return changes.around(settings, () -> shielded(changes, action));
  }

  private static @Nullable Object shielded(JvmChanges changes, JvmChanges.Action action)
      throws Throwable {
    List<Logger> all = loggers();
    for (Logger logger : all) {
      mapHandlers(logger, it -> changes.hasAdded(handlersOf(logger), it) ? it : new Shield(it));
    }
    try {
      return action.run();
    } finally {
      all.forEach(
          logger -> mapHandlers(logger, it -> it instanceof Shield shield ? shield.behind : it));
    }
  }

  private static JvmSetting configuration() {
    return new JvmSetting(
        "The logging configuration", SavedLogging::configured, SavedLogging::configure, false);
  }

  /** An update that keeps every value is the only way to list them. */
  private static Map<String, String> configured() throws IOException {
    Map<String, String> values = new TreeMap<>();
    LogManager.getLogManager()
        .updateConfiguration(
            InputStream.nullInputStream(),
            key ->
                (value, none) -> {
                  values.put(key, value);
                  return value;
                });
    return values;
  }

  private static void configure(@Nullable Object values) throws IOException {
    LogManager manager = LogManager.getLogManager();
    Properties old = new Properties();
    old.putAll((Map<?, ?>) Objects.requireNonNull(values));
    // An update leaves the level of a logger that the old configuration does not name.
    for (Logger logger : loggers()) {
      String key = logger.getName() + ".level";
      if (!Objects.equals(manager.getProperty(key), old.get(key)) && !logger.getName().isEmpty()) {
        logger.setLevel(null);
      }
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    old.store(text, null);
    manager.updateConfiguration(new ByteArrayInputStream(text.toByteArray()), null);
  }

  private static List<Logger> loggers() {
    LogManager manager = LogManager.getLogManager();
    return Collections.list(manager.getLoggerNames()).stream()
        .map(manager::getLogger)
        .filter(Objects::nonNull)
        .toList();
  }
}
