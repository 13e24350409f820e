package dev.suffolk.engine.internal.sparse.fingerprint;

import dev.suffolk.engine.internal.sparse.text.Text;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Karp-Rabin fingerprints: a string's symbols are the digits of a number in a random base, modulo a
 * prime p. So {@code of(uv) = of(u) * base^|v| + of(v)}.
 *
 * <p>Two different strings of at most n bytes collide for fewer than n of the p bases.
 */
public final class KarpRabin {
  public static final int FULL_BITS = 61;

  private static final long FULL_PRIME = (1L << FULL_BITS) - 1;
  private static final int[] MERSENNE_BITS = {2, 3, 5, 7, 13, 17, 19, 31, FULL_BITS};
  private static final int BYTE_VALUES = 256;

  private final long prime;
  private final long base;
  private final long wordPower;

  /** What each value adds to a word's fingerprint, at each of its eight places. */
  private final long[] terms = new long[Long.BYTES * BYTE_VALUES];

  public KarpRabin(Tuning tuning) {
    this.prime = (1L << tuning.primeBits()) - 1;
    this.base = new SplittableRandom(tuning.seed()).nextLong(1, prime);
    long weight = 1;
    for (int place = Long.BYTES - 1; place >= 0; place--) {
      for (int value = 0; value < BYTE_VALUES; value++) {
        terms[place * BYTE_VALUES + value] = times(weight, value + 1);
      }
      weight = times(weight, base);
    }
    this.wordPower = weight;
  }

  static int largerPrimeBits(int bits) {
    return IntStream.of(MERSENNE_BITS).filter(next -> next > bits).findFirst().orElse(bits);
  }

  /** Returns the fingerprint of a string with one more byte. */
  public long append(long fingerprint, int value) {
    return plus(times(fingerprint, base), terms[(Long.BYTES - 1) * BYTE_VALUES + value]);
  }

  /** Returns the fingerprint of a string followed by the text in {@code [from, to)}. */
  long append(long fingerprint, Text text, long from, long to) {
    long result = fingerprint;
    long position = from;
    for (; position + Long.BYTES <= to; position += Long.BYTES) {
      result = plus(times(result, wordPower), ofWord(text.wordAt(position)));
    }
    for (; position < to; position++) {
      result = append(result, text.byteAt(position));
    }
    return result;
  }

  public long basePower(long exponent) {
    long result = 1;
    long square = base;
    for (long rest = exponent; rest > 0; rest >>>= 1) {
      result = (rest & 1) == 0 ? result : times(result, square);
      square = times(square, square);
    }
    return result;
  }

  public long plus(long left, long right) {
    return lifted(left + right - prime);
  }

  public long minus(long left, long right) {
    return lifted(left - right);
  }

  public long times(long left, long right) {
    long low = left * right;
    if (prime != FULL_PRIME) {
      return low % prime;
    }
    // 2^61 is 1 modulo the prime, so the product's two halves just add.
    long high = (Math.multiplyHigh(left, right) << (Long.SIZE - FULL_BITS)) | (low >>> FULL_BITS);
    return plus(low & FULL_PRIME, high);
  }

  /** Eight terms below 2^61 add up within 64 unsigned bits, so one reduction serves them all. */
  private long ofWord(long word) {
    long sum = 0;
    for (int place = 0; place < Long.BYTES; place++) {
      sum += terms[place * BYTE_VALUES + ((int) (word >>> (place * Byte.SIZE)) & 0xFF)];
    }
    return prime == FULL_PRIME ? plus(sum & FULL_PRIME, sum >>> FULL_BITS) : sum % prime;
  }

  private long lifted(long maybeNegative) {
    return maybeNegative + ((maybeNegative >> (Long.SIZE - 1)) & prime);
  }
}
