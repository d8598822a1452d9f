package io.deepmock;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;

import io.deepmock.fixture.Database;
import io.deepmock.fixture.User;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class LazyStateTest {
  static class Registry {
    final String owner = Database.fetchUser("").name();

    private static class Holder {
      static final Registry INSTANCE = new Registry();
    }

    static Registry get() {
      return Holder.INSTANCE;
    }
  }

  @Test
  void aReloadEmptiesAHolderClass() {
    MockScope.run(
        scope -> {
          Registry first = Registry.get();
          scope.reload(Registry.class);
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale()).isEmpty();
          assertThat(Registry.get()).isNotSameAs(first).isSameAs(Registry.get());
          assertThat(Registry.get().owner).isEqualTo("Ann");
          scope.stopAll();
          assertThat(scope.reloadStale()).hasSize(1);
          assertThat(Registry.get().owner).isEqualTo("Real User");
        });
  }

  /** As Lombok writes a lazy getter. */
  static class Locked {
    private static final AtomicReference<Object> NAME = new AtomicReference<>();

    static String name() {
      Object value = NAME.get();
      if (value == null) {
        synchronized (NAME) {
          value = NAME.get();
          if (value == null) {
            String actual = Database.fetchUser("").name();
            value = actual == null ? NAME : actual;
            NAME.set(value);
          }
        }
      }
      return (String) (value == NAME ? null : value);
    }
  }

  static class Swapped {
    private static final AtomicReference<User> USER = new AtomicReference<>();

    static String name() {
      if (USER.get() == null) {
        USER.compareAndSet(null, Database.fetchUser(""));
      }
      return USER.get().name();
    }
  }

  static class Updated {
    private static final AtomicReference<User> USER = new AtomicReference<>();

    static String name() {
      return USER.updateAndGet(known -> known == null ? Database.fetchUser("") : known).name();
    }
  }

  @Test
  void anAtomicReferenceThatIsFilledOnFirstUseGoesStale() {
    MockScope.run(
        scope -> {
          assertThat(List.of(Locked.name(), Swapped.name(), Updated.name()))
              .containsOnly("Real User");
          scope.patch(() -> Database.fetchUser(any())).thenReturn(new User("Ann"));
          assertThat(scope.reloadStale())
              .containsExactlyInAnyOrder(
                  Locked.class.getName(), Swapped.class.getName(), Updated.class.getName());
          assertThat(List.of(Locked.name(), Swapped.name(), Updated.name())).containsOnly("Ann");
        });
  }
}
