package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sort.lms.LmsPositions;
import dev.suffolk.engine.internal.sort.lms.TypeScanner;
import dev.suffolk.engine.internal.sort.naming.SubstringTable;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.concurrent.atomic.AtomicLong;

/** Looks every phrase of a text up in a hash table, and lists the distinct ones. */
final class PhraseFinder {
  private static final long MOST_SLOTS = 1 << 24;

  /** If nearly all of the first so many phrases are distinct, the text is taken to be noise. */
  private static final long TELLING_PHRASES = 1 << 19;

  private final RawArray text;
  private final LmsPositions cuts;
  private final RawArray slotOfPhrase;
  private final long slots;
  private final long mostLetters;
  private final SubstringTable table;

  /** For each distinct phrase: its slot, a position at which it starts, and its length. */
  private final RawArray distinct;

  private final AtomicLong found = new AtomicLong();
  private final AtomicLong letters = new AtomicLong();
  private final AtomicLong scanned = new AtomicLong();
  private volatile boolean noise;

  PhraseFinder(
      Arena arena, RawArray text, LmsPositions cuts, RawArray slotOfPhrase, ScatterTuning tuning) {
    this.text = text;
    this.cuts = cuts;
    this.slotOfPhrase = slotOfPhrase;
    this.slots =
        Long.highestOneBit(
            (long) Math.max(2, Math.min(MOST_SLOTS, text.length() * tuning.slots())));
    // A suffix of a phrase is numbered in 30 bits, and in one word with a position.
    long numbered = 1L << Math.min(30, Long.numberOfLeadingZeros(text.length()) - 1);
    this.mostLetters = Math.min(numbered, (long) (text.length() * tuning.mostLetters()));
    this.table =
        new SubstringTable(
            text,
            RawArray.allocate(arena, slots, Width.BITS_64),
            RawArray.allocate(arena, slots, Width.BITS_64));
    this.distinct = RawArray.allocate(arena, 3 * (slots / 2), Width.forPositions(text.length()));
  }

  /**
   * Stores each phrase's slot plus two, or the code of a separator or the terminator. It gives up,
   * and returns false, when the distinct phrases prove too many or too long.
   */
  boolean run(Span span) {
    Batch first = new Batch();
    first.positions[0] = 0;
    first.lookUp(1, cuts.firstAfter(-1), 1);
    span.forRanges(cuts.chunks(), 1, (chunk, end, worker) -> scan((int) chunk));
    return !overflowed();
  }

  long slots() {
    return slots;
  }

  /** Returns the number of distinct phrases. */
  long count() {
    return found.get();
  }

  /** Returns the symbols of all distinct phrases. */
  long letters() {
    return letters.get();
  }

  long slot(long phrase) {
    return distinct.get(3 * phrase);
  }

  RawArray text() {
    return text;
  }

  /** Returns a position at which a distinct phrase starts. */
  long position(long phrase) {
    return distinct.get(3 * phrase + 1);
  }

  /** Returns its symbols, the last of which also starts the next phrase. */
  long length(long phrase) {
    return distinct.get(3 * phrase + 2);
  }

  private boolean overflowed() {
    return noise || 3 * found.get() > distinct.length() || letters.get() > mostLetters;
  }

  private void scan(int chunk) {
    TypeScanner scanner = cuts.scan(chunk);
    Batch batch = new Batch();
    long following = cuts.firstAfter(chunk);
    long end = 1 + cuts.countThrough(chunk);
    scanned.addAndGet(cuts.countThrough(chunk) - cuts.countThrough(chunk - 1));
    for (int count; !overflowed() && (count = scanner.nextLms(batch.positions)) > 0; end -= count) {
      batch.lookUp(count, following == 0 ? batch.positions[0] : following, end);
      following = batch.positions[count - 1];
    }
    if (found.get() > TELLING_PHRASES && found.get() > scanned.get() / 4 * 3) {
      noise = true;
    }
  }

  /** A few hundred neighbouring phrases, the last first. */
  private final class Batch {
    final long[] positions = new long[TypeScanner.LMS_BUFFER];
    private final long[] keys = new long[TypeScanner.LMS_BUFFER];
    private final long[] results = new long[TypeScanner.LMS_BUFFER];
    private final int[] missed = new int[TypeScanner.LMS_BUFFER];
    private final long[] added = new long[3 * TypeScanner.LMS_BUFFER];

    void lookUp(int count, long following, long end) {
      table.keys(positions, count, following, keys);
      resolve(table.tryHomeSlots(keys, count, results, missed), following);
      LmsPositions.storeDescending(results, count, slotOfPhrase, end);
    }

    private void resolve(int misses, long following) {
      int fields = 0;
      long newLetters = 0;
      for (int miss = 0; miss < misses; miss++) {
        int i = missed[miss];
        long symbol = text.get(positions[i]);
        long slot = symbol < Symbols.FIRST_LETTER ? 0 : table.insert(keys[i], positions[i]);
        if (slot == SubstringTable.FULL) {
          found.addAndGet(slots);
          return;
        }
        if (slot < 0) {
          slot = ~slot;
          added[fields++] = slot;
          added[fields++] = positions[i];
          added[fields] = (i == 0 ? following : positions[i - 1]) - positions[i] + 1;
          newLetters += added[fields++];
        }
        results[i] = symbol < Symbols.FIRST_LETTER ? symbol : Symbols.FIRST_LETTER + slot;
      }
      if (fields > 0) {
        letters.addAndGet(newLetters);
        long end = 3 * found.addAndGet(fields / 3);
        if (end <= distinct.length()) {
          distinct.write(end - fields, fields, added);
        }
      }
    }
  }
}
