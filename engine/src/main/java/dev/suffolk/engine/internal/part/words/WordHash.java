package dev.suffolk.engine.internal.part.words;

/** The hash that places a word in the stored table: FNV-1a of 64 bits, spread by one product. */
final class WordHash {
  static final long EMPTY = 0xCBF2_9CE4_8422_2325L;

  private static final long PRIME = 0x100_0000_01B3L;
  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

  private WordHash() {}

  static long extend(long hash, byte next) {
    return (hash ^ (next & 0xFF)) * PRIME;
  }

  /** Returns where the probing starts, among slots whose number is a power of two from 2. */
  static long firstSlot(long hash, long slots) {
    return (hash * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(slots - 1);
  }
}
