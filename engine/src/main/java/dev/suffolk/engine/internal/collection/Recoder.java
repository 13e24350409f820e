package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;

/** Turns raw bytes into dense codes, on all workers. */
final class Recoder {
  /** Small enough to stay in the first-level cache, and to be compiled after a few calls. */
  private static final int BLOCK = 1 << 13;

  private static final long GRAIN = 1 << 19;

  private final Alphabet alphabet;
  private final IntArray starts;
  private final byte[] narrowCodes = new byte[Alphabet.BYTE_VALUES];

  /** Takes each document's start, and then the terminator's position. */
  Recoder(Alphabet alphabet, IntArray starts) {
    this.alphabet = alphabet;
    this.starts = starts;
    for (int value = 0; value < narrowCodes.length; value++) {
      narrowCodes[value] = (byte) alphabet.code((byte) value);
    }
  }

  /** Encodes the text from a position on. At 8 bits, the codes may be the bytes' own memory. */
  void encode(long position, Segment bytes, IntArray codes, Workers workers) {
    workers.forRanges(
        bytes.size(),
        GRAIN,
        (from, to, worker) -> {
          byte[] block = new byte[BLOCK];
          for (long offset = from; offset < to; offset += BLOCK) {
            int length = (int) Math.min(BLOCK, to - offset);
            bytes.getBytes(offset, block, 0, length);
            if (codes.width() == Width.BITS_8) {
              translate(block, length, narrowCodes);
              codes.segment().putBytes(offset, block, 0, length);
            } else {
              widen(block, codes.slice(offset, offset + length));
            }
          }
          placeMarks(position + from, codes.slice(from, to));
        });
  }

  private void placeMarks(long position, IntArray codes) {
    long end = position + codes.length();
    long next = StoredArrays.lastAtMost(starts, starts.length(), position) + 1;
    for (; next < starts.length() && starts.get(next) <= end; next++) {
      codes.set(starts.get(next) - 1 - position, Symbols.SEPARATOR);
    }
    if (end > starts.get(starts.length() - 1)) {
      codes.set(codes.length() - 1, Symbols.TERMINATOR);
    }
  }

  private static void translate(byte[] block, int length, byte[] codes) {
    for (int i = 0; i < length; i++) {
      block[i] = codes[block[i] & 0xFF];
    }
  }

  private void widen(byte[] block, IntArray codes) {
    for (int i = 0; i < codes.length(); i++) {
      codes.set(i, alphabet.code(block[i]));
    }
  }
}
