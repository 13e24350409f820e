package dev.suffolk.engine.internal.sparse.fingerprint;

import java.util.UUID;

/**
 * The choices of the sparse algorithms. None changes a right answer.
 *
 * @param seed that of the fingerprints' base, and of the pivots
 * @param primeBits the k of the Mersenne prime 2^k - 1; tests take tiny ones to cause collisions
 * @param alpha how many ways a round of an LCP query divides its range
 * @param directBytes how far comparing bytes beats fingerprints and the verifier's graph; at 0,
 *     tests send the shortest strings to those
 */
public record Tuning(long seed, int primeBits, int alpha, int directBytes) {
  public static final int MOST_ALPHA = 1 << 16;

  private static final int DIRECT_BYTES = 4096;
  private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

  public static Tuning random() {
    return seeded(UUID.randomUUID().getLeastSignificantBits());
  }

  public static Tuning seeded(long seed) {
    return new Tuning(seed, KarpRabin.FULL_BITS, 2, DIRECT_BYTES);
  }

  public Tuning withSeed(long seed) {
    return new Tuning(seed, primeBits, alpha, directBytes);
  }

  public Tuning withAlpha(int alpha) {
    return new Tuning(seed, primeBits, alpha, directBytes);
  }

  /** Returns the choices for another attempt: a new base, and a larger prime if there is one. */
  Tuning retry() {
    return new Tuning(mix(seed), KarpRabin.largerPrimeBits(primeBits), alpha, directBytes);
  }

  /** Returns how far each of {@code count} pairs is compared directly, for O(N + count) in all. */
  public long directLimit(long textLength, long count) {
    return directBytes == 0 ? 0 : directBytes + 4 * (textLength / Math.max(1, count));
  }

  /** Spreads any change of a value over all bits. */
  public static long mix(long value) {
    long spread = (value + 1) * GOLDEN_RATIO;
    spread = (spread ^ (spread >>> 32)) * GOLDEN_RATIO;
    return spread ^ (spread >>> 29);
  }
}
