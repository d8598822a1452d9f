package org.example.compat;

import static io.deepmock.Args.any;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.deepmock.MisuseException;
import io.deepmock.MockScope;
import io.deepmock.Patch;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mockito.AdditionalMatchers;
import org.mockito.ArgumentCaptor;
import org.mockito.ArgumentMatchers;
import org.mockito.Mockito;

class MockitoMatchersTest {
  static String find(String key, long limit, Object... more) {
    return "real";
  }

  static String anyKey() {
    return ArgumentMatchers.anyString();
  }

  @AfterEach
  void mockitoIsLeftSound() {
    Mockito.validateMockitoUsage();
  }

  @Test
  void mockitosMatchersMatchAndMixWithPlainValues() {
    MockScope.run(
        scope -> {
          Patch<String> find =
              scope
                  .patch(
                      () ->
                          find(
                              AdditionalMatchers.not(ArgumentMatchers.startsWith("x")),
                              3,
                              ArgumentMatchers.any(Integer.class),
                              "b"))
                  .thenReturn("patched");
          assertThat(
                  List.of(
                      find("a", 3, 1, "b"),
                      find("x", 3, 1, "b"),
                      find("a", 4, 1, "b"),
                      find("a", 3, "", "b")))
              .containsExactly("patched", "real", "real", "real");
          assertThat(find).wasCalledOnce();
          assertThat(scope.calls(() -> find(Mockito.any(), Mockito.eq(3L), Mockito.any(), any())))
              .wasCalledTimes(3);
        });
  }

  @Test
  void thoseThatCannotMatchAreRefused() {
    MockScope.run(
        scope -> {
          ArgumentCaptor<String> captor = ArgumentCaptor.forClass(String.class);
          List<Runnable> misuses =
              List.of(
                  () -> scope.patch(() -> find(anyKey(), 1)),
                  () -> scope.patch(() -> find(captor.capture(), 1)),
                  () -> scope.patch(() -> find("a" + Mockito.anyString(), 1)),
                  () -> scope.patch(() -> find(Mockito.<String>any().trim(), 1)),
                  () -> scope.patch(() -> find("", Mockito.anyInt())),
                  () -> assertThat(scope.calls()).wasCalledWith(Mockito.anyString()));
          for (Runnable misuse : misuses) {
            assertThatThrownBy(misuse::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageStartingWith("Mockito's matcher");
            Mockito.validateMockitoUsage();
          }
        });
  }
}
