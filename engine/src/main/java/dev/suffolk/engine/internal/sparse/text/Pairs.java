package dev.suffolk.engine.internal.sparse.text;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import java.util.Arrays;
import org.agrona.UnsafeApi;

/**
 * An off-heap array of keys, none negative, each with an item, and a stable radix sort of any range
 * of it. Takes 32 bytes an entry, of which the sort borrows half. Access is unchecked.
 */
public final class Pairs {
  private static final int ENTRY_SHIFT = 4;
  private static final int MOST_INSERTED = 24;
  private static final int MOST_DIGIT_BITS = 11;
  private static final int FIRST_DIGIT_BITS = 15;
  private static final int FEWEST_SHARED = 1 << 15;
  private static final int BUCKETS_A_TASK = 32;

  /** Each digit takes at least five of a key's bits. */
  private static final int MOST_DIGITS = 14;

  private final long length;
  private final long entries;
  private final long spareOffset;

  public Pairs(Arena arena, long length) {
    this.length = length;
    this.entries = arena.allocate(length << ENTRY_SHIFT).address();
    this.spareOffset = arena.allocate(length << ENTRY_SHIFT).address() - entries;
  }

  public long length() {
    return length;
  }

  public long key(long index) {
    return UnsafeApi.getLong(at(index));
  }

  public long item(long index) {
    return UnsafeApi.getLong(at(index) + Long.BYTES);
  }

  public void setKey(long index, long key) {
    UnsafeApi.putLong(at(index), key);
  }

  public void set(long index, long key, long item) {
    put(at(index), key, item);
  }

  /** Sorts the first {@code count} entries: one digit on this thread, and the rest on all. */
  public void sort(long count, Workers workers) {
    int differing = differingBits(0, count);
    if (count < FEWEST_SHARED || differing == 0) {
      new Sorter().sort(0, count);
      return;
    }
    int bits = Math.min(differing, FIRST_DIGIT_BITS);
    long[] ends = new long[1 << bits];
    distribute(0, count, differing - bits, bits, ends);
    Sorter[] sorters = new Sorter[workers.count()];
    Arrays.setAll(sorters, worker -> new Sorter());
    workers.forRanges(
        ends.length,
        BUCKETS_A_TASK,
        (first, last, worker) -> {
          for (int bucket = (int) first; bucket < last; bucket++) {
            long from = bucket == 0 ? 0 : ends[bucket - 1];
            takeBack(from, ends[bucket]);
            sorters[worker].sort(from, ends[bucket]);
          }
        });
  }

  /** Sorts ranges for one thread. Others may sort other ranges meanwhile. */
  public final class Sorter {
    private final long[][] endsByDigit = new long[MOST_DIGITS][];

    public void sort(long from, long to) {
      if (to - from > MOST_INSERTED) {
        splitIntoShortRuns(from, to, 0);
      }
      insertionSort(from, to);
    }

    private void splitIntoShortRuns(long from, long to, int digit) {
      int differing = differingBits(from, to);
      if (differing == 0) {
        return;
      }
      int bits = Math.min(Math.min(differing, MOST_DIGIT_BITS), bitLength(to - from));
      if (endsByDigit[digit] == null) {
        endsByDigit[digit] = new long[1 << MOST_DIGIT_BITS];
      }
      long[] ends = endsByDigit[digit];
      distribute(from, to, differing - bits, bits, ends);
      takeBack(from, to);
      long start = from;
      for (int value = 0; value < 1 << bits; start = ends[value++]) {
        if (ends[value] - start > MOST_INSERTED) {
          splitIntoShortRuns(start, ends[value], digit + 1);
        }
      }
    }
  }

  public static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  private int differingBits(long from, long to) {
    long differing = 0;
    for (long i = from + 1; i < to; i++) {
      differing |= key(i) ^ key(i - 1);
    }
    return bitLength(differing);
  }

  /**
   * Copies a range to the spare half in the order of one digit, and notes where each value ends.
   */
  private void distribute(long from, long to, int shift, int bits, long[] cursors) {
    int mask = (1 << bits) - 1;
    Arrays.fill(cursors, 0, mask + 1, 0);
    for (long i = from; i < to; i++) {
      cursors[(int) (key(i) >>> shift) & mask]++;
    }
    long next = from;
    for (int value = 0; value <= mask; value++) {
      next += cursors[value];
      cursors[value] = next - cursors[value];
    }
    for (long i = from; i < to; i++) {
      long key = key(i);
      put(at(cursors[(int) (key >>> shift) & mask]++) + spareOffset, key, item(i));
    }
  }

  private void takeBack(long from, long to) {
    if (from < to) {
      UnsafeApi.copyMemory(at(from) + spareOffset, at(from), (to - from) << ENTRY_SHIFT);
    }
  }

  private void insertionSort(long from, long to) {
    for (long next = from + 1; next < to; next++) {
      long key = key(next);
      if (key(next - 1) > key) {
        long item = item(next);
        long hole = next;
        do {
          set(hole, key(hole - 1), item(hole - 1));
        } while (--hole > from && key(hole - 1) > key);
        set(hole, key, item);
      }
    }
  }

  private static void put(long address, long key, long item) {
    UnsafeApi.putLong(address, key);
    UnsafeApi.putLong(address + Long.BYTES, item);
  }

  private long at(long index) {
    assert index >= 0 && index < length;
    return entries + (index << ENTRY_SHIFT);
  }
}
