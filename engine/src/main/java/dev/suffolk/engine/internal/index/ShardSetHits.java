package dev.suffolk.engine.internal.index;

import dev.suffolk.Hit;
import dev.suffolk.LocateOptions;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.index.shardset.ShardTable;
import dev.suffolk.engine.internal.job.CloseGuard;
import dev.suffolk.engine.internal.search.exact.HitKeys;
import dev.suffolk.engine.internal.search.exact.HitMaker;
import dev.suffolk.engine.internal.search.exact.HitQueue;
import dev.suffolk.engine.internal.search.exact.HitSpliterator;
import dev.suffolk.engine.internal.search.exact.PatternSearch;
import dev.suffolk.engine.internal.spi.OpenIndex;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The hits of some patterns in a shard set: by pattern, and for each from shard after shard.
 *
 * <p>The heap that it holds doesn't grow with the shards. Patterns are found a <em>batch</em> at a
 * time, the smaller the more shards there are. Their hits are sorted a <em>window</em> at a time:
 * patterns whose hits fit the heap together, or else one pattern, a shard at a time.
 */
final class ShardSetHits extends Spliterators.AbstractSpliterator<Hit> {
  /** Patterns times shards. */
  private static final int MOST_SEARCHES = 1 << 17;

  private final CloseGuard guard;
  private final ShardTable table;
  private final List<OpenIndex> shards;
  private final List<byte[]> patterns;
  private final LocateOptions options;
  private final Resources resources;
  private final HitMaker maker;

  /** By shard, and then by pattern of the batch. */
  private final HitKeys[][] batch;

  /** Those of the shards that are part of the way through the window. */
  private final @Nullable HitSpliterator[] cursors;

  private int batchStart;
  private int batchEnd;
  private int windowStart;
  private int windowEnd;
  private int pattern = -1;
  private int shard;
  private long hitsLeft;
  private @Nullable HitSpliterator cursor;
  private boolean closed;

  ShardSetHits(
      CloseGuard guard,
      ShardTable table,
      List<OpenIndex> shards,
      List<byte[]> patterns,
      LocateOptions options,
      Resources resources,
      HitMaker maker) {
    super(Long.MAX_VALUE, ORDERED | NONNULL | IMMUTABLE);
    this.guard = guard;
    this.table = table;
    this.shards = shards;
    this.patterns =
        patterns.stream().map(PatternSearch::requirePattern).map(byte[]::clone).toList();
    this.options = options;
    this.resources = resources;
    this.maker = maker;
    this.batch = new HitKeys[shards.size()][];
    this.cursors = new HitSpliterator[shards.size()];
    this.shard = shards.size() - 1;
  }

  Stream<Hit> stream() {
    return StreamSupport.stream(this, false).onClose(this::close);
  }

  @Override
  public boolean tryAdvance(Consumer<? super Hit> action) {
    if (hitsLeft == 0 && !moveOn()) {
      return false;
    }
    hitsLeft--;
    return Objects.requireNonNull(cursor).tryAdvance(action);
  }

  /**
   * Goes to the next pair of a pattern and a shard that has hits, and tells whether there is one.
   */
  private synchronized boolean moveOn() {
    guard.requireOpen();
    if (closed) {
      throw new IllegalStateException("the stream of hits is closed");
    }
    while (hitsLeft == 0) {
      if (pattern + 1 == windowEnd) {
        cursors[shard] = null;
      }
      if (shard + 1 < shards.size()) {
        shard++;
      } else if (pattern + 1 < patterns.size()) {
        enterNextPattern();
      } else {
        return false;
      }
      hitsLeft = batch[shard][pattern - batchStart].count();
    }
    if (cursors[shard] == null) {
      cursors[shard] = openCursor();
    }
    cursor = cursors[shard];
    return true;
  }

  private void enterNextPattern() {
    if (pattern + 1 == batchEnd) {
      guard.run(this::findBatch);
    }
    pattern++;
    shard = 0;
    if (pattern == windowEnd) {
      windowStart = pattern;
      long hits = hitsOf(windowEnd++);
      while (windowEnd < batchEnd && (hits += hitsOf(windowEnd)) <= HitQueue.MOST_ON_HEAP) {
        windowEnd++;
      }
    }
  }

  private void findBatch() {
    int size = Math.min(patterns.size() - batchEnd, Math.max(1, MOST_SEARCHES / shards.size()));
    List<byte[]> wanted = patterns.subList(batchEnd, batchEnd + size);
    long[] allowed = new long[size];
    Arrays.fill(allowed, options.limit());
    for (int place = 0; place < batch.length; place++) {
      OpenIndex index = shards.get(place);
      HitKeys[] found =
          new PatternSearch(index.kind(), index.catalog().alphabet())
              .selectHits(wanted, options, resources.threads());
      for (int i = 0; i < size; i++) {
        found[i] = found[i].atMost(allowed[i]);
        allowed[i] -= found[i].count();
      }
      batch[place] = found;
    }
    batchStart = batchEnd;
    batchEnd += size;
  }

  private long hitsOf(int number) {
    long hits = 0;
    for (HitKeys[] found : batch) {
      hits += found[number - batchStart].count();
    }
    return hits;
  }

  private HitSpliterator openCursor() {
    Catalog catalog = shards.get(shard).catalog();
    HitKeys[] window =
        Arrays.copyOfRange(batch[shard], windowStart - batchStart, windowEnd - batchStart);
    HitQueue queue = new HitQueue(guard, window, catalog.symbols(), resources);
    long firstDocument = table.rows().get(shard).firstDocument();
    return new HitSpliterator(guard, maker, catalog, queue, firstDocument, windowStart);
  }

  /** Only a pattern with a window to itself has hits off the heap, so one cursor holds them all. */
  private synchronized void close() {
    closed = true;
    if (cursor != null) {
      cursor.close();
    }
  }
}
