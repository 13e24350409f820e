package dev.suffolk.engine.internal.score;

import dev.suffolk.memory.Arena;

/**
 * The terms of one query, found in one index. Statistics come first and scores after, so that
 * several indexes can add up the one before they compute the other.
 */
public interface Search {
  /** Returns the sum of the documents' lengths, in bytes or in words. */
  long totalLength();

  /** Returns how many documents hold each term. */
  long[] documentFrequencies();

  /** Returns the best k documents, the best first, with their scores as {@link TopK#keyOf}. */
  DocumentValues top(Bm25 scoring, long k, Arena arena);
}
