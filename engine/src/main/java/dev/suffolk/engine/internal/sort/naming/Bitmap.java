package dev.suffolk.engine.internal.sort.naming;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/** Unchecked scratch bits, with a word of zeros after the last. */
final class Bitmap {
  private final RawArray words;

  Bitmap(Arena arena, long bits) {
    this.words = RawArray.allocate(arena, bits / Long.SIZE + 2, Width.BITS_64);
  }

  long word(long index) {
    return words.get(index);
  }

  void setWord(long index, long word) {
    words.set(index, word);
  }

  /** Sets {@code [from, to)}. Threads may set different bits of one word at once. */
  void setRange(long from, long to) {
    for (long bit = from; bit < to; bit = (bit | 63) + 1) {
      long upToEnd = to - (bit & -64) >= Long.SIZE ? -1 : ~(-1L << to);
      UnsafeApi.getAndBitwiseOrLong(null, words.addressOf(bit >>> 6), -1L << bit & upToEnd);
    }
  }
}
