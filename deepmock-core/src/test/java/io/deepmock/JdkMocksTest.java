package io.deepmock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.fixture.User;
import java.io.File;
import java.io.Serializable;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.commons.lang3.tuple.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JdkMocksTest {
  @Test
  @SuppressWarnings("UnnecessaryStringBuilder")
  void textSeesAPatchedToString() {
    MockScope.run(
        scope -> {
          UUID id = scope.mock(UUID.class);
          scope.patch(() -> id.toString()).thenReturn("id");
          long number = 7;
          assertThat(
                  List.of(
                      "a-" + id + number,
                      "a-" + String.valueOf(id) + 7,
                      new StringBuilder("a-").append(id).append(7).toString(),
                      String.format("a-%s%d", id, number)))
              .containsOnly("a-id7");
          assertThat("at " + scope.mock(URL.class)).isEqualTo("at mock(URL)");
        });
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        UUID.class,
        URL.class,
        URI.class,
        Locale.class,
        Instant.class,
        Duration.class,
        LocalDate.class,
        ZonedDateTime.class,
        Optional.class,
        File.class,
        BigDecimal.class,
        Date.class,
        Path.class
      })
  void mocksStayApartInCollections(Class<?> type) {
    MockScope.run(
        scope -> {
          Object one = scope.mock(type);
          Object other = scope.mock(type);
          assertThat(List.of(one, other)).containsExactly(one, other).doesNotHaveDuplicates();
          assertThat(new HashSet<>(List.of(one, other))).hasSize(2);
          assertThatThrownBy(() -> assertThat(List.of(one)).containsExactly(other))
              .isInstanceOf(AssertionError.class);
          if (one instanceof Comparable<?>) {
            assertThat(new TreeSet<>(List.of(one, other))).hasSize(2);
          }
        });
  }

  @Test
  void spiesWorkInsideTheJdkAndKeepTheirChains(@TempDir Path directory) {
    MockScope.run(
        scope -> {
          StringWriter out = scope.spyOn(new StringWriter());
          out.append("a").append("b");
          assertThat(scope.callsOn(out).named("append")).wasCalledTimes(2);
          assertThat(new File(scope.spyOn(directory.toFile()), "a"))
              .isEqualTo(directory.resolve("a").toFile());
          assertThat(Files.exists(scope.spyOn(directory))).isTrue();
          assertThat(BigDecimal.ONE.add(scope.spyOn(new BigDecimal("2.5")))).isEqualTo("3.5");
        });
  }

  interface Account extends Serializable {
    String owner();
  }

  @Test
  void aSerializedMockKeepsItsPatchesAndASpyIsCopied() {
    MockScope.run(
        scope -> {
          Account account = scope.mock(Account.class);
          scope.patch(account::owner).thenReturn("Ann");
          assertThat(SerializationUtils.roundtrip(account).owner()).isEqualTo("Ann");
          ArrayList<String> names = scope.spyOn(new ArrayList<>(List.of("a")));
          assertThat(SerializationUtils.roundtrip(names))
              .isExactlyInstanceOf(ArrayList.class)
              .containsExactly("a");
        });
  }

  @Test
  void aChainFromTheRuntimeOrTheThreadChangesOneMethod() {
    MockScope.run(
        scope -> {
          scope.patch(() -> Runtime.getRuntime().availableProcessors()).thenReturn(99);
          scope.patch(() -> Thread.currentThread().getName()).thenReturn("patched");
          scope
              .patch(() -> Thread.currentThread().getContextClassLoader().getName())
              .thenReturn("loader");
          assertThat(Runtime.getRuntime().availableProcessors()).isEqualTo(99);
          assertThat(Runtime.getRuntime().maxMemory()).isPositive();
          assertThat(Thread.currentThread().getName()).isEqualTo("patched");
          assertThat(Thread.currentThread().isAlive()).isTrue();
          assertThat(new Thread("other").getName()).isEqualTo("other");
          assertThat(Thread.currentThread().getContextClassLoader().getName()).isEqualTo("loader");
          assertThat(Thread.currentThread().getContextClassLoader().loadClass(User.class.getName()))
              .isSameAs(User.class);
          assertThat(scope.calls(() -> Thread.currentThread().getName()).count()).isPositive();
        });
  }

  @Test
  void returnedIteratorsGiveTheCallersOwnClasses() {
    Iterator<User> users = MockScope.call(scope -> List.of(new User("Ann")).iterator());
    List<Enumeration<User>> nested =
        MockScope.call(scope -> List.of(Collections.enumeration(List.of(new User("Bob")))));
    Pair<List<User>, String> pair = MockScope.call(scope -> Pair.of(List.of(new User("Cy")), ""));
    assertThat(
            List.of(
                users.next().name(),
                nested.get(0).nextElement().name(),
                pair.getLeft().get(0).name()))
        .containsExactly("Ann", "Bob", "Cy");
    assertThat(users.hasNext()).isFalse();
  }
}
