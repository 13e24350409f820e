package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.job.Span;

/**
 * Restores ranges of the text and of the inverse suffix array. The inverse's samples cut the text
 * into <em>stretches</em>, and each is walked from one end, all in lockstep.
 */
public final class TextWalks {
  private static final int LEAST_BLOCK = 1 << 14;

  /** Long stretches get longer blocks, so that there are enough of them for lockstep. */
  private static final int LEAST_LANES = 32;

  private static final int LONGEST_BLOCK_FOR_LANES = 1 << 15;

  /** Takes the symbols and rows of {@code count} positions from {@code first} on. */
  @FunctionalInterface
  public interface Visitor {
    void visit(long first, int count, char[] symbols, long[] rows);
  }

  private final Transform transform;
  private final Samples samples;
  private final long length;
  private final int distance;
  private final int block;
  private final boolean backwards;

  TextWalks(Transform transform, Samples samples, long length) {
    this.transform = transform;
    this.samples = samples;
    this.length = length;
    this.distance = samples.inverseDistance();
    int least = Math.max(LEAST_BLOCK, Math.min(LONGEST_BLOCK_FOR_LANES, LEAST_LANES * distance));
    this.block = (int) Samples.count(least, distance) * distance;
    this.backwards = transform.direction() < 0;
  }

  /** Visits the positions in {@code [from, to)} in order, a block at a time. */
  void visit(long from, long to, Visitor visitor) {
    int most = (int) Math.min(block, to - from);
    char[] symbols = new char[most];
    long[] rows = new long[most];
    for (long first = from, end; first < to; first = end) {
      end = Math.min(to, first - first % distance + block);
      walk(first, end, symbols, rows);
      visitor.visit(first, (int) (end - first), symbols, rows);
    }
  }

  /** Fills some hundreds of arrays with the bytes from their positions on. */
  void extractAll(long[] positions, byte[][] pieces, Alphabet alphabet) {
    new PieceWalks(transform, samples, alphabet, length, pieces).fill(positions);
  }

  /** Visits the whole text on all workers, in blocks that begin and end with stretches. */
  void visitAll(Span span, Visitor visitor) {
    span.forRanges(length, 8L * block, (from, to, worker) -> visit(from, to, visitor));
  }

  private void walk(long from, long to, char[] symbols, long[] rows) {
    long firstStretch = from / distance;
    int lanes = (int) ((to - 1) / distance - firstStretch + 1);
    long[] cursors = new long[lanes];
    long[] crossed = new long[lanes];
    int[] places = new int[lanes];
    int[] stepsLeft = new int[lanes];
    for (int i = 0; i < lanes; i++) {
      long start = (firstStretch + i) * distance;
      long end = Math.min(length, start + distance);
      // The text is a circle, so the last stretch ends at the first sample.
      cursors[i] = backwards ? end % length / distance : firstStretch + i;
      places[i] = (int) ((backwards ? end - 1 : start) - from);
      stepsLeft[i] = (int) (backwards ? end - Math.max(start, from) : Math.min(end, to) - start);
    }
    samples.toRows(cursors, lanes);
    int size = (int) (to - from);
    for (int active = lanes; active > 0; ) {
      if (!backwards) {
        keepRows(cursors, places, active, rows, size);
      }
      transform.step(cursors, crossed, active);
      if (backwards) {
        keepRows(cursors, places, active, rows, size);
      }
      int kept = 0;
      for (int i = 0; i < active; i++) {
        if (places[i] >= 0 && places[i] < size) {
          symbols[places[i]] = (char) crossed[i];
        }
        if (stepsLeft[i] > 1) {
          cursors[kept] = cursors[i];
          places[kept] = places[i] + transform.direction();
          stepsLeft[kept++] = stepsLeft[i] - 1;
        }
      }
      active = kept;
    }
  }

  private static void keepRows(long[] cursors, int[] places, int active, long[] rows, int size) {
    for (int i = 0; i < active; i++) {
      if (places[i] >= 0 && places[i] < size) {
        rows[places[i]] = cursors[i];
      }
    }
  }
}
