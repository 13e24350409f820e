package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.memory.Segment;

/** Bits that a builder reads once, front to back, and whose memory it gives back as it goes. */
public final class Staged {
  /** A huge page, so that releasing doesn't split one. */
  private static final long STEP_BYTES = 2L << 20;

  public final Segment bits;
  private long released;

  public Staged(Segment bits) {
    this.bits = bits;
  }

  /** Declares that no bit before a position will be read again. */
  public void releaseBefore(long position) {
    while ((position >>> 3) - released >= STEP_BYTES) {
      bits.slice(released, released + STEP_BYTES).release();
      released += STEP_BYTES;
    }
  }

  /** Appends the first {@code length} bits to a vector, and returns their number of ones. */
  public long moveTo(BitVectorBuilder vector, long length) {
    long ones = 0;
    for (long at = 0; at < length; at += Long.SIZE) {
      long word = bits.getLong(at >>> 3);
      vector.appendBits(word, (int) Math.min(Long.SIZE, length - at));
      ones += Long.bitCount(word);
      releaseBefore(at);
    }
    releaseAll();
    return ones;
  }

  public void releaseAll() {
    bits.slice(released, bits.size()).release();
    released = bits.size();
  }
}
