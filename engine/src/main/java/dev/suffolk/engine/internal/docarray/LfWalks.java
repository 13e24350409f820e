package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.memory.internal.RawArray;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Backward walks over the stretches of a text, of which each thread advances several in lockstep.
 */
final class LfWalks {
  private static final int STEPS_PER_CALL = 1 << 8;

  /**
   * The LF mapping, in the memory that will hold the suffix array again.
   *
   * @param byPosition whether separators sort by position, so that counting put them in wrong rows
   */
  record Mapping(RawArray array, long separatorRow, long separators, boolean byPosition) {}

  private final Mapping mapping;
  private final RawArray da;
  private final long stretchLength;
  private final long[] rows;
  private final long[] documents;

  /** Keeps the compiler from dropping loads that only warm the cache. */
  long touched;

  /** Takes the row and document at each stretch's end, from the last stretch of the text back. */
  LfWalks(Mapping mapping, RawArray da, long stretchLength, long[] rows, long[] documents) {
    this.mapping = mapping;
    this.da = da;
    this.stretchLength = stretchLength;
    this.rows = rows;
    this.documents = documents;
  }

  /** Walks the stretches in {@code [from, to)}. Threads may do so at once for different ones. */
  void run(int from, int to, @Nullable Span progress) {
    long length = da.length();
    // The stretch at the start of the text may be short, and those past it are empty.
    int whole = (int) Math.min(to, length / stretchLength);
    long rest = whole >= from && whole < to ? length % stretchLength : 0;
    long sum = 0;
    for (long step = 0; step < stretchLength; ) {
      int steps = (int) Math.min(STEPS_PER_CALL, (step < rest ? rest : stretchLength) - step);
      sum += advance(from, step < rest ? whole + 1 : whole, length - 1 - step, steps);
      step += steps;
      if (progress != null) {
        progress.report((double) step / stretchLength);
      }
    }
    touched = sum;
  }

  private long advance(int from, int to, long lastPosition, int steps) {
    long sum = 0;
    for (int step = 0; step < steps; step++) {
      // Load every lane before storing any, so that the cache misses overlap.
      sum += touch(from, to);
      store(from, to, lastPosition - step);
    }
    return sum;
  }

  private int touch(int from, int to) {
    RawArray array = mapping.array;
    int sum = 0;
    for (int lane = from; lane < to; lane++) {
      sum += UnsafeApi.getByte(array.addressOf(rows[lane]));
    }
    return sum;
  }

  private void store(int from, int to, long lastPosition) {
    RawArray array = mapping.array;
    long position = lastPosition - from * stretchLength;
    // Offset so that one signed comparison tests both ends of the separators' rows.
    long first = mapping.separatorRow + Long.MIN_VALUE;
    long count = mapping.separators + Long.MIN_VALUE;
    for (int lane = from; lane < to; lane++, position -= stretchLength) {
      long row = rows[lane];
      long next = array.get(row);
      array.set(row, position);
      da.set(row, documents[lane]);
      rows[lane] = next - first < count ? crossSeparator(lane, next) : next;
    }
  }

  private long crossSeparator(int lane, long countedRow) {
    // The floor matters only for a suffix array that isn't the text's.
    documents[lane] = Math.max(0, documents[lane] - 1);
    return mapping.byPosition ? mapping.separatorRow + documents[lane] : countedRow;
  }
}
