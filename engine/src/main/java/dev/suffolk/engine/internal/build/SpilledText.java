package dev.suffolk.engine.internal.build;

import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.util.BitSet;

/** Does what {@link Recoder} does, for bytes in a mapped file and a piece at a time. */
final class SpilledText {
  private final IntArray bytes;
  private final Job job;

  SpilledText(Segment bytes, Job job) {
    this.bytes = IntArray.over(bytes, Width.BITS_8);
    this.job = job;
  }

  BitSet bytesInUse() {
    BitSet inUse = new BitSet();
    Paging.forEach(
        bytes,
        0,
        bytes.length(),
        (from, piece) -> {
          inUse.or(Recoder.bytesInUse(piece.segment(), job.workers()));
          job.progress(1, 1);
        });
    return inUse;
  }

  /** Writes the text's array. The bytes have a place for each separator and the terminator. */
  void write(PartWriter out, Alphabet alphabet, IntArray starts) throws IOException {
    out.beginArray(bytes.length(), alphabet.width());
    try (Arena arena = new Arena()) {
      IntArray buffer =
          IntArray.allocate(arena, Math.min(Paging.REACH, bytes.length()), alphabet.width());
      long[] nextStart = {1};
      Paging.forEach(
          bytes,
          0,
          bytes.length(),
          (from, piece) -> {
            IntArray codes = buffer.slice(0, piece.length());
            Recoder.encode(piece.segment(), alphabet, codes, job.workers());
            nextStart[0] = placeSeparators(starts, nextStart[0], from, codes);
            if (from + codes.length() == bytes.length()) {
              codes.set(codes.length() - 1, Symbols.TERMINATOR);
            }
            out.append(codes.segment());
            job.progress(from + codes.length(), bytes.length());
          });
    }
  }

  /** Returns the first of the starts whose separator lies beyond the piece. */
  private static long placeSeparators(IntArray starts, long first, long from, IntArray codes) {
    long next = first;
    for (; next < starts.length() && starts.get(next) <= from + codes.length(); next++) {
      codes.set(starts.get(next) - 1 - from, Symbols.SEPARATOR);
    }
    long end = Math.min(starts.length(), next + 1);
    Paging.release(starts.segment(), first * Long.BYTES, end * Long.BYTES);
    return next;
  }
}
