package io.deepmock.internal.cleanup;

import io.deepmock.internal.classpath.RawFields;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/** The settings of {@code java.security}. */
final class SavedSecurity {
  private SavedSecurity() {}

  static JvmSetting property(String name) {
    return new JvmSetting(
        "The security property " + name,
        () -> Security.getProperty(name),
        old -> {
          Security.setProperty(name, old == null ? "" : (String) old);
          if (old == null) {
            table().remove(name);
          }
        },
        false);
  }

  /** The JDK has no method that removes a security property. Where this fails, it is left empty. */
  private static Properties table() throws ReflectiveOperationException {
    return (Properties)
        Objects.requireNonNull(RawFields.get(Security.class.getDeclaredField("props"), null));
  }

  static JvmSetting providers() {
    return JvmSetting.ofList(
        "The security providers", Security::getProviders, SavedSecurity::install);
  }

  /** Only those out of place are moved, since other threads may be using the rest. */
  @SuppressWarnings("ReferenceEquality")
  private static void install(List<Provider> wanted) {
    for (int i = 0; i < wanted.size(); i++) {
      Provider[] now = Security.getProviders();
      if (i >= now.length || now[i] != wanted.get(i)) {
        Security.removeProvider(wanted.get(i).getName());
        Security.insertProviderAt(wanted.get(i), i + 1);
      }
    }
    Stream.of(Security.getProviders())
        .skip(wanted.size())
        .forEach(added -> Security.removeProvider(added.getName()));
  }
}
