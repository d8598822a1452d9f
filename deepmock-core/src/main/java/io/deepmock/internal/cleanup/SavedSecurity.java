package io.deepmock.internal.cleanup;

import io.deepmock.internal.classpath.RawFields;
import io.deepmock.internal.dispatch.Invocation;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;

/** Saves security properties and providers. */
final class SavedSecurity {
  private SavedSecurity() {}

  static void saveProperty(Invocation call, JvmChanges changes) throws Exception {
    if (call.args[0] instanceof String name) {
      changes.note(
          "The security property " + name,
          () -> {
            String old = Security.getProperty(name);
            return () -> {
              Security.setProperty(name, old == null ? "" : old);
              if (old == null) {
                table().remove(name);
              }
            };
          });
    }
  }

  /** The JDK has no method that removes a security property. Where this fails, it is left empty. */
  private static Properties table() throws ReflectiveOperationException {
    return (Properties)
        Objects.requireNonNull(RawFields.get(Security.class.getDeclaredField("props"), null));
  }

  @SuppressWarnings("ReferenceEquality")
  static void saveProviders(JvmChanges changes) throws Exception {
    changes.note(
        "The security providers",
        () -> {
          List<Provider> old = List.of(Security.getProviders());
          return () -> {
            // Only those out of place are moved, since other threads may be using the rest.
            for (int i = 0; i < old.size(); i++) {
              Provider[] now = Security.getProviders();
              if (i >= now.length || now[i] != old.get(i)) {
                Security.removeProvider(old.get(i).getName());
                Security.insertProviderAt(old.get(i), i + 1);
              }
            }
            Stream.of(Security.getProviders())
                .skip(old.size())
                .forEach(added -> Security.removeProvider(added.getName()));
          };
        });
  }
}
