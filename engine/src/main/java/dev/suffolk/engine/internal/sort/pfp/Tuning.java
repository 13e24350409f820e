package dev.suffolk.engine.internal.sort.pfp;

import dev.suffolk.memory.Width;

/**
 * The sizes that set a parse's speed and change no result.
 *
 * @param phraseLength the mean distance between triggers, a power of two from 2
 * @param chunkSymbols how much of the text one task parses
 * @param sliceSuffixes how many suffixes of phrases one task turns into runs
 * @param leastIndexWidth 32 bits, or 64 to take the path of huge texts
 */
public record Tuning(int phraseLength, int chunkSymbols, int sliceSuffixes, Width leastIndexWidth) {
  /** Returns the usual sizes for a mean length of phrases. */
  public static Tuning of(int phraseLength) {
    return new Tuning(phraseLength, 1 << 17, 1 << 14, Width.BITS_32);
  }

  Width indexWidth(long length) {
    return leastIndexWidth == Width.BITS_64 ? Width.BITS_64 : Width.forPositions(length);
  }
}
