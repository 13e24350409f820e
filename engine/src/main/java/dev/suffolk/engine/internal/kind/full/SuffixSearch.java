package dev.suffolk.engine.internal.kind.full;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.kind.cursor.StoredRows;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Loads;

/**
 * The binary search for one pattern's rows, a step at a time so that many can run in lockstep.
 *
 * <p>It seeks the first row that matches, and then the first beyond. Each step compares eight bytes
 * at once, and skips those that both ends of the range are known to share with the pattern.
 */
final class SuffixSearch {
  private static final int LANES = 128;

  private final Segment text;
  private final IntArray sa;
  private final int shift;
  private final long[] pattern;
  private final long patternBytes;

  private long low;
  private long high;
  private int lowShared;
  private int highShared;

  // The rows that remain for the second search, as of the first match that was seen.
  private long laterLow = -1;
  private long laterHigh;
  private int laterHighShared;

  private long firstRow = -1;
  private long suffix;
  private int word;
  private long loaded;

  SuffixSearch(IntArray text, IntArray sa, Alphabet alphabet, byte[] bytes) {
    this.text = text.segment();
    this.sa = sa;
    this.shift = text.width().bytes() - 1;
    this.patternBytes = (long) bytes.length << shift;
    this.pattern = new long[(int) ((patternBytes + 7) >>> 3)];
    for (int i = 0; i < bytes.length; i++) {
      long offset = (long) i << shift;
      pattern[(int) (offset >>> 3)] |= (long) alphabet.code(bytes[i]) << ((offset & 7) << 3);
    }
    this.high = sa.length();
  }

  static Matches[] runAll(SuffixSearch[] searches) {
    SuffixSearch[] lanes = new SuffixSearch[LANES];
    long[] loads = new long[LANES];
    int active = 0;
    for (int next = 0; next < searches.length || active > 0; ) {
      while (active < LANES && next < searches.length) {
        lanes[active++] = searches[next++];
      }
      active = stepAll(lanes, loads, active);
    }
    Matches[] found = new Matches[searches.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = searches[i].result();
    }
    return found;
  }

  /** Loads for every lane before acting on any, so that the cache misses overlap. */
  private static int stepAll(SuffixSearch[] lanes, long[] loads, int active) {
    for (int i = 0; i < active; i++) {
      loads[i] = (lanes[i].low + lanes[i].high) >>> 1;
    }
    Loads.entries(lanes[0].sa, loads, active);
    for (int i = 0; i < active; i++) {
      loads[i] = lanes[i].aim(loads[i]);
    }
    Loads.words(lanes[0].text, loads, active);
    int kept = 0;
    for (int i = 0; i < active; i++) {
      lanes[i].loaded = loads[i];
      if (lanes[i].narrow()) {
        lanes[kept++] = lanes[i];
      }
    }
    return kept;
  }

  Matches run() {
    do {
      loaded = Loads.word(text, aim(sa.get((low + high) >>> 1)));
    } while (narrow());
    return result();
  }

  private Matches result() {
    return firstRow < 0 ? Matches.NONE : new StoredRows(sa, firstRow, low);
  }

  /** Takes the middle row's position, and returns the offset of its first word that may differ. */
  private long aim(long position) {
    suffix = position << shift;
    word = Math.min(Math.min(lowShared, highShared), pattern.length - 1);
    return suffix + ((long) word << 3);
  }

  /** Halves the range, and tells whether there is more to do. */
  private boolean narrow() {
    long middle = (low + high) >>> 1;
    int order = compare();
    if (order == 0 && laterLow < 0) {
      laterLow = middle + 1;
      laterHigh = high;
      laterHighShared = highShared;
    }
    if (order < 0 || (order == 0 && firstRow >= 0)) {
      low = middle + 1;
      lowShared = word;
    } else {
      high = middle;
      highShared = word;
    }
    if (low == high && firstRow < 0 && laterLow >= 0) {
      firstRow = low;
      low = laterLow;
      high = laterHigh;
      lowShared = pattern.length;
      highShared = laterHighShared;
    }
    return low < high;
  }

  /**
   * Orders the suffix against the pattern, and leaves in {@code word} how many words they share.
   */
  private int compare() {
    long actual = loaded;
    while (actual == pattern[word] && word < pattern.length - 1) {
      // The terminator differs from every code of a pattern, so a sound offset is within the text.
      actual = Loads.word(text, suffix + ((long) ++word << 3));
    }
    int bit = Long.numberOfTrailingZeros(actual ^ pattern[word]);
    if (((long) word << 3) + (bit >>> 3) >= patternBytes) {
      return 0;
    }
    int codeBits = Byte.SIZE << shift;
    long throughCode = -1L >>> (Long.SIZE - codeBits - (bit & -codeBits));
    return Long.compareUnsigned(actual & throughCode, pattern[word] & throughCode);
  }
}
