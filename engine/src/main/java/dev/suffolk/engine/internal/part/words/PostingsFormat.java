package dev.suffolk.engine.internal.part.words;

import dev.suffolk.succinct.PackedArray;

/**
 * What the writer and the reader of a word's list agree on.
 *
 * <p>A list is cut into blocks. Each holds its documents in Elias-Fano form, counted from the end
 * of the block before, and their frequencies in unary. A list of several blocks ends in a table
 * with each block's last document, offset and <em>damping</em>: the least {@code norm / frequency}
 * in it. A word adds at most {@code weight / (1 + damping)} to the score of a document there.
 */
final class PostingsFormat {
  static final int BLOCK = 128;
  static final int DAMPING_BITS = 16;
  static final int OFFSET_WIDTH_BITS = 6;

  private PostingsFormat() {}

  /** Returns how many low bits of each document are stored as they are. */
  static int lowBits(long universe, long count) {
    return PackedArray.widthFor((universe / count) | 1) - 1;
  }

  /** Returns the size of the unary code of the other bits. */
  static long highBits(long universe, long count) {
    return count + ((universe - 1) >>> lowBits(universe, count));
  }

  /** Returns the upper half of a float that is less, so that bounds stay bounds. */
  static long encodeDamping(double damping) {
    long bits = Float.floatToRawIntBits(Math.nextDown((float) damping));
    return bits >>> DAMPING_BITS;
  }

  static double decodeDamping(long code) {
    return Float.intBitsToFloat((int) code << DAMPING_BITS);
  }
}
