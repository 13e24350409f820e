package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.spi.RowLocator;
import java.util.Arrays;

/**
 * Finds the positions of rows by stepping from each until it meets a sample or a document's end.
 *
 * <p>Walks advance in lockstep, so that their cache misses overlap. A damaged step may go round in
 * a circle with no sample on it, which Brent's method finds within three times its length.
 */
public final class SampleWalks implements RowLocator {
  /** Walks end at an even pace, so a batch is half full on average. */
  private static final int LANES = 1024;

  /** Fewer walks don't repay the passes that a batch makes. */
  private static final int FEWEST_IN_LOCKSTEP = 3;

  private final Transform transform;
  private final Samples samples;
  private final Boundaries boundaries;
  private final long documents;
  private final long symbols;

  public SampleWalks(Transform transform, Samples samples, Catalog catalog) {
    this.transform = transform;
    this.samples = samples;
    this.boundaries = catalog.boundaries();
    this.documents = catalog.documents();
    this.symbols = catalog.symbols();
  }

  @Override
  public void locate(long[] rows, int from, int to) {
    if (!samples.inTextOrder() || !RangeWalks.suits(rows, from, to)) {
      locateWithin(Long.MAX_VALUE, rows, from, to);
      return;
    }
    for (int first = from; first < to; first += LANES) {
      locateRanges(rows, first, Math.min(LANES, to - first));
    }
  }

  /** Does the same, but leaves the complement of each row that needs more than some steps. */
  public void locateWithin(long mostSteps, long[] rows, int from, int to) {
    if (to - from < FEWEST_IN_LOCKSTEP) {
      for (int i = from; i < to; i++) {
        rows[i] = walkAlone(rows[i], rows[i], 0, mostSteps);
      }
      return;
    }
    Batch batch = new Batch(Math.min(LANES, to - from), rows);
    for (int first = from; first < to; first += LANES) {
      batch.run(first, Math.min(LANES, to - first), mostSteps);
    }
  }

  private void locateRanges(long[] rows, int first, int count) {
    RangeWalks walks =
        new RangeWalks(
            transform, samples, documents, Arrays.copyOfRange(rows, first, first + count));
    walks.run();
    long[] rest = new long[count];
    int left = 0;
    for (int i = 0; i < count; i++) {
      rest[left] = walks.row(i);
      left += walks.origin(i) == RangeWalks.UNKNOWN ? 1 : 0;
    }
    locateWithin(Long.MAX_VALUE, rest, 0, left);
    for (int i = 0, next = 0; i < count; i++) {
      long origin = walks.origin(i);
      rows[first + i] =
          origin != RangeWalks.UNKNOWN ? origin : before(rest[next++], walks.steps(i));
    }
  }

  /** Finishes a walk that has taken some steps, and returns the position at which it began. */
  private long walkAlone(long origin, long start, long taken, long mostSteps) {
    long[] scratch = new long[2];
    long row = start;
    long seen = -1;
    for (long steps = taken; row != seen; steps++) {
      Interruption.check();
      if (steps > mostSteps) {
        return ~origin;
      }
      if (row <= documents) {
        return before(endOf(row), steps);
      }
      long probe = samples.probe(row);
      if (Samples.isHit(probe)) {
        return before(samples.position(probe), steps);
      }
      seen = isPowerOfTwo(steps) ? row : seen;
      row = transform.step(row, scratch);
    }
    throw endless();
  }

  /** Returns the position of the terminator or a separator, which are in the first rows. */
  private long endOf(long row) {
    return row == 0 ? symbols - 1 : boundaries.start(row) - 1;
  }

  private long before(long position, long steps) {
    long start = position - transform.direction() * steps;
    // LF leads from position 0, which only text order always samples, round to the terminator.
    return start < symbols ? start : start - symbols;
  }

  private RuntimeException endless() {
    return transform.part().corrupt("a walk through it meets no sample");
  }

  private static boolean isPowerOfTwo(long steps) {
    return (steps & (steps - 1)) == 0;
  }

  private final class Batch {
    private final long[] answers;
    private final long[] rows;
    private final long[] probes;
    private final int[] owners;
    private final long[] endedRows;
    private final long[] endedProbes;
    private final int[] endedOwners;

    Batch(int lanes, long[] answers) {
      this.answers = answers;
      this.rows = new long[lanes];
      this.probes = new long[lanes];
      this.owners = new int[lanes];
      this.endedRows = new long[lanes];
      this.endedProbes = new long[lanes];
      this.endedOwners = new int[lanes];
    }

    void run(int first, int count, long mostSteps) {
      for (int i = 0; i < count; i++) {
        rows[i] = answers[first + i];
        owners[i] = first + i;
      }
      int active = count;
      long steps = 0;
      long seenRow = -1;
      int seenOwner = -1;
      for (; active >= FEWEST_IN_LOCKSTEP && steps <= mostSteps; steps++) {
        Interruption.check();
        // Watching the first lane is enough: an endless walk comes first in the end.
        if (rows[0] == seenRow && owners[0] == seenOwner) {
          throw endless();
        }
        if (isPowerOfTwo(steps)) {
          seenRow = rows[0];
          seenOwner = owners[0];
        }
        samples.probe(rows, probes, active);
        active = retire(active, steps);
        transform.step(rows, probes, active);
      }
      for (int i = 0; i < active; i++) {
        answers[owners[i]] = walkAlone(answers[owners[i]], rows[i], steps, mostSteps);
      }
    }

    /** Answers the walks that have arrived, and returns how many are left. */
    private int retire(int active, long steps) {
      int kept = 0;
      for (int i = 0; i < active; i++) {
        long row = rows[i];
        long probe = probes[i];
        int owner = owners[i];
        // Each lane is stored on both sides, since a branch here would mispredict.
        endedRows[i - kept] = row;
        endedProbes[i - kept] = probe;
        endedOwners[i - kept] = owner;
        rows[kept] = row;
        owners[kept] = owner;
        kept += (int) (~probe & ((documents - row) >>> 63));
      }
      for (int i = 0; i < active - kept; i++) {
        long probe = endedProbes[i];
        long position = Samples.isHit(probe) ? samples.position(probe) : endOf(endedRows[i]);
        answers[endedOwners[i]] = before(position, steps);
      }
      return kept;
    }
  }
}
