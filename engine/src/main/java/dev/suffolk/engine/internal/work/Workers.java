package dev.suffolk.engine.internal.work;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads, of which the caller is worker 0.
 *
 * <p>Kernels hand out rounds that last only microseconds, so idle workers spin briefly before they
 * sleep, which no JDK executor does. Tasks are claimed, never assigned: a worker that the system
 * has put aside holds up nobody. One thread at a time may use a team, and tasks must not nest.
 * Interrupting that thread ends the work with a {@link CancellationException}.
 */
public final class Workers implements AutoCloseable {
  /** The most threads in a team. */
  public static final int MAX_THREADS = 1024;

  private static final int SPINS_BEFORE_SLEEP = 1 << 12;

  /** One of a round's numbered tasks. No two run at once on the same {@code worker}. */
  @FunctionalInterface
  public interface Task {
    void run(int task, int worker);
  }

  /** Work on the indexes in {@code [from, to)}. */
  @FunctionalInterface
  public interface RangeTask {
    void run(long from, long to, int worker);
  }

  private final Thread[] helpers;
  private final int spins;
  private final AtomicInteger sleepers = new AtomicInteger();
  private final DoubleConsumer progress;
  private volatile @Nullable Round round;
  private volatile boolean closed;

  public Workers(int threads) {
    this(threads, fraction -> {});
  }

  /** Starts a team whose algorithms tell {@code progress} how much of their work is done. */
  public Workers(int threads, DoubleConsumer progress) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + MAX_THREADS + ", not " + threads);
    }
    this.progress = progress;
    this.spins = threads <= Runtime.getRuntime().availableProcessors() ? SPINS_BEFORE_SLEEP : 0;
    this.helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      int worker = i + 1;
      helpers[i] = new Thread(() -> serve(worker), "suffolk-worker-" + worker);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  public int count() {
    return helpers.length + 1;
  }

  /** Reports the fraction of the current algorithm that is done. Only worker 0 may call it. */
  public void report(double fraction) {
    requireNotInterrupted();
    progress.accept(fraction);
  }

  /** Runs tasks 0 to {@code tasks - 1}, and returns when all have ended or one has failed. */
  public void forEach(int tasks, Task task) {
    requireNotInterrupted();
    Round next = new Round(tasks, task);
    if (tasks > 1) {
      round = next;
      if (sleepers.get() > 0) {
        wakeHelpers();
      }
    }
    next.work(0);
    next.awaitEnd(spins);
    round = null;
    next.rethrowFailure();
  }

  /** Cuts {@code [0, length)} into ranges of {@code grain} indexes, and runs a task on each. */
  public void forRanges(long length, long grain, RangeTask task) {
    forEach(
        Math.toIntExact((length + grain - 1) / grain),
        (range, worker) -> task.run(range * grain, Math.min(length, (range + 1) * grain), worker));
  }

  @Override
  public void close() {
    closed = true;
    wakeHelpers();
  }

  private void wakeHelpers() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int worker) {
    int idleSpins = 0;
    while (!closed) {
      Round current = round;
      if (current != null && current.hasUnclaimedTasks()) {
        current.work(worker);
        idleSpins = 0;
      } else if (idleSpins++ < spins) {
        Thread.onSpinWait();
      } else {
        sleepUnlessNeeded();
        idleSpins = 0;
      }
    }
  }

  private void sleepUnlessNeeded() {
    sleepers.incrementAndGet();
    Round current = round;
    if (!closed && (current == null || !current.hasUnclaimedTasks())) {
      LockSupport.park(this);
    }
    sleepers.decrementAndGet();
  }

  private static void requireNotInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private static final class Round {
    private static final long NAP_NANOS = 50_000;

    private final int tasks;
    private final Task task;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Round(int tasks, Task task) {
      this.tasks = tasks;
      this.task = task;
    }

    boolean hasUnclaimedTasks() {
      return claimed.get() < tasks;
    }

    void work(int worker) {
      for (int next = claimed.getAndIncrement(); next < tasks; next = claimed.getAndIncrement()) {
        try {
          requireNotInterrupted();
          if (failure.get() == null) {
            task.run(next, worker);
          }
        } catch (RuntimeException | Error thrown) {
          failure.compareAndSet(null, thrown);
        } finally {
          ended.incrementAndGet();
        }
      }
    }

    /** Waits even after a failure, so that no task outlives the memory that it uses. */
    void awaitEnd(int spins) {
      for (long spun = 0; ended.get() < tasks; spun++) {
        if (spun < spins) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(NAP_NANOS);
        }
      }
    }

    void rethrowFailure() {
      Throwable thrown = failure.get();
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
