package dev.suffolk.engine.internal.part.words;

import static dev.suffolk.engine.internal.part.words.PostingsFormat.BLOCK;
import static dev.suffolk.engine.internal.part.words.PostingsFormat.DAMPING_BITS;
import static dev.suffolk.engine.internal.part.words.PostingsFormat.OFFSET_WIDTH_BITS;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.memory.Segment;
import dev.suffolk.succinct.PackedArray;

/**
 * A cursor that moves forward through one word's list, and decodes only where it stops.
 *
 * <p>On damaged bits every move still goes forward, so it ends or leaves the segment and throws.
 */
final class Postings {
  /** The document past the last. */
  static final long END = Long.MAX_VALUE;

  /** The bits that one load gives at any position. */
  private static final int WINDOW = 56;

  private static final int LEAP_BLOCKS = 16;

  private final Segment bits;
  private final long start;
  private final long end;
  private final long holders;
  private final long documents;
  private final long blocks;
  private final int documentBits;
  private final int offsetBits;
  private final long rowBits;
  private final long table;
  private final double damping;

  private long block;
  private long blockBase;
  private long blockLast;
  private boolean entered;

  private int size;
  private int lowBits;
  private long lows;
  private long highs;
  private long nextHigh;
  private int index;
  private long document = -1;

  private long nextFrequency;
  private int frequenciesPassed;

  /** Opens the list in {@code [start, end)}, before its first document. */
  Postings(Segment bits, long start, long end, long holders, long documents) {
    this.bits = bits;
    this.start = start;
    this.end = end;
    this.holders = holders;
    this.documents = documents;
    this.blocks = (holders + BLOCK - 1) / BLOCK;
    this.documentBits = PackedArray.widthFor(documents - 1);
    boolean hasTable = blocks > 1;
    long trailer = end - OFFSET_WIDTH_BITS - DAMPING_BITS;
    this.offsetBits = hasTable ? (int) read(trailer + DAMPING_BITS, OFFSET_WIDTH_BITS) : 0;
    this.damping = hasTable ? PostingsFormat.decodeDamping(read(trailer, DAMPING_BITS)) : 0;
    this.rowBits = (long) documentBits + offsetBits + DAMPING_BITS;
    this.table = trailer - blocks * rowBits;
    this.blockLast = hasTable ? lastOf(0) : documents - 1;
  }

  /** Returns another cursor, before the first document. */
  Postings fromStart() {
    return new Postings(bits, start, end, holders, documents);
  }

  /** Returns a damping that no document of the list is below. */
  double damping() {
    return damping;
  }

  /** Moves to the block of {@code from}, and returns the same for the documents up to a last. */
  double damping(long from, long last) {
    if (seekBlock(from) == END) {
      return Double.POSITIVE_INFINITY;
    }
    if (blocks == 1 || (block + LEAP_BLOCKS < blocks && lastOf(block + LEAP_BLOCKS) < last)) {
      return damping;
    }
    long least = Long.MAX_VALUE;
    long next = block;
    do {
      least = Math.min(least, read(table + ++next * rowBits - DAMPING_BITS, DAMPING_BITS));
    } while (next < blocks && lastOf(next - 1) < last);
    return PostingsFormat.decodeDamping(least);
  }

  /** Moves to the block that would hold a document, and returns its last, or {@link #END}. */
  long seekBlock(long target) {
    while (blockLast < target) {
      entered = false;
      if (++block >= blocks) {
        blockLast = END;
        document = END;
      } else {
        blockBase = blockLast + 1;
        blockLast = lastOf(block);
        leapTowards(target);
      }
    }
    return blockLast;
  }

  /** Moves to the first document from {@code target} on, and returns it. */
  long advance(long target) {
    if (document >= target || seekBlock(target) == END) {
      return document;
    }
    if (!entered) {
      enterBlock();
    }
    skipHighs((target - blockBase) >> lowBits);
    do {
      next();
    } while (document < target);
    return document;
  }

