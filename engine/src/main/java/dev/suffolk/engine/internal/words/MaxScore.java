package dev.suffolk.engine.internal.words;

import dev.suffolk.engine.internal.ranking.Best;
import dev.suffolk.engine.internal.ranking.Bm25;
import dev.suffolk.succinct.PackedArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best documents for some words, by Turtle and Flood's MaxScore with a bound for each
 * block.
 *
 * <p>Words whose bounds together can't beat the k-th score so far are <em>optional</em>. Only the
 * others propose documents, and whole blocks of theirs are passed over where their bounds fall
 * short. An optional word is looked up only while the document can still make it.
 */
final class MaxScore {
  /** Bounds are summed in another order than scores, and this covers the rounding. */
  private static final double MARGIN = 1 + 1e-9;

  private final Bm25 scoring;
  private final PackedArray lengths;
  private final Best best;

  /** Turns stored dampings into ones that hold for the average length being scored by. */
  private final double dampingScale;

  /** The words that occur, by rising bound. */
  private final Word[] words;

  /** Entry i is the sum of the bounds of the first i words. */
  private final double[] boundsBefore;

  /** What each term adds to the current document, in the order of the query. */
  private final double[] shares;

  private int optional;
  private double threshold;

  private record Word(int term, Postings postings) {}

  /** Takes each term's list, or null where it has none, and the average they were written for. */
  MaxScore(
      List<@Nullable Postings> lists,
      Bm25 scoring,
      PackedArray lengths,
      double storedAverage,
      Best best) {
    this.scoring = scoring;
    this.lengths = lengths;
    this.best = best;
    this.dampingScale = Math.min(1, storedAverage / scoring.averageLength());
    this.shares = new double[lists.size()];
    List<Word> found = new ArrayList<>();
    for (int term = 0; term < shares.length; term++) {
      Postings list = lists.get(term);
      if (list != null) {
        found.add(new Word(term, list));
      }
    }
    found.sort(Comparator.comparingDouble(word -> bound(word, word.postings.damping())));
    this.words = found.toArray(Word[]::new);
    this.boundsBefore = new double[words.length + 1];
    for (int i = 0; i < words.length; i++) {
      boundsBefore[i + 1] = boundsBefore[i] + bound(words[i], words[i].postings.damping());
    }
  }

  /** Goes from stretch to stretch, in each of which no proposing word changes its block. */
  void run() {
    for (long from = 0; ; ) {
      while (optional < words.length && boundsBefore[optional + 1] < threshold) {
        optional++;
      }
      long last = Postings.END;
      double bound = boundsBefore[optional];
      for (int i = optional; i < words.length; i++) {
        long blockLast = words[i].postings.seekBlock(from);
        if (blockLast != Postings.END) {
          last = Math.min(last, blockLast);
          bound += bound(words[i], words[i].postings.blockDamping());
        }
      }
      if (last == Postings.END) {
        return;
      }
      if (bound >= threshold) {
        scoreStretch(from, last);
      }
      from = last + 1;
    }
  }

  private void scoreStretch(long from, long last) {
    long document = Postings.END;
    for (int i = optional; i < words.length; i++) {
      document = Math.min(document, words[i].postings.advance(from));
    }
    while (document <= last) {
      double norm = scoring.norm(lengths.get(document));
      double sum = 0;
      long next = Postings.END;
      for (int i = optional; i < words.length; i++) {
        Postings list = words[i].postings;
        sum += takeShare(words[i], document, norm);
        next = Math.min(next, list.document() == document ? list.next() : list.document());
      }
      complete(document, norm, sum);
      document = next;
    }
  }

  /** Adds the optional words, the weightiest first, and offers the document if it holds out. */
  private void complete(long document, double norm, double proposed) {
    double sum = proposed;
    for (int i = optional; sum * MARGIN + boundsBefore[i] >= threshold; i--) {
      if (i == 0) {
        offer(document);
        return;
      }
      words[i - 1].postings.advance(document);
      sum += takeShare(words[i - 1], document, norm);
    }
  }

  private double takeShare(Word word, long document, double norm) {
    Postings list = word.postings;
    double share =
        list.document() == document ? scoring.share(word.term, list.frequency(), norm) : 0;
    shares[word.term] = share;
    return share;
  }

  private void offer(long document) {
    double score = 0;
    for (double share : shares) {
      score += share;
    }
    best.offer(Best.keyOf(score), document);
    threshold = best.threshold();
  }

  private double bound(Word word, double damping) {
    return MARGIN * scoring.weight(word.term) / (1 + damping * dampingScale);
  }
}
