package dev.suffolk.engine.internal.sort.induce;

import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;

/** Reads the symbols at many positions together with those before them, in one load for both. */
final class SymbolPairs {
  private final RawArray text;
  private final long address;
  private final int bits;

  /** Takes a text of two symbols at least. */
  SymbolPairs(RawArray text) {
    this.text = text;
    this.address = text.addressOf(0);
    this.bits = text.width().bits();
  }

  /** Position 0 counts as its own predecessor. */
  static long previous(long position) {
    return position + (-position >> 63);
  }

  void gather(long[] positions, int count, long[] symbols, long[] before) {
    stepBack(positions, count, before);

    switch (bits) {
      case Byte.SIZE -> loadBytePairs(before, count);
      case Character.SIZE -> loadCharPairs(before, count);
      case Integer.SIZE -> loadIntPairs(before, count);
      default -> {
        text.gather(positions, count, symbols);
        text.gather(before, count, before);
        return;
      }
    }
    split(positions, count, symbols, before);
  }

  private static void stepBack(long[] positions, int count, long[] target) {
    for (int i = 0; i < count; i++) {
      target[i] = previous(positions[i]);
    }
  }

  private void loadBytePairs(long[] indexes, int count) {
    long base = address;
    for (int i = 0; i < count; i++) {
      indexes[i] = UnsafeApi.getChar(base + indexes[i]);
    }
  }

  private void loadCharPairs(long[] indexes, int count) {
    long base = address;
    for (int i = 0; i < count; i++) {
      indexes[i] = UnsafeApi.getInt(base + 2 * indexes[i]);
    }
  }

  private void loadIntPairs(long[] indexes, int count) {
    long base = address;
    for (int i = 0; i < count; i++) {
      indexes[i] = UnsafeApi.getLong(base + 4 * indexes[i]);
    }
  }

  private void split(long[] positions, int count, long[] symbols, long[] pairs) {
    int shift = bits;
    long mask = ~(-1L << shift);
    for (int i = 0; i < count; i++) {
      long pair = pairs[i];
      long pastStart = -positions[i] >> 63;
      symbols[i] = (pair ^ ((pair ^ pair >>> shift) & pastStart)) & mask;
      pairs[i] = pair & mask;
    }
  }
}
