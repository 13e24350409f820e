package dev.suffolk.engine.internal.job;

import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The door to an index's mapped files. It counts the queries inside, and the last to leave a closed
 * index unmaps them. So closing never waits, and never takes memory from under a query.
 */
public final class CloseGuard {
  private static final long CLOSED = Long.MIN_VALUE;
  private static final int STEPS_A_LOOK = 16;

  private final Arena arena;
  private final Path folder;
  private final AtomicLong inside = new AtomicLong();

  // Apart from the count, so that a stream can poll it without sharing a contended cache line.
  private final AtomicBoolean closed = new AtomicBoolean();

  // Threads may lose each other's counts, which only delays a look.
  private int steps;

  public CloseGuard(Arena arena, Path folder) {
    this.arena = arena;
    this.folder = folder;
  }

  /** Runs a query, and reports a read out of bounds or beyond a file's end as damage. */
  public <T> T call(Supplier<T> query) {
    return call(query, true);
  }

  /**
   * Runs one of many steps that are so short that looking for page faults after each would double
   * their time. A fault may so be reported a few steps late.
   */
  public <T> T step(Supplier<T> query) {
    return call(query, ++steps % STEPS_A_LOOK == 0);
  }

  private <T> T call(Supplier<T> query, boolean look) {
    try {
      if (inside.getAndIncrement() < 0) {
        throw closedFailure();
      }
      return answer(query, look);
    } catch (IndexOutOfBoundsException | InternalError failure) {
      if (Callbacks.threw(failure)) {
        throw failure;
      }
      throw damaged(failure);
    } finally {
      if (inside.decrementAndGet() == CLOSED) {
        arena.close();
      }
    }
  }

  /** A stray value from a missing page can cause any exception. */
  private static <T> T answer(Supplier<T> query, boolean look) {
    boolean answered = false;
    try {
      T answer = query.get();
      answered = true;
      return answer;
    } finally {
      if (look || !answered) {
        PageFaults.raise();
      }
    }
  }

  public void run(Runnable query) {
    call(
        () -> {
          query.run();
          return this;
        });
  }

  public void requireOpen() {
    if (closed.get()) {
      throw closedFailure();
    }
  }

  /**
   * Returns a check for any thread, which fails once this one is interrupted or the index closed.
   */
  public Runnable checkpoint() {
    Thread caller = Thread.currentThread();
    return () -> {
      requireOpen();
      if (caller.isInterrupted()) {
        throw new CancellationException("interrupted");
      }
    };
  }

  /** Returns the exception for values that contradict each other. */
  public CorruptIndexException damaged(@Nullable Throwable cause) {
    try {
      PageFaults.raise();
    } catch (InternalError missingPage) {
      return damaged(missingPage);
    }
    return new CorruptIndexException(
        folder + " is damaged; 'suffolk verify' names the file", cause);
  }

  public void close() {
    closed.set(true);
    if (inside.getAndUpdate(count -> count | CLOSED) == 0) {
      arena.close();
    }
  }

  private IllegalStateException closedFailure() {
    return new IllegalStateException("the index " + folder + " is closed");
  }
}