  /** Returns how often the current document holds the word. It may be asked once for each. */
  long frequency() {
    long from = nextFrequency;
    for (int skipped = index - frequenciesPassed; skipped > 0; ) {
      long word = read(from, WINDOW);
      int ones = Long.bitCount(word);
      from += ones < skipped ? WINDOW : Bits.select(word, skipped - 1) + 1;
      skipped -= ones;
    }
    nextFrequency = afterNextOne(from);
    frequenciesPassed = index + 1;
    return nextFrequency - from;
  }

  /**
   * Decodes the documents from {@code from} to a {@code last} that is not past their block, with
   * their frequencies, and returns their number.
   */
  int read(long from, long last, long[] found, long[] frequencies) {
    if (advance(from) > last) {
      return 0;
    }
    found[0] = document;
    frequencies[0] = frequency();
    int count = readDocuments(last, found);
    readFrequencies(count, frequencies);
    return count;
  }

  private int readDocuments(long last, long[] found) {
    int count = 1;
    long at = nextHigh;
    long word = read(at, WINDOW);
    for (int next = index + 1; next < size; next++, word &= word - 1) {
      while (word == 0) {
        at += WINDOW;
        word = read(at, WINDOW);
      }
      long one = at + Long.numberOfTrailingZeros(word);
      long decoded = decode(next, one);
      if (decoded > last) {
        break;
      }
      found[count++] = decoded;
      nextHigh = one + 1;
    }
    index += count - 1;
    document = found[count - 1];
    return count;
  }

  private void readFrequencies(int count, long[] frequencies) {
    long passed = nextFrequency;
    long at = passed;
    long word = read(at, WINDOW);
    for (int i = 1; i < count; i++, word &= word - 1) {
      while (word == 0) {
        at += WINDOW;
        word = read(at, WINDOW);
      }
      long after = at + Long.numberOfTrailingZeros(word) + 1;
      frequencies[i] = after - passed;
      passed = after;
    }
    nextFrequency = passed;
    frequenciesPassed = index + 1;
  }

  private void next() {
    if (index + 1 >= size) {
      if (seekBlock(blockLast + 1) == END) {
        return;
      }
      enterBlock();
    }
    nextHigh = afterNextOne(nextHigh);
    document = decode(++index, nextHigh - 1);
  }

  /** Returns the document at an index of the block, given where its one is among the high bits. */
  private long decode(int at, long one) {
    return blockBase
        + (((one - highs - at) << lowBits) | read(lows + (long) at * lowBits, lowBits));
  }

  private void leapTowards(long target) {
    while (blockLast < target && block + LEAP_BLOCKS < blocks) {
      long further = lastOf(block + LEAP_BLOCKS);
      if (further >= target) {
        return;
      }
      block += LEAP_BLOCKS;
      blockLast = further;
    }
  }

  private void enterBlock() {
    long universe = blockLast + 1 - blockBase;
    size = (int) Math.min(BLOCK, holders - block * BLOCK);
    lowBits = PostingsFormat.lowBits(universe, size);
    lows = start + (blocks == 1 ? 0 : read(table + block * rowBits + documentBits, offsetBits));
    highs = lows + (long) size * lowBits;
    nextHigh = highs;
    nextFrequency = highs + PostingsFormat.highBits(universe, size);
    frequenciesPassed = 0;
    index = -1;
    entered = true;
  }

  /** Passes the documents whose high bits are less, each a one among as many zeros as those. */
  private void skipHighs(long high) {
    for (long zerosDue = high - (nextHigh - highs - index - 1); zerosDue > 0; ) {
      long zeros = read(nextHigh, WINDOW) ^ Bits.mask(WINDOW);
      int taken = (int) Math.min(Long.bitCount(zeros), zerosDue);
      int passed = taken < zerosDue ? WINDOW : Bits.select(zeros, taken - 1) + 1;
      nextHigh += passed;
      index += passed - taken;
      zerosDue -= taken;
    }
  }

  private long afterNextOne(long position) {
    for (long at = position; ; at += WINDOW) {
      long word = read(at, WINDOW);
      if (word != 0) {
        return at + Long.numberOfTrailingZeros(word) + 1;
      }
    }
  }

  private long lastOf(long someBlock) {
    return read(table + someBlock * rowBits, documentBits);
  }

  private long read(long position, int width) {
    return Bits.read(bits, position, width);
  }
}
