package dev.suffolk.engine.internal.job;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Tasks that mostly wait for the disk, run beside a job. Closing stops them and waits, so none
 * outlives the memory that it reads.
 */
public final class Background implements AutoCloseable {
  private static final long POLL_MILLIS = 50;

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  public void start(Runnable task) {
    Thread thread = new Thread(task, "suffolk-writer");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((failed, thrown) -> failure.compareAndSet(null, thrown));
    thread.start();
    threads.add(thread);
  }

  /** Throws what a task has thrown, if any has. */
  public void rethrowFailure() {
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown != null) {
      throw (Error) thrown;
    }
  }

  /** Waits for all tasks, and runs {@code meanwhile} many times a second. */
  public void await(Runnable meanwhile) {
    try {
      for (Thread thread : threads) {
        while (thread.isAlive()) {
          meanwhile.run();
          thread.join(POLL_MILLIS);
        }
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    rethrowFailure();
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException later) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
