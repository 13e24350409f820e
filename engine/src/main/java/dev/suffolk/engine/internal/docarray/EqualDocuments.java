package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.kernel.Gather;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/** Finds documents by division, where all have one length, as a sequencer's reads often do. */
final class EqualDocuments implements DocumentLookup {

  /** Just above 2^63 divided by the length of a document with its separator. */
  private final long reciprocal;

  private EqualDocuments(long stride) {
    this.reciprocal = Long.MAX_VALUE / stride + 1;
  }

  /** Returns null if the lengths differ, or if they are too great to divide by in this way. */
  static @Nullable EqualDocuments of(Separators separators, long textLength) {
    long stride = separators.count() == 0 ? 0 : (textLength - 1) / separators.count();
    if (stride < 2
        || stride * separators.count() != textLength - 1
        || stride > Long.MAX_VALUE / textLength) {
      return null;
    }
    for (long number = 0, previous = -1;
        number < separators.count();
        number++, previous += stride) {
      if (separators.position(number, previous) != previous + stride) {
        return null;
      }
    }
    return new EqualDocuments(stride);
  }

  @Override
  public void fill(RawArray positions, long first, RawArray out, long from, long to) {
    long[] block = new long[Gather.BLOCK];
    for (long row = from; row < to; row += block.length) {
      int count = (int) Math.min(block.length, to - row);
      positions.read(first + row, count, block);

      divide(block, count);
      out.write(row, count, block);
    }
  }

  private void divide(long[] positions, int count) {
    for (int i = 0; i < count; i++) {
      positions[i] = Math.multiplyHigh(2 * positions[i], reciprocal);
    }
  }
}
