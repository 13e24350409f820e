package dev.suffolk.io.internal.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Tests on eight bytes at once. A test returns marks: the top bit of each byte that passes. Only
 * the first mark is exact, since a borrow can mark the bytes after it.
 */
final class Words {
  /** Bytes that an array needs past its data, so that a word can start at its end. */
  static final int SLACK = Long.BYTES;

  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long TOPS = ONES << 7;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  static long get(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  static void put(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }

  /** Returns the index of the first marked byte. */
  static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  static long equalTo(long word, char value) {
    return below(word ^ (value * ONES), 1);
  }

  /** Marks the bytes less than a bound, which is at most 128. */
  static long below(long word, int bound) {
    return (word - bound * ONES) & ~word & TOPS;
  }

  static long notAscii(long word) {
    return word & TOPS;
  }

  /** Marks the bytes outside 0x40 to 0x7F, the block that holds the letters. */
  static long outsideLetterBlock(long word) {
    return (word | (~word << 1)) & TOPS;
  }

  /** Folds ASCII letters to upper case, and leaves all other bytes. */
  static void toUpperCase(byte[] bytes, int from, int to) {
    int i = from;
    for (; i < to - 7; i += Long.BYTES) {
      put(bytes, i, toUpperCase(get(bytes, i)));
    }
    for (; i < to; i++) {
      bytes[i] = (byte) toUpperCase(bytes[i] & 0xFF);
    }
  }

  private static long toUpperCase(long word) {
    long low = word & ~TOPS;
    long fromA = low + (0x80 - 'a') * ONES;
    long pastZ = low + (0x7F - 'z') * ONES;
    return word ^ ((fromA & ~pastZ & ~word & TOPS) >>> 2);
  }
}
