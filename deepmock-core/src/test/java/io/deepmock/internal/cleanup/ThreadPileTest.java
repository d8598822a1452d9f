package io.deepmock.internal.cleanup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ThreadPileTest {
  private final CountDownLatch end = new CountDownLatch(1);
  private final ThreadPile pile = new ThreadPile();

  @AfterEach
  void endThreads() {
    end.countDown();
  }

  private List<Thread> waiting(int count) {
    List<Thread> threads =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    new Thread(
                        new FutureTask<>(() -> end.await(1, TimeUnit.MINUTES)), "server-" + i))
            .toList();
    threads.forEach(Thread::start);
    return threads;
  }

  @Test
  void aGrowingPileGetsOneWarning() {
    assertThat(
            IntStream.range(0, 12)
                .mapToObj(scope -> pile.add(waiting(8)))
                .flatMap(Optional::stream))
        .singleElement()
        .asString()
        .contains("40 library threads", "\"server-N\"", "@AfterAll");
  }

  @Test
  void oneLargePoolGetsNone() {
    assertThat(List.of(pile.add(waiting(60)), pile.add(waiting(1)))).allMatch(Optional::isEmpty);
  }
}
