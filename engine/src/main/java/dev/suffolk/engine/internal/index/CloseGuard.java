package dev.suffolk.engine.internal.index;

import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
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

  private final Arena arena;
  private final Path folder;
  private final AtomicLong inside = new AtomicLong();

  // Apart from the count, so that a stream can poll it without sharing a contended cache line.
  private final AtomicBoolean closed = new AtomicBoolean();

  public CloseGuard(Arena arena, Path folder) {
    this.arena = arena;
    this.folder = folder;
  }

  /** Runs a query, and reports a read out of bounds as damage to the index. */
  public <T> T call(Supplier<T> query) {
    try {
      if (inside.getAndIncrement() < 0) {
        throw closedFailure();
      }
      return query.get();
    } catch (IndexOutOfBoundsException | InternalError failure) {
      // The JVM raises InternalError for a mapped page that the disk can't supply.
      throw damaged(failure);
    } finally {
      if (inside.decrementAndGet() == CLOSED) {
        arena.close();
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

  /** Returns the exception for values that contradict each other. */
  public CorruptIndexException damaged(@Nullable Throwable cause) {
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
