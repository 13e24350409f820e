package dev.suffolk.engine.internal.collection;

import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;

/** The catalog's arrays, which grow at 64 bits and are stored as narrow as they can be. */
final class StoredArrays {
  private static final int PIECE_ENTRIES = 1 << 13;

  private StoredArrays() {}

  /** Writes an array whose last entry is its largest. */
  static void writeRising(PartWriter out, IntArray values) throws IOException {
    write(out, values, Width.holding(values.get(values.length() - 1)));
  }

  static void write(PartWriter out, IntArray values, Width width) throws IOException {
    out.beginArray(values.length(), width);
    try (Arena arena = new Arena()) {
      IntArray piece = IntArray.allocate(arena, PIECE_ENTRIES, width);
      for (long from = 0; from < values.length(); from += PIECE_ENTRIES) {
        long count = Math.min(PIECE_ENTRIES, values.length() - from);
        for (int i = 0; i < count; i++) {
          piece.set(i, values.get(from + i));
        }
        out.append(piece.slice(0, count).segment());
      }
    }
  }

  /** Returns the last index below {@code length} whose entry is at most a value, or else 0. */
  static long lastAtMost(IntArray rising, long length, long value) {
    long low = 0;
    for (long left = length; left > 1; left -= left >>> 1) {
      long middle = low + (left >>> 1);
      low = rising.get(middle) <= value ? middle : low;
    }
    return low;
  }

  /** Tells whether each entry is at least {@code step} above the one before it. */
  static boolean rises(IntArray values, int step) {
    for (long i = 1; i < values.length(); i++) {
      if (values.get(i) < 0 || values.get(i) - values.get(i - 1) < step) {
        return false;
      }
    }
    return true;
  }
}
