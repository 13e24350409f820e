package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.succinct.PackedArray;

/**
 * Estimates in nanoseconds, by which a query chooses its way. Only their ratios matter, and {@code
 * RankingBenchmark} shows how good the choices are.
 */
final class Costs {
  /** Splitting one range at a node of a wavelet tree: by itself, and in a batch. */
  private static final double SPLIT = 300;

  private static final double BATCHED_SPLIT = 150;

  /** The range minima that find one document. */
  static final double MINIMA = 300;

  private static final double COUNTED_ROW = 1.5;
  private static final double SORTED_ROW = 12;
  private static final double COUNTER = 3;
  private static final double BISECTION_STEP = 4;
  private static final double LOCATED_ROW = 2000;
  private static final double SCORED_DOCUMENT = 10;

  /** The share of the cost of listing that GREEDY may lose, where it has to give up. */
  private static final double GAMBLE = 0.3;

  private final Tally tally;
  private final long documents;
  private final int levels;
  private final double ownerOfRow;

  Costs(IndexReader kind, long documents, Tally tally) {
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

  double tree(long holders) {
    return BATCHED_SPLIT * nodesAbove(holders);
  }

  /** Returns the cost of the quicker way to list a pattern's documents. */
  double listing(long occurrences, long holders) {
    return Math.min(scan(occurrences, holders), tree(holders));
  }

  /**
   * Returns how many ranges GREEDY may split before listing takes over, or -1 to list at once. Its
   * work depends on how far the best documents stand out, which nothing tells in advance.
   */
  long greedyBudget(double listing, long results) {
    double allowed = listing / SPLIT * GAMBLE;
    return allowed < nodesAbove(results) ? -1 : (long) allowed;
  }

  /** Takes the documents to be spread evenly, which is the worst case. */
  private double nodesAbove(long some) {
    return some * (1.0 + Math.max(0, levels - PackedArray.widthFor(some)));
  }
}
