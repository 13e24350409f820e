package dev.suffolk.engine.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void everyIndexIsCoveredOnceInEveryRound() {
    int[] visits = new int[1001];
    try (Workers workers = new Workers(5)) {
      for (int round = 0; round < 300; round++) {
        workers.forRanges(
            visits.length,
            7,
            (from, to, worker) -> {
              for (long i = from; i < to; i++) {
                visits[(int) i]++;
              }
            });
      }
    }
    assertThat(visits).containsOnly(300);
  }

  @Test
  void sleepingWorkersWakeForARound() throws InterruptedException {
    CyclicBarrier together = new CyclicBarrier(3);
    try (Workers workers = new Workers(3)) {
      Thread.sleep(50);
      workers.forEach(
          3,
          (task, worker) ->
              Assertions.assertDoesNotThrow(() -> together.await(30, TimeUnit.SECONDS)));
    }
    assertThat(together.isBroken()).isFalse();
  }

  @Test
  void aFailureIsThrownOnlyOnceNoTaskRuns() {
    AtomicInteger running = new AtomicInteger();
    Workers.Task failsFirst =
        (task, worker) -> {
          running.incrementAndGet();
          LockSupport.parkNanos(task == 0 ? 5_000_000 : 40_000_000);
          running.decrementAndGet();
          if (task == 0) {
            throw new ArithmeticException();
          }
        };
    try (Workers workers = new Workers(4)) {
      assertThatThrownBy(() -> workers.forEach(4, failsFirst))
          .isInstanceOf(ArithmeticException.class);
      assertThat(running).hasValue(0);
    }
  }

  @Test
  void anInterruptCancels() {
    try (Workers workers = new Workers(1)) {
      assertThatThrownBy(
              () -> workers.forEach(2, (task, worker) -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(Thread.interrupted()).isTrue();
  }
}
