package dev.suffolk.engine.internal.part.words;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.succinct.PackedArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best documents for some words, by Turtle and Flood's MaxScore with a bound for each
 * block.
 *
 * <p>It goes from stretch to stretch of documents. In each, words whose bounds together can't reach
 * the k-th score so far are <em>optional</em>. Only the others propose candidates, and an optional
 * word is looked up only for those that can still make it.
 */
final class MaxScore {
  /** Bounds and estimates are summed in another order than scores. This covers the rounding. */
  private static final double MARGIN = 1 - 1e-9;

  private final Bm25 scoring;
  private final PackedArray lengths;
  private final TopK best;

  /** Turns stored dampings into ones that hold for the average length being scored by. */
  private final double dampingScale;

  /** The words that occur, in the order of the query. Their cursors give the exact scores. */
  private final List<Word> inOrder = new ArrayList<>();

  /** The same by rising bound, with the cursors that run ahead. */
  private final Word[] words;

  /** Entry i is the sum of the bounds of the first i words in the current stretch. */
  private final double[] boundsBefore;

  private final Candidates candidates;
  private final long[] documents = new long[PostingsFormat.BLOCK];
  private final long[] frequencies = new long[PostingsFormat.BLOCK];
  private final double[] shares = new double[PostingsFormat.BLOCK];
  private double threshold;

  private record Word(int term, Postings list) {}

  /** Takes each term's list, or null where it has none, and the average they were written for. */
  MaxScore(
      List<@Nullable Postings> lists,
      Bm25 scoring,
      PackedArray lengths,
      double storedAverage,
      TopK best) {
    this.scoring = scoring;
    this.lengths = lengths;
    this.best = best;
    this.dampingScale = Math.min(1, storedAverage / scoring.averageLength());
    for (int term = 0; term < lists.size(); term++) {
      Postings list = lists.get(term);
      if (list != null) {
        inOrder.add(new Word(term, list));
      }
    }
    this.words =
        inOrder.stream()
            .map(word -> new Word(word.term, word.list.fromStart()))
            .sorted(Comparator.comparingDouble(word -> bound(word, word.list.damping())))
            .toArray(Word[]::new);
    this.boundsBefore = new double[words.length + 1];
    this.candidates = new Candidates(PostingsFormat.BLOCK * words.length);
  }

  void run() {
    for (long from = 0, last; (last = endOfStretch(from)) != Postings.END; from = last + 1) {
      Interruption.check();
      int optional = 0;
      for (int i = 0; i < words.length; i++) {
        boundsBefore[i + 1] = boundsBefore[i] + bound(words[i], words[i].list.damping(from, last));
        optional += optional == i && boundsBefore[i + 1] < threshold ? 1 : 0;
      }
      candidates.clear();
      for (int i = optional; i < words.length; i++) {
        propose(words[i], from, last);
      }
      for (int i = optional; candidates.keepFrom(threshold - boundsBefore[i]) && i > 0; i--) {
        lookUp(words[i - 1]);
      }
      offerCandidates();
    }
  }

  /** A stretch ends with the first block to end, of the words that aren't optional everywhere. */
  private long endOfStretch(long from) {
    long last = Postings.END;
    double sum = 0;
    for (Word word : words) {
      sum += bound(word, word.list.damping());
      if (!(sum < threshold)) {
        last = Math.min(last, word.list.seekBlock(from));
      }
    }
    return last;
  }

  private void propose(Word word, long from, long last) {
    int count = word.list.read(from, last, documents, frequencies);
    for (int i = 0; i < count; i++) {
      shares[i] = estimate(word, documents[i], frequencies[i]);
    }
    candidates.merge(documents, shares, count);
  }

  private void lookUp(Word word) {
    for (int i = 0; i < candidates.size(); i++) {
      long document = candidates.document(i);
      if (word.list.advance(document) == document) {
        candidates.raise(i, estimate(word, document, word.list.frequency()));
      }
    }
  }

  private void offerCandidates() {
    for (int i = 0; i < candidates.size(); i++) {
      if (candidates.estimate(i) >= threshold) {
        best.offer(TopK.keyOf(score(candidates.document(i))), candidates.document(i));
        threshold = MARGIN * best.threshold();
      }
    }
  }

  private double score(long document) {
    double norm = scoring.norm(lengths.get(document));
    double sum = 0;
    for (Word word : inOrder) {
      if (word.list.advance(document) == document) {
        sum += scoring.share(word.term, word.list.frequency(), norm);
      }
    }
    return sum;
  }

  private double estimate(Word word, long document, long frequency) {
    return scoring.share(word.term, frequency, scoring.norm(lengths.get(document)));
  }

  private double bound(Word word, double damping) {
    return scoring.weight(word.term) / (1 + damping * dampingScale);
  }
}
