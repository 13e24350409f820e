package dev.suffolk.engine.internal.sort.scatter;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.Pages;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * For each place in the parse, its phrase's number and the position at which it ends, in little
 * more room than the number.
 *
 * <p>A record holds the offset of the end from the start of its block of places. In the rare block
 * that spans too much text for that, the lengths are added up.
 */
final class PhraseEnds {
  /** A block has so many times fewer phrases than its low bits can span symbols. */
  private static final int LONG_PHRASE_BITS = 6;

  private final PhraseSuffixes phrases;
  private final Records records;
  private final long places;

  /** The position at which each block starts, complemented if it spans too much. */
  private final RawArray blockStarts;

  private final int lowBits;
  private final int blockBits;

  /** Reads the names for the last time, and gives their memory back as it goes. */
  PhraseEnds(
      Arena arena,
      Records records,
      RawArray names,
      PhraseSuffixes phrases,
      int lowBits,
      Workers workers) {
    this.phrases = phrases;
    this.records = records;
    this.places = names.length();
    this.lowBits = lowBits;
    this.blockBits = Math.max(1, lowBits - LONG_PHRASE_BITS);
    this.blockStarts = RawArray.allocate(arena, ((places - 1) >>> blockBits) + 1, Width.BITS_64);
    workers.forRanges(
        places,
        Pages.HUGE_PAGE / names.width().bytes(),
        (from, to, worker) -> {
          long[] block = new long[1 << blockBits];
          for (long first = from; first < to; first += block.length) {
            int count = (int) Math.min(block.length, to - first);
            names.read(first, count, block);
            phrases.byName.gather(block, count, block);
            blockStarts.set(first >>> blockBits, encode(block, count));
            records.write(first, count, block);
          }
          names.slice(from, to).checked().segment().release();
        });
    for (long block = 0, start = 0; block < blockStarts.length(); block++) {
      long span = blockStarts.get(block);
      blockStarts.set(block, span >>> lowBits == 0 ? start : ~start);
      start += span;
    }
  }

  /**
   * Replaces each place with the number of the phrase before it, and stores where that phrase ends.
   * The terminator comes before the first.
   */
  void lookUpPrevious(long[] wanted, int count, long[] ends) {
    for (int i = 0; i < count; i++) {
      // wanted[i] == 0 ? places - 1 : wanted[i] - 1
      wanted[i] = wanted[i] - 1 + (((wanted[i] - 1) >> 63) & places);
    }
    records.gather(wanted, count, ends);
    long lowMask = ~(-1L << lowBits);
    long starts = blockStarts.addressOf(0);
    for (int i = 0; i < count; i++) {
      long place = wanted[i];
      long start = UnsafeApi.getLong(starts + Long.BYTES * (place >>> blockBits));
      long record = ends[i];
      ends[i] = start >= 0 ? start + (record & lowMask) : ~start + addUp(place);
      wanted[i] = record >>> lowBits;
    }
  }

  /** Turns a block's numbers and lengths into records, and returns the symbols that it spans. */
  private long encode(long[] block, int count) {
    long lowMask = ~(-1L << lowBits);
    long end = 0;
    for (int i = 0; i < count; i++) {
      end += (int) block[i];
      block[i] = block[i] >>> Integer.SIZE << lowBits | (end & lowMask);
    }
    return end;
  }

  private long addUp(long place) {
    long sum = 0;
    for (long earlier = place >>> blockBits << blockBits; earlier <= place; earlier++) {
      sum += phrases.length(records.get(earlier) >>> lowBits);
    }
    return sum;
  }
}
