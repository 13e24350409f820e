package dev.suffolk.engine.internal.docarray;

import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/** One thread's backward walks over neighbouring stretches of the text, advanced in lockstep. */
final class LfWalks {
  private static final int STEPS_PER_CALL = 1 << 10;

  /**
   * The LF mapping, in the memory that will hold the suffix array again.
   *
   * @param byPosition whether separators sort by position, so that counting put them in wrong rows
   */
  record Mapping(RawArray array, long separatorRow, long separators, boolean byPosition) {}

  private final Mapping mapping;
  private final RawArray da;
  private final long[] rows;
  private final long[] nextRows;
  private final long[] documents;
  private int lanes;
  private long firstEnd;
  private long stretchLength;

  /** Keeps the compiler from dropping loads that only warm the cache. */
  long touched;

  LfWalks(Mapping mapping, RawArray da, int capacity) {
    this.mapping = mapping;
    this.da = da;
    this.rows = new long[capacity];
    this.nextRows = new long[capacity];
    this.documents = new long[capacity];
  }

  /** Adds the stretch before the one added last. It ends at {@code end}, if that is in the text. */
  void add(long lastRow, long lastDocument, long end, long length) {
    if (end > 0) {
      firstEnd = lanes == 0 ? end : firstEnd;
      stretchLength = length;
      rows[lanes] = lastRow;
      documents[lanes++] = lastDocument;
    }
  }

  void run(@Nullable Span progress) {
    // Only the stretch at the start of the text can be short.
    long shortest = Math.min(stretchLength, firstEnd - (lanes - 1) * stretchLength);
    for (long step = 0; step < stretchLength; ) {
      boolean all = step < shortest;
      int steps = (int) Math.min(STEPS_PER_CALL, (all ? shortest : stretchLength) - step);
      advance(all ? lanes : lanes - 1, firstEnd - 1 - step, steps);
      step += steps;
      if (progress != null) {
        progress.report((double) step / stretchLength);
      }
    }
  }

  private void advance(int count, long firstPosition, int steps) {
    for (int step = 0; step < steps; step++) {
      // Load every lane before storing any, so that the cache misses overlap.
      load(count);
      store(count, firstPosition - step);
    }
  }

  private void load(int count) {
    RawArray array = mapping.array;
    long sum = 0;
    for (int lane = 0; lane < count; lane++) {
      nextRows[lane] = array.get(rows[lane]);
      sum += da.get(rows[lane]);
    }
    touched = sum;
  }

  private void store(int count, long firstPosition) {
    RawArray array = mapping.array;
    for (int lane = 0; lane < count; lane++) {
      array.set(rows[lane], firstPosition - lane * stretchLength);
      da.set(rows[lane], documents[lane]);
      long next = nextRows[lane];
      long separator = next - mapping.separatorRow;
      boolean crosses = ((mapping.separators - 1 - separator) | separator) >= 0;
      rows[lane] = crosses ? crossSeparator(lane, next) : next;
    }
  }

  private long crossSeparator(int lane, long countedRow) {
    // The floor matters only for a suffix array that isn't the text's.
    documents[lane] = Math.max(0, documents[lane] - 1);
    return mapping.byPosition ? mapping.separatorRow + documents[lane] : countedRow;
  }
}
