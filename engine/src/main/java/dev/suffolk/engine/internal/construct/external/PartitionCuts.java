package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Cuts a text into partitions, between documents where that wastes little.
 *
 * @param starts each document's start and then the terminator's position, in a mapped file
 */
public record PartitionCuts(IntArray starts) {
  /** No cut falls just before a separator, so a partition may need this many symbols. */
  static final long LEAST_CAPACITY = 2;

  /** A partition gives up at most this share of its capacity, to start where a document does. */
  private static final int SLACK = 8;

  /**
   * Returns partitions of at most {@code capacity} symbols for a range of the text. They are filled
   * from the end, because the last is the one that needs no placing.
   */
  List<Partition> cut(long from, long to, long capacity) {
    long most = Math.max(LEAST_CAPACITY, capacity);
    List<Partition> partitions = new ArrayList<>();
    for (long end = to; end > from; ) {
      long start = Math.max(from, end - most);
      long boundary = Paging.get(starts, firstFrom(start));
      if (start > from && boundary - start <= Math.max(1, most / SLACK)) {
        start = boundary;
      }
      partitions.add(between(start, end));
      end = start;
    }
    Collections.reverse(partitions);
    return partitions;
  }

  /** Returns the partition between two cuts. */
  Partition between(long start, long end) {
    long first = firstFrom(start + 1) - 1;
    long last = firstFrom(end + 1) - 1;
    return new Partition(start, end, first, last - first, Paging.get(starts, last) != end);
  }

  /** Returns the end of the last document that a partition reaches into. */
  long documentEnd(Partition partition) {
    return Paging.get(starts, firstFrom(partition.end()));
  }

  /** Returns how many documents start before a position. */
  private long firstFrom(long position) {
    long low = 0;
    for (long high = starts.length(); low < high; ) {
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
