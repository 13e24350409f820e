package dev.suffolk.io.internal.input.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Tests on eight bytes at once. A test returns marks: the top bit of each byte that passes. Only
 * the first mark is exact, since a borrow can mark the bytes after it.
 */
public final class ByteLanes {
  /** Bytes that an array needs past its data, so that a word can start at its end. */
  public static final int SLACK = Long.BYTES;

  private static final long ONES = 0x0101_0101_0101_0101L;
  private static final long TOPS = ONES << 7;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteLanes() {}

  public static long get(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  public static void put(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }

  /** Returns the index of the first marked byte. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  public static long equalTo(long word, char value) {
    return below(word ^ (value * ONES), 1);
  }

  /** Marks the bytes less than a bound, which is at most 128. */
  public static long below(long word, int bound) {
    return (word - bound * ONES) & ~word & TOPS;
  }

  static long notAscii(long word) {
    return word & TOPS;
  }

  /** Marks the bytes that aren't ASCII letters. */
  public static long notLetters(long word) {
    long lower = word | (0x20 * ONES);
    long fromA = lower + (0x80 - 'a') * ONES;
    long pastZ = lower + (0x7F - 'z') * ONES;
    return (word | ~fromA | pastZ) & TOPS;
  }

  /** Folds ASCII letters to upper case, and leaves all other bytes. */
  public static void toUpperCase(byte[] bytes, int from, int to) {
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
