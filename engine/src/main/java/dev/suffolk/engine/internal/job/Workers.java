package dev.suffolk.engine.internal.job;

import java.util.ArrayDeque;
import java.util.Deque;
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

  /**
   * More would only take turns. One spare keeps a processor busy while a task waits for the disk.
   */
  private static final int AWAKE_A_PROCESSOR = 2;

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

  /** The latest to fall asleep is woken first, so that threads that aren't needed stay asleep. */
  private final Deque<Thread> sleepers;

  /** Changed only under the lock of {@link #sleepers}. It counts the caller. */
  private volatile int awake;

  private final int mostAwake;

  private final DoubleConsumer progress;
  private volatile @Nullable Round round;
  private volatile boolean closed;
  private boolean stoppable = true;
  private @Nullable Throwable deferred;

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
    int processors = Runtime.getRuntime().availableProcessors();
    this.spins = threads <= processors ? SPINS_BEFORE_SLEEP : 0;
    this.mostAwake = Math.min(threads, AWAKE_A_PROCESSOR * processors);
    this.awake = threads;
    this.sleepers = new ArrayDeque<>(threads - 1);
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
    if (stoppable) {
      Interruption.check();
      progress.accept(fraction);
    } else if (deferred == null) {
      try {
        progress.accept(fraction);
      } catch (RuntimeException | Error thrown) {
        deferred = thrown;
      }
    }
  }

  /**
   * Runs work that would leave its arrays in ruins if it stopped half way. An interrupt, or an
   * exception from a report of progress, takes effect once it has ended.
   */
  public void uninterrupted(Runnable work) {
    Interruption.check();
    stoppable = false;
    deferred = null;
    try {
      work.run();
    } finally {
      stoppable = true;
    }
    rethrow(deferred);
    Interruption.check();
  }

  /** Runs tasks 0 to {@code tasks - 1}, and returns when all have ended or one has failed. */
  public void forEach(int tasks, Task task) {
    if (stoppable) {
      Interruption.check();
    }
    Round next = new Round(tasks, task, stoppable);
    if (tasks > 1) {
      round = next;
      wakeTwoFor(next);
    }
    next.work(0);
    next.awaitEnd(spins);
    round = null;
    rethrow(next.failure.get());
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
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  private void serve(int worker) {
    int idleSpins = 0;
    while (!closed) {
      Round current = round;
      if (current != null && current.hasUnclaimedTasks()) {
        wakeTwoFor(current);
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

  /** Each thread that joins a round wakes two more, while there are tasks for them. */
  private void wakeTwoFor(Round current) {
    for (int woken = 0;
        woken < 2 && awake < Math.min(mostAwake, current.tasks) && current.hasUnclaimedTasks();
        woken++) {
      Thread sleeper;
      synchronized (sleepers) {
        sleeper = sleepers.poll();
        awake = count() - sleepers.size();
      }
      LockSupport.unpark(sleeper);
    }
  }

  private void sleepUnlessNeeded() {
    Thread self = Thread.currentThread();
    synchronized (sleepers) {
      sleepers.push(self);
      awake = count() - sleepers.size();
    }
    Round current = round;
    if (!closed && (current == null || !current.hasUnclaimedTasks())) {
      LockSupport.park(this);
    }
    synchronized (sleepers) {
      sleepers.remove(self);
      awake = count() - sleepers.size();
    }
  }

  private static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }

  private static final class Round {
    private final Thread caller = Thread.currentThread();

    private final int tasks;
    private final Task task;
    private final boolean stoppable;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Round(int tasks, Task task, boolean stoppable) {
      this.stoppable = stoppable;
      this.tasks = tasks;
      this.task = task;
    }

    boolean hasUnclaimedTasks() {
      return claimed.get() < tasks;
    }

    void work(int worker) {
      for (int next = claimed.getAndIncrement(); next < tasks; next = claimed.getAndIncrement()) {
        try {
          if (stoppable) {
            Interruption.check();
          }
          if (failure.get() == null) {
            run(next, worker);
          }
        } catch (RuntimeException | Error thrown) {
          failure.compareAndSet(null, thrown);
        } finally {
          if (ended.incrementAndGet() == tasks && worker != 0) {
            LockSupport.unpark(caller);
          }
        }
      }
    }

    private void run(int next, int worker) {
      try {
        task.run(next, worker);
      } finally {
        PageFaults.raise();
      }
    }

    /** Waits even after a failure, so that no task outlives the memory that it uses. */
    void awaitEnd(int spins) {
      for (long spun = 0; ended.get() < tasks; spun++) {
        if (spun < spins) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
    }
  }
}
