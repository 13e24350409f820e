package dev.suffolk.spark.internal;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Iterates over what a producer pushes from its own thread. Readers push, and Spark pulls. */
final class Handover<T> implements Iterator<T>, AutoCloseable {
  private static final int WAITING = 8;

  private final BlockingQueue<Optional<T>> queue = new ArrayBlockingQueue<>(WAITING);
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;
  private @Nullable T next;
  private boolean ended;

  Handover(Consumer<Consumer<T>> producer) {
    Thread thread = new Thread(() -> produce(producer), "suffolk-reader");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public boolean hasNext() {
    if (next == null && !ended) {
      try {
        next = queue.take().orElse(null);
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
      ended = next == null;
    }
    if (ended && failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (ended && failure instanceof Error error) {
      throw error;
    }
    return !ended;
  }

  @Override
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T taken = Objects.requireNonNull(next);
    next = null;
    return taken;
  }

  /** Stops the producer at its next item. */
  @Override
  public void close() {
    closed = true;
    queue.clear();
  }

  private void produce(Consumer<Consumer<T>> producer) {
    try {
      producer.accept(
          item -> {
            if (!put(Optional.of(item))) {
              throw new CancellationException("the task has ended");
            }
          });
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    }
    put(Optional.empty());
  }

  private boolean put(Optional<T> item) {
    try {
      if (!closed) {
        queue.put(item);
      }
      return !closed;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
