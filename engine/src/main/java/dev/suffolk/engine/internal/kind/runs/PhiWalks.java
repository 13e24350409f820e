package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.kind.compact.SampleWalks;
import dev.suffolk.engine.internal.kind.compact.Samples;
import dev.suffolk.engine.internal.spi.RowLocator;

/**
 * Locates rows, where neighbours follow one another by {@link Phi}.
 *
 * <p>Consecutive rows form a <em>chain</em>, which is climbed from an <em>anchor</em>: a row at or
 * below its last whose position a short walk finds. Chains climb in lockstep. One that Phi fails
 * waits until half of them do, and then they walk together.
 */
final class PhiWalks implements RowLocator {
  private static final int LANES = 256;

  /** Where runs are shorter than this on average, Phi fails for most rows. */
  private static final int SHORTEST_RUNS_FOR_PHI = 4;

  private final RunLengthBwt bwt;
  private final Samples samples;
  private final SampleWalks walks;
  private final Phi phi;
  private final int distance;
  private final boolean walksFirst;

  PhiWalks(RunsTransform transform, Samples samples, SampleWalks walks, Phi phi, int distance) {
    this.bwt = transform.bwt();
    this.samples = samples;
    this.walks = walks;
    this.phi = phi;
    this.distance = distance;
    this.walksFirst = transform.buckets().rows() / bwt.runs() < SHORTEST_RUNS_FOR_PHI;
  }

  /** A chain is hundreds of rows, and dozens must climb together. */
  @Override
  public int bestBatch() {
    return walksFirst ? walks.bestBatch() : 1 << 15;
  }

  @Override
  public void locate(long[] rows, int from, int to) {
    // From here on, an entry that is still a row is its complement.
    if (walksFirst) {
      walks.locateWithin(distance, rows, from, to);
    } else {
      for (int i = from; i < to; i++) {
        rows[i] = ~rows[i];
      }
    }
    Climb climb = new Climb(Math.min(LANES, to - from), rows);
    for (int first = from, end; first < to; first = end) {
      end = first + 1;
      if (rows[first] < 0) {
        while (end < to && rows[end] == rows[end - 1] - 1) {
          end++;
        }
        climb.add(first, end - 1);
      }
    }
    climb.run();
  }

  /**
   * A batch of chains. An <em>index</em> is a place among the answers, and may lie past a chain.
   */
  private final class Climb {
    private final long[] answers;
    private final int[] firsts;
    private final int[] lasts;

    /** Each chain's rows less their indexes. */
    private final long[] offsets;

    /** The index that each chain has reached. */
    private final long[] indexes;

    private final int[] climbing;
    private final int[] waiting;
    private final long[] positions;
    private final long[] next;
    private int chains;
    private int climbers;
    private int waiters;

    Climb(int lanes, long[] answers) {
      this.answers = answers;
      this.firsts = new int[lanes];
      this.lasts = new int[lanes];
      this.offsets = new long[lanes];
      this.indexes = new long[lanes];
      this.climbing = new int[lanes];
      this.waiting = new int[lanes];
      this.positions = new long[lanes];
      this.next = new long[lanes];
    }

    void add(int first, int last) {
      firsts[chains] = first;
      lasts[chains] = last;
      offsets[chains] = ~answers[first] - first;
      if (++chains == firsts.length) {
        run();
      }
    }

    void run() {
      chooseAnchors();
      while (climbers + waiters > 0) {
        Interruption.check();
        walkWaiters();
        while (climbers > waiters) {
          Interruption.check();
          phi.above(positions, next, climbers);
          climbOneRow();
        }
      }
      chains = 0;
    }

    /**
     * A run's last row is near a sample, and so is a marked one. If neither is close, the chain's
     * own last row often still is: it ends a pattern's range, which a few steps put at a run's end.
     */
    private void chooseAnchors() {
      int far = 0;
      for (int chain = 0; chain < chains; chain++) {
        long row = offsets[chain] + lasts[chain];
        long gap = bwt.endOfRun(row) - row;
        if (gap > distance) {
          gap = Math.min(gap, samples.nextMarked(row) - row);
        }
        // No walk is longer than the inverse's distance, so a longer climb would gain nothing.
        indexes[chain] = lasts[chain] + (gap >= 0 && gap < samples.inverseDistance() ? gap : 0);
        if (gap > 2L * distance) {
          climbing[far] = chain;
          next[far++] = row;
        } else {
          waiting[waiters++] = chain;
        }
      }
      walks.locateWithin(2L * distance, next, 0, far);
      for (int i = 0; i < far; i++) {
        int chain = climbing[i];
        if (next[i] < 0) {
          waiting[waiters++] = chain;
        } else {
          indexes[chain] = lasts[chain];
          arrive(chain, next[i]);
        }
      }
    }

    private void walkWaiters() {
      for (int i = 0; i < waiters; i++) {
        next[i] = offsets[waiting[i]] + indexes[waiting[i]];
      }
      walks.locate(next, 0, waiters);
      for (int i = 0; i < waiters; i++) {
        arrive(waiting[i], next[i]);
      }
      waiters = 0;
    }

    private void climbOneRow() {
      int count = climbers;
      climbers = 0;
      for (int i = 0; i < count; i++) {
        int chain = climbing[i];
        indexes[chain]--;
        if (next[i] == Phi.UNKNOWN) {
          waiting[waiters++] = chain;
        } else {
          arrive(chain, next[i]);
        }
      }
    }

    /** Takes the position at a chain's index, and lets it climb on unless it is done. */
    private void arrive(int chain, long position) {
      long index = indexes[chain];
      if (index <= lasts[chain]) {
        answers[(int) index] = position;
      }
      if (index > firsts[chain]) {
        climbing[climbers] = chain;
        positions[climbers++] = position;
      }
    }
  }
}
