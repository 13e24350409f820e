package dev.suffolk.engine.internal.sparse;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import java.util.Random;

/** Texts from random to as repetitive as can be, and their answers by brute force. */
public enum HardTexts {
  RANDOM,
  ALL_BYTES,
  EQUAL,
  PERIODIC,
  FIBONACCI,
  /** Copies of one random block, which overlap in lock step and have no short period. */
  COPIES;

  /** Returns a text, of which up to {@code flaws} bytes break the pattern. */
  public byte[] make(int length, int flaws, Random random) {
    byte[] text = new byte[length];
    int letters = this == ALL_BYTES ? 256 : 2 + random.nextInt(3);
    int first = random.nextBoolean() ? 0 : 'a';
    int period =
        switch (this) {
          case EQUAL -> 1;
          case PERIODIC -> 2 + random.nextInt(9);
          case COPIES -> 1 + length / (4 + random.nextInt(5));
          default -> length;
        };
    for (int i = 0; i < length; i++) {
      int letter = this == FIBONACCI ? fibonacci(i) : random.nextInt(letters);
      text[i] = i < period ? (byte) (first + letter) : text[i - period];
    }
    for (int flaw = 0; flaw < flaws && length > 0; flaw++) {
      text[random.nextInt(length)] ^= 1;
    }
    return text;
  }

  public static int shared(byte[] text, long left, long right) {
    int differs = Arrays.mismatch(text, (int) left, text.length, text, (int) right, text.length);
    return differs < 0 ? text.length - (int) left : differs;
  }

  public static long[] sorted(byte[] text, long[] positions) {
    return Arrays.stream(positions)
        .distinct()
        .mapToObj(Math::toIntExact)
        .sorted((a, b) -> Arrays.compareUnsigned(text, a, text.length, text, b, text.length))
        .mapToLong(Integer::longValue)
        .toArray();
  }

  public static long[] lcp(byte[] text, long[] sa) {
    long[] lcp = new long[sa.length];
    Arrays.setAll(lcp, row -> row == 0 ? 0 : shared(text, sa[row - 1], sa[row]));
    return lcp;
  }

  public static Segment offHeap(Arena arena, byte[] text) {
    Segment bytes = arena.allocate(text.length);
    bytes.putBytes(0, text, 0, text.length);
    return bytes;
  }

  private static int fibonacci(int index) {
    double ratio = (1 + Math.sqrt(5)) / 2;
    return (int) (2 + Math.floor((index + 1) * ratio) - Math.floor((index + 2) * ratio));
  }
}
