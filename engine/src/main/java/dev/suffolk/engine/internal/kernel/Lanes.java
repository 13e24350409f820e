package dev.suffolk.engine.internal.kernel;

import dev.suffolk.memory.Width;

/** Treats a 64-bit word as several symbols of one width, the first in the low bits. */
public final class Lanes {
  private final int bits;
  private final long lowest;
  private final long belowHighest;

  public Lanes(Width width) {
    this.bits = width.bits();
    this.lowest = Long.divideUnsigned(-1L, -1L >>> -bits);
    this.belowHighest = ~(lowest << (bits - 1));
  }

  public int perWord() {
    return Long.SIZE / bits;
  }

  /** Returns a word with a symbol in every lane. */
  public long broadcast(long symbol) {
    return symbol * lowest;
  }

  /** Returns the high bit of each lane that is zero. */
  public long zeros(long word) {
    return ~(((word & belowHighest) + belowHighest) | word | belowHighest);
  }

  /** Returns the first lane in which a word has a bit. */
  public int first(long word) {
    return Long.numberOfTrailingZeros(word) >>> Integer.numberOfTrailingZeros(bits);
  }
}
