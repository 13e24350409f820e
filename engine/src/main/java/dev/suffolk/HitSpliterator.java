package dev.suffolk;

import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.CloseGuard;
import dev.suffolk.engine.internal.query.HitKeys;
import dev.suffolk.engine.internal.query.HitQueue;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Turns sorted positions in the text into hits, and touches the index only to change document. */
final class HitSpliterator extends Spliterators.AbstractSpliterator<Hit> {
  private final CloseGuard guard;
  private final Catalog catalog;
  private final HitQueue queue;
  private final long firstDocument;
  private final int firstPattern;
  private long document = -1;
  private long documentStart;
  private long documentEnd = -1;
  private byte[] name = new byte[0];

  /** Takes the numbers that the catalog's first document and the queue's first pattern get. */
  HitSpliterator(
      CloseGuard guard, Catalog catalog, HitQueue queue, long firstDocument, int firstPattern) {
    super(queue.size(), ORDERED | SIZED | NONNULL | IMMUTABLE);
    this.guard = guard;
    this.catalog = catalog;
    this.queue = queue;
    this.firstDocument = firstDocument;
    this.firstPattern = firstPattern;
  }

  static Stream<Hit> stream(CloseGuard guard, Catalog catalog, HitQueue queue) {
    return StreamSupport.stream(new HitSpliterator(guard, catalog, queue, 0, 0), false)
        .onClose(queue::close);
  }

  /** Frees the hits that are still to come. */
  void close() {
    queue.close();
  }

  @Override
  public boolean tryAdvance(Consumer<? super Hit> action) {
    guard.requireOpen();
    if (!queue.advance()) {
      return false;
    }
    long position = HitKeys.position(queue.key());
    if (position < documentStart || position > documentEnd) {
      guard.run(() -> enterDocumentAt(position));
    }
    int length = queue.patternLength();
    if (position < documentStart || length > documentEnd - position) {
      throw guard.damaged(null);
    }
    boolean reverse = HitKeys.isReverse(queue.key());
    action.accept(
        new Hit(
            firstPattern + queue.pattern(),
            firstDocument + document,
            name,
            position - documentStart,
            length,
            reverse));
    return true;
  }

  private void enterDocumentAt(long position) {
    document = catalog.boundaries().documentAt(position, document + 1);
    documentStart = catalog.boundaries().start(document);
    documentEnd = documentStart + catalog.boundaries().length(document);
    name = catalog.names().get(document);
  }
}
