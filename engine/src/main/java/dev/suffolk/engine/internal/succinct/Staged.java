package dev.suffolk.engine.internal.succinct;

import dev.suffolk.memory.Segment;

/** Bits that a builder reads once, front to back, and whose memory it gives back as it goes. */
final class Staged {
  /** A huge page, so that releasing doesn't split one. */
  private static final long STEP_BYTES = 2L << 20;

  final Segment bits;
  private long released;

  Staged(Segment bits) {
    this.bits = bits;
  }

  /** Declares that no bit before a position will be read again. */
  void releaseBefore(long position) {
    while ((position >>> 3) - released >= STEP_BYTES) {
      bits.slice(released, released + STEP_BYTES).release();
      released += STEP_BYTES;
    }
  }

  void releaseAll() {
    bits.slice(released, bits.size()).release();
    released = bits.size();
  }
}
