package dev.suffolk.engine.internal.shard;

import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;

/**
 * Cuts a text into shards at the starts of its documents.
 *
 * @param starts each document's start and then the terminator's position, in a mapped file
 */
public record Cuts(IntArray starts) {
  /**
   * Returns shards for the text from a start on. Each has at most {@code capacity} symbols or one
   * document, and none spans a fence. They are filled from the end, because placing a shard takes a
   * step for each symbol before it.
   */
  List<Shard> from(long start, long capacity, NavigableSet<Long> fences) {
    List<Shard> shards = new ArrayList<>();
    for (long next = starts.length() - 1, end = Paging.get(starts, next); end > start; ) {
      long fence = Objects.requireNonNullElse(fences.lower(end), 0L);
      long first = Math.min(next - 1, firstFrom(Math.max(Math.max(start, fence), end - capacity)));
      Shard shard = new Shard(Paging.get(starts, first), end, first, next - first);
      shards.add(shard);
      next = first;
      end = shard.start();
    }
    Collections.reverse(shards);
    return shards;
  }

  /** Returns the shard between two starts. */
  Shard between(long start, long end) {
    long first = firstFrom(start);
    return new Shard(start, end, first, firstFrom(end) - first);
  }

  /** Returns the first document that starts at a position or after it. */
  private long firstFrom(long position) {
    long low = 0;
    for (long high = starts.length() - 1; low < high; ) {
      long middle = (low + high) >>> 1;
      if (Paging.get(starts, middle) < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
