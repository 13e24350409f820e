package dev.suffolk.engine.internal.sort.naming;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.kernel.Lanes;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/**
 * Packs the next few symbols of LMS suffixes into unsigned keys, and follows what suffixes with
 * equal keys have in common.
 *
 * <p>The <em>shape</em> of a shared prefix says whether it covers a whole LMS substring, as it does
 * once it has fallen and risen again. It holds a stage in its two low bits, and the last symbol.
 */
final class PrefixKeys {
  /** The shape of the empty prefix. */
  static final long RISING = 0;

  /** The shape of a prefix that holds a separator: the suffixes sort by position. */
  static final long ENDED = 3;

  private static final long FALLEN = 1;
  private static final long COVERED = 2;
  private static final int STAGE_BITS = 2;
  private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;

  private final RawArray text;
  private final long positionMask;
  private final long lastPosition;
  private final Lanes lanes;

  /** Whether symbols are narrow enough for a word of the text to serve as a key. */
  private final boolean wholeWords;

  private final int symbolBits;
  private final int symbolsPerKey;

  /** Items hold a position within {@code positionMask}, and anything above it. */
  PrefixKeys(Level level, long positionMask) {
    this.text = level.text();
    this.positionMask = positionMask;
    this.lastPosition = level.length() - 1;
    this.lanes = new Lanes(text.width());
    this.wholeWords = text.width().bytes() <= 2;
    this.symbolBits =
        wholeWords
            ? text.width().bits()
            : Long.SIZE - Long.numberOfLeadingZeros(level.alphabetSize() - 1);
    this.symbolsPerKey = Long.SIZE / symbolBits;
  }

  int symbolsPerKey() {
    return symbolsPerKey;
  }

  int keyBits() {
    return symbolsPerKey * symbolBits;
  }

  /**
   * Stores the keys at a depth of {@code items[0, count)}, in an array with room for twice as many.
   * Zeros follow a separator.
   */
  void pack(long[] items, int count, long depth, long[] keys) {
    boolean nearEnd = listPositions(items, count, depth, keys);

    if (text.width() == Width.BITS_32 && symbolsPerKey <= 3 && !nearEnd) {
      loadInts(keys, count);
      packInts(keys, count);
      return;
    }
    if (wholeWords && !nearEnd) {
      loadWords(keys, count);
      wordsToKeys(keys, count);
      return;
    }
    text.gather(keys, count, keys);
    for (int offset = 1; offset < symbolsPerKey; offset++) {
      appendSymbols(items, count, depth + offset, keys);
    }
  }

  /** Keeps positions within the text, and tells whether a word at one might leave it. */
  private boolean listPositions(long[] items, int count, long depth, long[] positions) {
    long pastSafeWords = 0;
    for (int i = 0; i < count; i++) {
      long room = lastPosition - (items[i] & positionMask) - depth;
      positions[i] = lastPosition - (room & ~(room >> 63));
      pastSafeWords |= room - Long.BYTES;
    }
    return pastSafeWords < 0;
  }

  private void loadWords(long[] positions, int count) {
    long base = text.addressOf(0);
    int shift = symbolBits / 16;
    for (int i = 0; i < count; i++) {
      positions[i] = UnsafeApi.getLong(base + (positions[i] << shift));
    }
  }

  /** Stores the two symbols at each position, and from {@code count} on the third. */
  private void loadInts(long[] positions, int count) {
    long base = text.addressOf(0);
    for (int i = 0; i < count; i++) {
      long address = base + Integer.BYTES * positions[i];
      positions[i] = UnsafeApi.getLong(address);
      positions[count + i] = UnsafeApi.getLong(address + Long.BYTES);
    }
  }

  /** Packs two or three symbols. */
  private void packInts(long[] loaded, int count) {
    int bits = symbolBits;
    int thirdBits = (symbolsPerKey - 2) * bits;
    long thirdMask = ~(-1L << thirdBits);
    for (int i = 0; i < count; i++) {
      long first = loaded[i] & 0xFFFF_FFFFL;
      long second = loaded[i] >>> Integer.SIZE & (FIRST_LETTER - 1 - first) >> 63;
      long third = loaded[count + i] & thirdMask & (FIRST_LETTER - 1 - second) >> 63;
      loaded[i] = (first << bits | second) << thirdBits | third;
    }
  }

  private void wordsToKeys(long[] words, int count) {
    long aboveSeparator = ~lanes.broadcast(1);
    int swap = symbolBits - Byte.SIZE;
    for (int i = 0; i < count; i++) {
      long stops = lanes.zeros(words[i] & aboveSeparator);
      long key = Long.reverseBytes(words[i] & (stops ^ (stops - 1)));
      // That also swapped the two bytes of each wider symbol.
      words[i] = (key & EVEN_BYTES) << swap | (key & ~EVEN_BYTES) >>> swap;
    }
  }

  private void appendSymbols(long[] items, int count, long depth, long[] keys) {
    long symbolMask = ~(-1L << symbolBits);
    for (int i = 0; i < count; i++) {
      long goesOn = (FIRST_LETTER - 1 - (keys[i] & symbolMask)) >> 63;
      long position = (items[i] & positionMask) + depth;
      keys[i] = keys[i] << symbolBits | (text.get(position & goesOn) & goesOn);
    }
  }

  /** Returns 1 if a key holds a separator or the terminator, and else 0. */
  long ended(long key) {
    return ((key & ~(-1L << symbolBits)) - FIRST_LETTER) >>> 63;
  }

  /** Returns the shape of a prefix after one more key. */
  long extend(long shape, long key) {
    if (ended(key) != 0) {
      return ENDED;
    }
    long longer = shape;
    for (int shift = keyBits() - symbolBits; shift >= 0; shift -= symbolBits) {
      longer = append(longer, key >>> shift & ~(-1L << symbolBits));
    }
    return longer;
  }

  static boolean coversSubstring(long shape) {
    return (shape & ENDED) == COVERED;
  }

  /** Tells the same of an item's prefix up to the end of a stretch that has only letters. */
  boolean coversSubstring(long item, Stretch stretch) {
    long shape = stretch.shapeBefore;
    for (long depth = stretch.from; depth < stretch.to && !coversSubstring(shape); depth++) {
      shape = append(shape, text.get((item & positionMask) + depth));
    }
    return coversSubstring(shape);
  }

  private static long append(long shape, long symbol) {
    long stage = shape & ENDED;
    long previous = shape >>> STAGE_BITS;
    long fall = (symbol - previous) >>> 63;
    long rise = (previous - symbol) >>> 63;
    return symbol << STAGE_BITS | (stage + ((fall & (stage - FALLEN) >>> 63) | (rise & stage)));
  }

  /** A range of depths, and the shape of the prefix before it. */
  record Stretch(long from, long to, long shapeBefore) {}
}
