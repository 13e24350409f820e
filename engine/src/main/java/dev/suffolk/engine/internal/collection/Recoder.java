package dev.suffolk.engine.internal.collection;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;

/** Turns raw bytes into dense codes, on all workers. */
final class Recoder {
  /** Small enough to stay in the first-level cache, and to be compiled after a few calls. */
  private static final int BLOCK = 1 << 13;

  private static final long GRAIN = 1 << 19;

  private final IntArray starts;
  private final char[] codeOf = new char[Alphabet.BYTE_VALUES];

  /** Takes each document's start, and then the terminator's position. */
  Recoder(Alphabet alphabet, IntArray starts) {
    this.starts = starts;
    for (int value = 0; value < codeOf.length; value++) {
      codeOf[value] = (char) alphabet.code((byte) value);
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
              translate(block, length);
              codes.segment().putBytes(offset, block, 0, length);
            } else {
              widen(block, RawArray.writing(codes.slice(offset, offset + length)));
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

  private void translate(byte[] block, int length) {
    for (int i = 0; i < length; i++) {
      block[i] = (byte) codeOf[block[i] & 0xFF];
    }
  }

  private void widen(byte[] block, RawArray codes) {
    for (int i = 0, length = (int) codes.length(); i < length; i++) {
      codes.set(i, codeOf[block[i] & 0xFF]);
    }
  }
}
