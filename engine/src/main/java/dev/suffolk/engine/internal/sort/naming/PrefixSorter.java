package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.memory.internal.RawArray;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Radix-sorts LMS suffixes at least as far as the ends of their LMS substrings.
 *
 * <p>Suffixes that are left tied have the same substring, and all others are in their final order.
 * The sort is stable, which is what orders suffixes that agree up to a separator. The time is
 * linear, because substrings don't overlap and only a shrinking share of suffixes goes deeper.
 */
final class PrefixSorter {
  /** Suffixes that agree to a depth, and in all but the low {@code openBits} of the next key. */
  private record Group(long from, long to, long depth, long shape, int openBits) {}

  /** Small parts are joined only while their text stays in a core's own cache between rounds. */
  private static final int RANGES_A_CAPACITY = 16;

  private final PrefixKeys prefixes;
  private final Workers workers;
  private final int capacity;
  private final Deque<Group> large = new ArrayDeque<>();

  PrefixSorter(Level level, long positionMask, Workers workers, Tuning tuning) {
    this.prefixes = new PrefixKeys(level, positionMask);
    this.workers = workers;
    this.capacity = tuning.groupCapacity();
  }

  /** Sorts the items, and marks in {@code ties} each that ties with the one before it. */
  void sort(RawArray items, RawArray spare, Bitmap ties) {
    if (items.length() <= capacity) {
      new GroupSorter(prefixes, (int) items.length())
          .sort(items, 0, items.length(), 0, PrefixKeys.RISING, ties);
      return;
    }
    @Nullable GroupSorter[] sorters = new GroupSorter[workers.count()];

    DigitSplit split = new DigitSplit(prefixes, workers, digitBitsFor(items.length()));
    large.push(new Group(0, items.length(), 0, PrefixKeys.RISING, prefixes.keyBits()));
    while (!large.isEmpty()) {
      Group group = large.pop();
      long[] small = split(group, items.slice(group.from, group.to), spare, split, ties);
      workers.forEach(
          small.length / 2,
          (range, worker) ->
              sorterOf(worker, sorters)
                  .sort(
                      items,
                      small[2 * range],
                      small[2 * range + 1],
                      group.depth,
                      group.shape,
                      ties));
    }
  }

  private GroupSorter sorterOf(int worker, @Nullable GroupSorter[] sorters) {
    GroupSorter sorter = sorters[worker];
    if (sorter == null) {
      sorter = new GroupSorter(prefixes, capacity);
      sorters[worker] = sorter;
    }
    return sorter;
  }

  /** Takes one step in a large group, and returns the bounds of the small ranges that it gave. */
  private long[] split(Group group, RawArray items, RawArray spare, DigitSplit split, Bitmap ties) {
    int digitBits = Math.min(group.openBits, digitBitsFor(items.length()));
    int shift = group.openBits - digitBits;
    int differingBits = digitBits == 0 ? 0 : split.count(items, group.depth, shift, digitBits);
    if (differingBits > shift) {
      long[] ends = split.distribute(items, spare, group.depth, shift, digitBits);
      return sortOutParts(group, ends, 1 << digitBits, shift);
    }
    if (differingBits > 0) {
      large.push(new Group(group.from, group.to, group.depth, group.shape, differingBits));
    } else {
      passEqualKey(group, split.firstKey(items, group.depth), ties);
    }
    return new long[0];
  }

  private void passEqualKey(Group group, long key, Bitmap ties) {
    long shape = prefixes.extend(group.shape, key);
    if (PrefixKeys.coversSubstring(shape)) {
      ties.setRange(group.from + 1, group.to);
    } else if (shape != PrefixKeys.ENDED) {
      long depth = group.depth + prefixes.symbolsPerKey();
      large.push(new Group(group.from, group.to, depth, shape, prefixes.keyBits()));
    }
  }

  /** Queues the parts that are still large, and joins neighbouring small ones into ranges. */
  private long[] sortOutParts(Group group, long[] ends, int parts, int openBits) {
    LongStream.Builder small = LongStream.builder();
    long rangeStart = group.from;
    long partStart = group.from;
    for (int part = 0; part < parts; part++) {
      long partEnd = group.from + ends[part];
      if (partEnd - rangeStart > capacity / RANGES_A_CAPACITY && partStart > rangeStart) {
        small.add(rangeStart).add(partStart);
        rangeStart = partStart;
      }
      if (partEnd - partStart > capacity) {
        large.push(new Group(partStart, partEnd, group.depth, group.shape, openBits));
        rangeStart = partEnd;
      }
      partStart = partEnd;
    }
    return small.add(rangeStart).add(group.to).build().toArray();
  }

  private static int digitBitsFor(long items) {
    int itemBits = Long.SIZE - Long.numberOfLeadingZeros(items);
    return Math.max(2, Math.min(DigitSplit.MOST_DIGIT_BITS, itemBits - 6));
  }
}
