package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.collection.Boundaries;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.TopK;
import java.util.List;

/** Scores every document in the terms' lists, a window of document numbers at a time. */
final class ListScoring {
  private static final int WINDOW = 1 << 9;
  private static final long NO_MORE = Long.MAX_VALUE;

  private final Bm25 scoring;
  private final Boundaries boundaries;
  private final double[] scores = new double[WINDOW];

  /** 0 for a document that no term has come to. */
  private final double[] norms = new double[WINDOW];

  private final int[] touched = new int[WINDOW];
  private int count;

  ListScoring(Bm25 scoring, Boundaries boundaries) {
    this.scoring = scoring;
    this.boundaries = boundaries;
  }

  void offerAll(List<DocumentValues> lists, TopK best) {
    long[] cursors = new long[lists.size()];
    for (long base = 0; base != NO_MORE; ) {
      Interruption.check();
      long next = NO_MORE;
      for (int term = 0; term < cursors.length; term++) {
        DocumentValues list = lists.get(term);
        cursors[term] = addShares(term, list, cursors[term], base);
        next = Math.min(next, cursors[term] < list.size() ? list.document(cursors[term]) : NO_MORE);
      }
      for (; count > 0; count--) {
        int slot = touched[count - 1];
        best.offer(TopK.keyOf(scores[slot]), base + slot);
        scores[slot] = 0;
        norms[slot] = 0;
      }
      base = next;
    }
  }

  /**
   * Takes a list's documents in the window that starts at {@code base}, and says where it stopped.
   */
  private long addShares(int term, DocumentValues list, long from, long base) {
    long index = from;
    for (; index < list.size() && list.document(index) < base + WINDOW; index++) {
      int slot = (int) (list.document(index) - base);
      if (norms[slot] == 0) {
        norms[slot] = scoring.norm(boundaries.length(base + slot));
        touched[count++] = slot;
      }
      scores[slot] += scoring.share(term, list.value(index), norms[slot]);
    }
    return index;
  }
}
