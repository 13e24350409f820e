package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;

/**
 * Merges the occurrences of neighbouring phrases by their ranks, for one thread.
 *
 * <p>It yields <em>stretches</em>: slots of one phrase with no other phrase's between them. Where
 * one phrase far outnumbers its variants, the time goes by the variants.
 */
final class OccurrenceMerge {
  /** A heap entry is a rank, its slot and its phrase. */
  private static final int FIELDS = 3;

  private static final int SLOTS_BEFORE_BISECTING = 16;

  private final Occurrences occurrences;
  private final RawArray ranks;
  private final Longs heap;
  private long phrase;
  private long from;
  private long to;

  OccurrenceMerge(Occurrences occurrences, Arena arena) {
    this.occurrences = occurrences;
    this.ranks = occurrences.ranks();
    this.heap = new Longs(arena);
  }

  /** Starts on the phrases in {@code [first, end)}, and leaves out the {@code skipped} lowest. */
  void start(long first, long end, long skipped) {
    long leastRank = skipped == 0 ? 0 : rankAfter(first, end, skipped);
    heap.resize(FIELDS * (end - first));
    long size = 0;
    for (long member = first; member < end; member++) {
      long slot = skipped == 0 ? occurrences.firstSlot(member) : firstAtLeast(member, leastRank);
      if (slot < occurrences.firstSlot(member + 1)) {
        put(size, ranks.get(slot), slot, member);
        size += FIELDS;
      }
    }
    heap.resize(size);
    for (long node = (size / FIELDS / 2 - 1) * FIELDS; node >= 0; node -= FIELDS) {
      sink(node, heap.get(node), heap.get(node + 1), heap.get(node + 2));
    }
  }

  /** Moves to the next stretch, and tells whether there is one. */
  boolean next() {
    long size = heap.size();
    if (size == 0) {
      return false;
    }
    from = heap.get(1);
    phrase = heap.get(2);
    long end = occurrences.firstSlot(phrase + 1);
    if (size == FIELDS) {
      to = end;
      heap.resize(0);
      return true;
    }
    long rival = Math.min(heap.get(FIELDS), heap.get(Math.min(2 * FIELDS, size - FIELDS)));
    to = endOfStretch(end, rival);
    if (to < end) {
      sink(0, ranks.get(to), to, phrase);
    } else {
      long last = size - FIELDS;
      long rank = heap.get(last);
      long slot = heap.get(last + 1);
      long member = heap.get(last + 2);
      heap.resize(last);
      sink(0, rank, slot, member);
    }
    return true;
  }

  long phrase() {
    return phrase;
  }

  long from() {
    return from;
  }

  long to() {
    return to;
  }

  private long endOfStretch(long end, long rival) {
    long slot = from + 1;
    long stride = SLOTS_BEFORE_BISECTING;
    for (; slot + stride <= end && ranks.get(slot + stride - 1) < rival; stride *= 2) {
      slot += stride;
    }
    if (stride > SLOTS_BEFORE_BISECTING) {
      return occurrences.firstAtLeast(slot, Math.min(end, slot + stride), rival);
    }
    while (slot < end && ranks.get(slot) < rival) {
      slot++;
    }
    return slot;
  }

  /** Bisects for the least rank that has some of the phrases' occurrences below it. */
  private long rankAfter(long first, long end, long below) {
    long low = 0;
    // Each separator adds one to the ranks, and follows an occurrence.
    for (long high = 2 * ranks.length(); low < high; ) {
      long middle = (low + high) >>> 1;
      long count = 0;
      for (long member = first; member < end; member++) {
        count += firstAtLeast(member, middle) - occurrences.firstSlot(member);
      }
      if (count < below) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private long firstAtLeast(long member, long rank) {
    return occurrences.firstAtLeast(
        occurrences.firstSlot(member), occurrences.firstSlot(member + 1), rank);
  }

  private void sink(long start, long rank, long slot, long member) {
    long node = start;
    for (long child = 2 * node + FIELDS; child < heap.size(); child = 2 * node + FIELDS) {
      if (child + FIELDS < heap.size() && heap.get(child + FIELDS) < heap.get(child)) {
        child += FIELDS;
      }
      if (heap.get(child) > rank) {
        break;
      }
      put(node, heap.get(child), heap.get(child + 1), heap.get(child + 2));
      node = child;
    }
    put(node, rank, slot, member);
  }

  private void put(long node, long rank, long slot, long member) {
    heap.set(node, rank);
    heap.set(node + 1, slot);
    heap.set(node + 2, member);
  }
}
