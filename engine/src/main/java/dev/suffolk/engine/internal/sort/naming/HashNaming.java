package dev.suffolk.engine.internal.sort.naming;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.engine.internal.sort.lms.TypeScanner;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Names LMS substrings where few are distinct, as they are among bytes: one sequential scan looks
 * each up in a hash table, and only one occurrence of each is sorted.
 *
 * <p>A substring that starts at a separator is named as a separator, which keeps the alphabet small
 * however many documents there are. Everything lives in the still empty suffix array: first each
 * substring's slot, then the table, then the distinct substrings.
 */
public final class HashNaming {
  private static final long MOST_SLOTS = 1 << 24;
  private static final long LEAST_SLOTS = 4;

  private final Level level;
  private final LmsPositions lms;
  private final Workers workers;
  private final long slots;
  private final int positionBits;
  private final RawArray room;
  private final RawArray slotOfLms;
  private final SubstringTable table;

  /** A position in the low bits, and above them the slot of the substring there. */
  private final RawArray distinct;

  private final AtomicLong distinctCount = new AtomicLong();

  private HashNaming(Level level, LmsPositions lms, Workers workers, long slots) {
    this.level = level;
    this.lms = lms;
    this.workers = workers;
    this.slots = slots;
    this.positionBits = Long.SIZE - Long.numberOfLeadingZeros(level.length());
    this.slotOfLms = level.sa().slice(0, lms.count());
    this.room = level.sa().slice(lms.count(), level.length()).as(Width.BITS_64);
    this.table =
        new SubstringTable(level.text(), room.slice(0, slots), room.slice(slots, 2 * slots));
    this.distinct = room.slice(2 * slots, 2 * slots + slots / 2);
  }

  /** Returns null if the distinct substrings are too many. */
  public static @Nullable Reduction reduce(
      Level level, LmsPositions lms, Workers workers, Tuning tuning) {
    // A slot's number must fit in one word with a position.
    long most = Math.min(MOST_SLOTS, 1L << (Long.numberOfLeadingZeros(level.length()) - 1));
    long slots = Long.highestOneBit(Math.min(most, level.length() / tuning.symbolsPerSlot()));
    // Below the top, substrings are too often distinct, and too long to be their own keys.
    if (slots < LEAST_SLOTS || level.depth() > 0 || level.text().width().bytes() > 2) {
      return null;
    }
    HashNaming naming = new HashNaming(level, lms, workers, slots);
    workers.forRanges(2 * slots, 1 << 17, (from, to, worker) -> naming.room.clear(from, to));
    workers.forEach(lms.chunks(), (chunk, worker) -> naming.new ChunkScan(chunk).run());
    return naming.overflowed() ? null : naming.nameInOrder(tuning);
  }

  private boolean overflowed() {
    return distinctCount.get() > distinct.length();
  }

  private Reduction nameInOrder(Tuning tuning) {
    long count = distinctCount.get();
    RawArray sorted = distinct.slice(0, count);
    long positionMask = (1L << positionBits) - 1;
    moveRightmostToEnd(sorted, positionMask);
    Level below = level.below(0, lms.count(), FIRST_LETTER + count);
    try (Arena arena = new Arena()) {
      new PrefixSorter(level, positionMask, workers, tuning)
          .sort(sorted, room.slice(0, count), new Bitmap(arena, count));
      RawArray names = RawArray.allocate(arena, FIRST_LETTER + slots, below.text().width());
      for (int reserved = 0; reserved < FIRST_LETTER; reserved++) {
        names.set(reserved, reserved);
      }
      for (long rank = 0; rank < count; rank++) {
        names.set(FIRST_LETTER + (sorted.get(rank) >>> positionBits), FIRST_LETTER + rank);
      }
      Gather.all(slotOfLms, names, below.text(), workers);
    }
    return Reduction.ofAll(level, below, lms, workers);
  }

  /**
   * The last substring runs on through its separator to the terminator, so it can tie with one that
   * stops at a separator. Ties keep their order, and the last separator is the greatest.
   */
  private static void moveRightmostToEnd(RawArray items, long positionMask) {
    long last = items.length() - 1;
    for (long i = 0; i < last; i++) {
      long item = items.get(i);
      if ((item & positionMask) > (items.get(last) & positionMask)) {
        items.set(i, items.get(last));
        items.set(last, item);
      }
    }
  }

  /** Looks up the substrings of one chunk, a few hundred at a time. */
  private final class ChunkScan {
    private final int chunk;
    private final long[] positions = new long[TypeScanner.LMS_BUFFER];
    private final long[] keys = new long[TypeScanner.LMS_BUFFER];
    private final long[] found = new long[TypeScanner.LMS_BUFFER];
    private final int[] missed = new int[TypeScanner.LMS_BUFFER];

    ChunkScan(int chunk) {
      this.chunk = chunk;
    }

    void run() {
      TypeScanner scanner = lms.scan(chunk);
      long following = lms.firstAfter(chunk);
      long end = lms.countThrough(chunk);
      for (int count; !overflowed() && (count = scanner.nextLms(positions)) > 0; end -= count) {
        table.keys(positions, count, following == 0 ? positions[0] : following, keys);
        resolve(table.tryHomeSlots(keys, count, found, missed));
        LmsPositions.storeDescending(found, count, slotOfLms, end);
        following = positions[count - 1];
      }
    }

    private void resolve(int misses) {
      int added = 0;
      for (int miss = 0; miss < misses; miss++) {
        int i = missed[miss];
        long symbol = level.text().get(positions[i]);
        long slot = symbol < FIRST_LETTER ? 0 : table.insert(keys[i], positions[i]);
        if (slot == SubstringTable.FULL) {
          distinctCount.addAndGet(slots);
          return;
        }
        if (slot < 0) {
          slot = ~slot;
          // The keys up to here have been used, so their place is free.
          keys[added++] = slot << positionBits | positions[i];
        }
        found[i] = symbol < FIRST_LETTER ? symbol : FIRST_LETTER + slot;
      }
      long end = added == 0 ? 0 : distinctCount.addAndGet(added);
      if (end <= distinct.length()) {
        LmsPositions.storeDescending(keys, added, distinct, end);
      }
    }
  }
}
