package dev.suffolk.engine.internal.search.exact;

import dev.suffolk.Hit;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.CloseGuard;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Turns sorted positions in the text into hits, and touches the index only to change document. */
public final class HitSpliterator extends Spliterators.AbstractSpliterator<Hit> {
  private static final int MOST_RANGES = 1 << 14;
  private static final int LONGEST_KEPT_NAME = 256;

  private final CloseGuard guard;
  private final HitMaker maker;
  private final Catalog catalog;
  private final HitQueue queue;
  private final long firstDocument;
  private final int firstPattern;

  /**
   * The document that was last entered in each of some equal ranges of the text, or no entries. On
   * near-copies every pattern visits the same documents, and finding one costs more than its hit.
   */
  private final @Nullable Document[] visited;

  private final int rangeShift;
  private Document document = new Document(-1, 0, -1, new byte[0]);

  @SuppressWarnings("ArrayRecordComponent")
  private record Document(long number, long start, long end, byte[] name) {
    boolean holds(long position) {
      return position >= start && position <= end;
    }
  }

  /** Takes the numbers that the catalog's first document and the queue's first pattern get. */
  public HitSpliterator(
      CloseGuard guard,
      HitMaker maker,
      Catalog catalog,
      HitQueue queue,
      long firstDocument,
      int firstPattern) {
    super(queue.size(), ORDERED | SIZED | NONNULL | IMMUTABLE);
    this.guard = guard;
    this.maker = maker;
    this.catalog = catalog;
    this.queue = queue;
    this.firstDocument = firstDocument;
    this.firstPattern = firstPattern;
    long ranges = Math.min(MOST_RANGES, estimateSize() / 4);
    this.visited = new Document[catalog.documents() <= ranges ? (int) ranges : 0];
    this.rangeShift =
        Long.SIZE - Long.numberOfLeadingZeros(catalog.symbols() / Math.max(1, ranges));
  }

  public static Stream<Hit> stream(
      CloseGuard guard, HitMaker maker, Catalog catalog, HitQueue queue) {
    return StreamSupport.stream(new HitSpliterator(guard, maker, catalog, queue, 0, 0), false)
        .onClose(queue::close);
  }

  /** Frees the hits that are still to come. */
  public void close() {
    queue.close();
  }

  @Override
  public boolean tryAdvance(Consumer<? super Hit> action) {
    guard.requireOpen();
    if (!queue.advance()) {
      return false;
    }
    long position = HitKeys.position(queue.key());
    if (!document.holds(position)) {
      document = documentAt(position);
    }
    int length = queue.patternLength();
    if (position < document.start || length > document.end - position) {
      throw guard.damaged(null);
    }
    boolean reverse = HitKeys.isReverse(queue.key());
    action.accept(
        maker.make(
            firstPattern + queue.pattern(),
            firstDocument + document.number,
            document.name,
            position - document.start,
            length,
            reverse,
            0));
    return true;
  }

  private Document documentAt(long position) {
    if (visited.length == 0) {
      return guard.step(() -> read(position));
    }
    int range = (int) (position >>> rangeShift);
    Document found = visited[range];
    if (found == null || !found.holds(position)) {
      found = guard.step(() -> read(position));
      visited[range] = found.name.length <= LONGEST_KEPT_NAME ? found : null;
    }
    return found;
  }

  private Document read(long position) {
    long number = catalog.boundaries().documentAt(position, document.number + 1);
    long start = catalog.boundaries().start(number);
    long end = start + catalog.boundaries().length(number);
    return new Document(number, start, end, catalog.names().get(number));
  }
}
