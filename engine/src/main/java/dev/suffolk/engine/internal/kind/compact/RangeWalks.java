package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.Ranges;
import java.util.Arrays;

/**
 * Starts the {@link SampleWalks} of neighbouring rows together. Copies of one passage stay
 * neighbours from step to step, so the two ends of their range say where all of them go, and which
 * meet samples.
 */
final class RangeWalks {
  /** A range steps both ends for a whole distance between samples, and one row for half of it. */
  private static final int FEWEST_ROWS = 6;

  static final long UNKNOWN = -1;

  private final Transform transform;
  private final Samples samples;
  private final long documents;

  /** By walk: its row, its steps so far, and its {@link #origin}. */
  private final long[] rows;

  private final long[] steps;
  private final long[] origins;

  /** The walks that go together, and those that will in the next step. */
  private Ranges groups = new Ranges(0);

  private Ranges next = new Ranges(0);

  private final long[] ends;
  private final long[] answers;
  private final long[] listed;
  private final int[] owners;

  /** Takes samples in text order, and rows that it will change. */
  RangeWalks(Transform transform, Samples samples, long documents, long[] rows) {
    this.transform = transform;
    this.samples = samples;
    this.documents = documents;
    this.rows = rows;
    this.steps = new long[rows.length];
    this.origins = new long[rows.length];
    this.ends = new long[rows.length];
    this.answers = new long[rows.length];
    this.listed = new long[rows.length];
    this.owners = new int[rows.length];
    Arrays.fill(origins, UNKNOWN);
  }

  /** Tells whether enough of some rows seem to lie in ranges. */
  static boolean suits(long[] rows, int from, int to) {
    int inRanges = 0;
    for (int i = from + FEWEST_ROWS - 1; i < to; i++) {
      inRanges += rows[i] - rows[i - FEWEST_ROWS + 1] == FEWEST_ROWS - 1 ? 1 : 0;
    }
    return inRanges > (to - from) / 8;
  }

  /** Steps until the ranges have come apart, or have passed a sample in each row. */
  void run() {
    group(0, rows.length);
    for (long step = 0; next.size > 0 && step < samples.distance(); step++) {
      Interruption.check();
      Ranges spare = groups;
      groups = next;
      next = spare;
      next.size = 0;
      for (int i = 0; i < groups.size; i++) {
        ends[2 * i] = rows[(int) groups.froms[i]];
        ends[2 * i + 1] = rows[(int) groups.tos[i] - 1];
      }
      collectSamples(step);
      advance(step + 1);
    }
  }

  /**
   * Returns the position at which a walk began, if it has met a sample, or else {@link #UNKNOWN}.
   */
  long origin(int walk) {
    return origins[walk];
  }

  long row(int walk) {
    return rows[walk];
  }

  long steps(int walk) {
    return steps[walk];
  }

  /** Lists the ranges among some walks. The rows of separators are left to end their walks. */
  private void group(int from, int to) {
    for (int first = from, end; first < to; first = end) {
      end = first + 1;
      while (end < to && rows[end] == rows[end - 1] + 1) {
        end++;
      }
      if (end - first >= FEWEST_ROWS && rows[first] > documents) {
        next.add(first, end, 0, 0, 0);
      }
    }
  }

  private void collectSamples(long step) {
    samples.probe(ends, answers, 2 * groups.size);
    int count = 0;
    for (int i = 0; i < groups.size; i++) {
      for (long sample = answers[2 * i] >>> 1; sample < (answers[2 * i + 1] + 1) >>> 1; sample++) {
        listed[count] = sample;
        owners[count++] = i;
      }
    }
    samples.rowsOf(listed, answers, count);
    for (int i = 0; i < count; i++) {
      int walk = (int) (groups.froms[owners[i]] + answers[i] - ends[2 * owners[i]]);
      origins[walk] = samples.position(2 * listed[i]) - transform.direction() * step;
    }
  }

  /**
   * A range moves whole if its ends cross one letter and keep their distance. The others go row by
   * row.
   */
  private void advance(long step) {
    transform.step(ends, answers, 2 * groups.size);
    int apart = 0;
    for (int i = 0; i < groups.size; i++) {
      int from = (int) groups.froms[i];
      int to = (int) groups.tos[i];
      Arrays.fill(steps, from, to, step);
      long first = ends[2 * i];
      if (answers[2 * i] == answers[2 * i + 1]
          && ends[2 * i + 1] - first == to - from - 1
          && first > documents) {
        for (int walk = from; walk < to; walk++) {
          rows[walk] = first + walk - from;
        }
        next.add(from, to, 0, 0, 0);
      } else {
        owners[apart++] = i;
      }
    }
    stepRows(apart);
  }

  private void stepRows(int apart) {
    int count = 0;
    for (int i = 0; i < apart; i++) {
      int from = (int) groups.froms[owners[i]];
      int size = (int) groups.tos[owners[i]] - from;
      System.arraycopy(rows, from, listed, count, size);
      count += size;
    }
    transform.step(listed, answers, count);
    for (int i = 0, done = 0; i < apart; i++) {
      int from = (int) groups.froms[owners[i]];
      int size = (int) groups.tos[owners[i]] - from;
      System.arraycopy(listed, done, rows, from, size);
      group(from, from + size);
      done += size;
    }
  }
}
