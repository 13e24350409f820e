package dev.suffolk.engine.internal.sort;

import static dev.suffolk.engine.internal.Symbols.FIRST_LETTER;

import dev.suffolk.memory.internal.RawArray;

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

  private final RawArray text;
  private final long positionMask;
  private final long lastPosition;
  private final int symbolBits;
  private final int symbolsPerKey;

  /** Items hold a position within {@code positionMask}, and anything above it. */
  PrefixKeys(Level level, long positionMask) {
    this.text = level.text();
    this.positionMask = positionMask;
    this.lastPosition = level.length() - 1;
    this.symbolBits = Long.SIZE - Long.numberOfLeadingZeros(level.alphabetSize() - 1);
    this.symbolsPerKey = Math.min(Long.BYTES, Long.SIZE / symbolBits);
  }

  int symbolsPerKey() {
    return symbolsPerKey;
  }

  int keyBits() {
    return symbolsPerKey * symbolBits;
  }

  /** Stores the keys at a depth of {@code items[0, count)}. Zeros follow a separator. */
  void pack(long[] items, int count, long depth, long[] keys) {
    // The first symbols come in a loop of their own, in which many cache misses overlap.
    for (int i = 0; i < count; i++) {
      keys[i] = text.get((items[i] & positionMask) + depth);
    }
    for (int offset = 1; offset < symbolsPerKey; offset++) {
      appendSymbol(items, count, depth + offset, keys);
    }
  }

  private void appendSymbol(long[] items, int count, long depth, long[] keys) {
    long symbolMask = ~(-1L << symbolBits);
    for (int i = 0; i < count; i++) {
      long goesOn = (FIRST_LETTER - 1 - (keys[i] & symbolMask)) >> 63;
      long symbol = text.get(Math.min(lastPosition, (items[i] & positionMask) + depth));
      keys[i] = keys[i] << symbolBits | symbol & goesOn;
    }
  }

  /** Returns the shape of a prefix after one more key. */
  long extend(long shape, long key) {
    long symbolMask = ~(-1L << symbolBits);
    if ((key & symbolMask) < FIRST_LETTER) {
      return ENDED;
    }
    long stage = shape & ENDED;
    long previous = shape >>> STAGE_BITS;
    for (int shift = keyBits() - symbolBits; shift >= 0; shift -= symbolBits) {
      long symbol = key >>> shift & symbolMask;
      long fall = (symbol - previous) >>> 63;
      long rise = (previous - symbol) >>> 63;
      stage += (fall & (stage - FALLEN) >>> 63) | (rise & stage);
      previous = symbol;
    }
    return previous << STAGE_BITS | stage;
  }

  static boolean coversSubstring(long shape) {
    return (shape & ENDED) == COVERED;
  }
}
