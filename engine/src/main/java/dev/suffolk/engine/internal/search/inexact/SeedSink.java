package dev.suffolk.engine.internal.search.inexact;

/** Takes the ranges of rows at which a {@link SuffixFilter} stops. */
interface SeedSink {
  /**
   * Takes a seed: the occurrences of a string that matches a part of a strand.
   *
   * @param node the strand, the search, the errors and the depth reached, as {@link Node} packs
   *     them
   */
  void accept(long from, long to, long state, long node);

  /** Finishes the work on the seeds, after the last. */
  void finish();
}
