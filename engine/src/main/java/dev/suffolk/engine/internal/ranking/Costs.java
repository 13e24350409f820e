package dev.suffolk.engine.internal.ranking;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.succinct.PackedArray;

/**
 * Estimates in nanoseconds, by which a query chooses its way. Only their ratios matter, and {@code
 * RankingBenchmark} shows how good the choices are.
 */
final class Costs {
  /** Splitting one range at a node of a wavelet tree. */
  static final double SPLIT = 100;

  /** The range minima that find one document. */
  static final double MINIMA = 600;

  private static final double COUNTED_ROW = 1.5;
  private static final double SORTED_ROW = 12;
  private static final double COUNTER = 1.5;
  private static final double BISECTION_STEP = 4;
  private static final double LOCATED_ROW = 2000;
  private static final double SCORED_DOCUMENT = 10;

  /** A search is begun only if it may split this many times the fewest ranges that could do. */
  private static final double HEADROOM = 2;

  private final Tally tally;
  private final long documents;
  private final int levels;
  private final double ownerOfRow;

  Costs(IndexKind kind, long documents, Tally tally) {
    this.tally = tally;
    this.documents = documents;
    this.levels = Ranking.levels(documents);
    if (kind.storedArray(IndexArray.DA) != null) {
      ownerOfRow = 0;
    } else {
      ownerOfRow = kind.storedArray(IndexArray.SA) != null ? BISECTION_STEP * levels : LOCATED_ROW;
    }
  }

  double scan(long occurrences, long holders) {
    double counting =
        tally.sorts(occurrences)
            ? SORTED_ROW * occurrences
            : COUNTED_ROW * occurrences + COUNTER * documents;
    return ownerOfRow * occurrences + counting + SCORED_DOCUMENT * holders;
  }

  /** Returns the cost of visiting every node above some documents that are spread evenly. */
  double tree(long holders) {
    return SPLIT * holders * (1 + Math.max(0, levels - PackedArray.widthFor(holders)));
  }

  /**
   * Returns how many ranges GREEDY may split before a scan takes over, or -1 to scan at once. Its
   * work depends on how far the best documents stand out, which nothing tells in advance.
   */
  long greedyBudget(double scan, double wholeTree, long results) {
    if (wholeTree <= scan) {
      return Long.MAX_VALUE;
    }
    double allowed = scan / 4;
    return allowed < HEADROOM * tree(results) ? -1 : (long) (allowed / SPLIT);
  }
}
