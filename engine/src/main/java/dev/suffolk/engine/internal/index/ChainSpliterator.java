package dev.suffolk.engine.internal.index;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Streams one after another, each opened when its turn comes. Read through an iterator, {@link
 * Stream#flatMap} would hold a whole one on the heap.
 */
final class ChainSpliterator<T> extends Spliterators.AbstractSpliterator<T> {
  private final int count;
  private final IntFunction<Stream<T>> opener;
  private Stream<T> stream;
  private Spliterator<T> rest;
  private int opened = 1;
  private boolean closed;

  private ChainSpliterator(int count, IntFunction<Stream<T>> opener) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.count = count;
    this.opener = opener;
    this.stream = opener.apply(0);
    this.rest = stream.spliterator();
  }

  /** Opens the first stream now, so that a wrong request fails at once. */
  static <T> Stream<T> stream(int count, IntFunction<Stream<T>> opener) {
    ChainSpliterator<T> chain = new ChainSpliterator<>(count, opener);
    return StreamSupport.stream(chain, false).onClose(chain::close);
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    while (!rest.tryAdvance(action)) {
      if (opened == count) {
        return false;
      }
      openNext();
    }
    return true;
  }

  private synchronized void openNext() {
    if (closed) {
      throw new IllegalStateException("the stream of documents is closed");
    }
    stream.close();
    stream = opener.apply(opened);
    rest = stream.spliterator();
    opened++;
  }

  private synchronized void close() {
    closed = true;
    stream.close();
  }
}
