package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.score.Search;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the rank of each suffix of a partition in a {@link BwtRank}, by backward search.
 *
 * <p>The partition is cut into stretches, so that each thread can advance many walks in lockstep.
 * The rank at a stretch's right end is unknown at first. So its walk starts with the range of all
 * ranks, which narrows to one after a few symbols, and those few are walked again once the next
 * stretch has ended. Inside a long repeat the range never closes. But from where it keeps its size,
 * every rank in it moves by the same amount, which carries a known rank across at once.
 */
final class BackwardWalks {
  private static final int LANES = 128;

  /** A thread reports back after about this many steps. */
  private static final long STEPS_PER_TEAM = 1 << 23;

  private final BwtRank bwt;
  private final Partition partition;
  private final SuffixRanks ranks;
  private final List<Stretch> stretches = new ArrayList<>();

  private BackwardWalks(BwtRank bwt, Partition partition, SuffixRanks ranks) {
    this.bwt = bwt;
    this.partition = partition;
    this.ranks = ranks;
    long teams = ranks.threads() * (ranks.length() / (ranks.threads() * STEPS_PER_TEAM) + 1);
    long even =
        Math.max(ranks.length() / (teams * LANES) + 1, (long) Math.sqrt((double) ranks.length()));
    // An odd number of cache lines keeps the lanes from competing for the same places in the cache.
    long length = even < 1 << 10 ? even : ((even + 63) & -64) | 32;
    for (long to = ranks.length(); to > 0; to -= length) {
      stretches.add(new Stretch(Math.max(0, to - length), to));
    }
  }

  /**
   * Stores all ranks, and returns that of the partition's first suffix.
   *
   * @param endRank that of the suffix after the partition, if it ends inside a document
   */
  static long rankAll(
      BwtRank bwt, Partition partition, SuffixRanks ranks, long endRank, Span span) {
    BackwardWalks walks = new BackwardWalks(bwt, partition, ranks);
    walks.inTeams(span.part(0, 0.9), Team::narrowAndWalk);
    long startRank = walks.link(endRank, span.part(0.9, 0.9));
    walks.inTeams(span.part(0.9, 1), Team::walkHeads);
    return startRank;
  }

  private void inTeams(Span span, Consumer<Team> work) {
    int teams = (stretches.size() - 1) / LANES + 1;
    for (int done = 0; done < teams; done += ranks.threads()) {
      int first = done;
      span.workers()
          .forEach(
              Math.min(ranks.threads(), teams - done),
              (thread, worker) -> {
                int from = (first + thread) * LANES;
                int to = Math.min(stretches.size(), from + LANES);
                work.accept(new Team(thread, stretches.subList(from, to)));
              });
      span.report((double) done / teams);
    }
  }

  /** Gives each stretch the rank at its right end, and returns that at the left end of all. */
  private long link(long endRank, Span span) {
    BwtRank.Search search = bwt.new Search(partition, 1);
    long[] rank = {endRank};
    int[] code = new int[1];
    for (Stretch stretch : stretches) {
      stretch.endRank = rank[0];
      if (stretch.closed) {
        rank[0] = stretch.startRank;
        continue;
      }
      long[] end = {stretch.to};
      for (long distance = 1; distance <= stretch.to - stretch.settled; distance++) {
        ranks.readCodes(end, distance, code, 1);
        search.extend(rank, code, 1);
      }
      rank[0] += stretch.startRank - stretch.settledRank;
      span.report(0);
    }
    return rank[0];
  }

  /** The positions {@code [from, to)} of the partition, which one walk crosses backwards. */
  private static final class Stretch {
    final long from;
    final long to;

    /** Whether its range of ranks narrowed to one. */
    boolean closed;

    /** Where the range last changed its size, and its lowest rank there. */
    long settled;

    long settledRank;

    /** The lowest rank of the range at {@code from}. */
    long startRank;

    /** The true rank at {@code to}. */
    long endRank;

    Stretch(long from, long to) {
      this.from = from;
      this.to = to;
      this.settled = to;
    }
  }

  /** The stretches that one thread walks in lockstep. */
  private final class Team {
    private final int thread;
    private final List<Stretch> members;
    private final BwtRank.Search search = bwt.new Search(partition, LANES);
    private final Stretch[] walking = new Stretch[LANES];
    private final long[] positions = new long[LANES];
    private final long[] stops = new long[LANES];
    private final long[] lows = new long[LANES];
    private final int[] codes = new int[LANES];
    private int active;

    Team(int thread, List<Stretch> members) {
      this.thread = thread;
      this.members = members;
    }

    void narrowAndWalk() {
      members.forEach(stretch -> start(stretch, stretch.from, stretch.to, 0));
      narrow();
      for (Stretch stretch : members) {
        if (stretch.closed) {
          start(stretch, stretch.from, stretch.settled, stretch.settledRank);
        }
      }
      walk();
    }

    /** Walks what was crossed with a range of ranks. */
    void walkHeads() {
      for (Stretch stretch : members) {
        start(
            stretch, stretch.closed ? stretch.settled : stretch.from, stretch.to, stretch.endRank);
      }
      walk();
    }

    private void start(Stretch stretch, long from, long to, long rank) {
      walking[active] = stretch;
      stops[active] = from;
      positions[active] = to;
      lows[active++] = rank;
    }

    private void narrow() {
      long[] highs = new long[LANES];
      long[] sizes = new long[LANES];
      Arrays.fill(highs, bwt.length());
      Arrays.fill(sizes, bwt.length());
      while (active > 0) {
        ranks.readCodes(positions, 1, codes, active);
        search.extend(lows, codes, active);
        search.extend(highs, codes, active);
        for (int lane = active - 1; lane >= 0; lane--) {
          positions[lane]--;
          if (highs[lane] - lows[lane] != sizes[lane]) {
            sizes[lane] = highs[lane] - lows[lane];
            walking[lane].settled = positions[lane];
            walking[lane].settledRank = lows[lane];
            walking[lane].closed = sizes[lane] == 0;
          }
          if (sizes[lane] == 0 || positions[lane] == stops[lane]) {
            retire(lane);
            highs[lane] = highs[active];
            sizes[lane] = sizes[active];
          }
        }
      }
    }

    private void walk() {
      while (active > 0) {
        long steps = Long.MAX_VALUE;
        for (int lane = 0; lane < active; lane++) {
          steps = Math.min(steps, positions[lane] - stops[lane]);
        }
        for (long distance = 1; distance <= steps; distance++) {
          step(distance);
        }
        for (int lane = active - 1; lane >= 0; lane--) {
          positions[lane] -= steps;
          if (positions[lane] == stops[lane]) {
            retire(lane);
          }
        }
      }
    }

    private void step(long distance) {
      ranks.readCodes(positions, distance, codes, active);
      search.extend(lows, codes, active);
      ranks.store(thread, positions, distance, lows, active);
    }

    private void retire(int lane) {
      walking[lane].startRank = lows[lane];
      active--;
      walking[lane] = walking[active];
      stops[lane] = stops[active];
      positions[lane] = positions[active];
      lows[lane] = lows[active];
    }
  }
}
