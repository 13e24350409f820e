package dev.suffolk.engine.internal.build;

import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.util.BitSet;

/** The passes that turn raw bytes into dense codes, each on all workers. */
final class Recoder {
  /** Small enough to stay in the first-level cache, and to be compiled after a few calls. */
  private static final int BLOCK = 1 << 13;

  private static final long GRAIN = 1 << 20;

  private Recoder() {}

  static BitSet bytesInUse(Segment bytes, Workers workers) {
    BitSet inUse = new BitSet(Alphabet.BYTE_VALUES);
    workers.forRanges(
        bytes.size(),
        GRAIN,
        (from, to, worker) -> {
          boolean[] seen = new boolean[Alphabet.BYTE_VALUES];
          byte[] block = new byte[BLOCK];
          for (long offset = from; offset < to; offset += BLOCK) {
            int length = (int) Math.min(BLOCK, to - offset);
            bytes.getBytes(offset, block, 0, length);
            mark(block, length, seen);
          }
          addAll(seen, inUse);
        });
    return inUse;
  }

  /** Writes each byte's code. At 8 bits, {@code codes} may be the same memory as {@code bytes}. */
  static void encode(Segment bytes, Alphabet alphabet, IntArray codes, Workers workers) {
    byte[] narrowCodes = new byte[Alphabet.BYTE_VALUES];
    for (int value = 0; value < narrowCodes.length; value++) {
      narrowCodes[value] = (byte) alphabet.code((byte) value);
    }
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
              widen(block, alphabet, codes.slice(offset, offset + length));
            }
          }
        });
  }

  /** Puts a separator before each start but the first, and the terminator at the end. */
  static void placeMarks(IntArray starts, IntArray codes, Workers workers) {
    workers.forRanges(
        starts.length() - 1,
        BLOCK,
        (from, to, worker) -> {
          for (long document = from; document < to; document++) {
            codes.set(starts.get(document + 1) - 1, Symbols.SEPARATOR);
          }
        });
    codes.set(codes.length() - 1, Symbols.TERMINATOR);
  }

  private static void mark(byte[] block, int length, boolean[] seen) {
    for (int i = 0; i < length; i++) {
      seen[block[i] & 0xFF] = true;
    }
  }

  private static void addAll(boolean[] seen, BitSet inUse) {
    synchronized (inUse) {
      for (int value = 0; value < seen.length; value++) {
        if (seen[value]) {
          inUse.set(value);
        }
      }
    }
  }

  private static void translate(byte[] block, int length, byte[] codes) {
    for (int i = 0; i < length; i++) {
      block[i] = codes[block[i] & 0xFF];
    }
  }

  private static void widen(byte[] block, Alphabet alphabet, IntArray codes) {
    for (int i = 0; i < codes.length(); i++) {
      codes.set(i, alphabet.code(block[i]));
    }
  }
}
