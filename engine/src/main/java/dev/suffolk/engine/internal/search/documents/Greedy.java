package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.WaveletTree;
import java.util.List;

/**
 * GREEDY, of Culpepper, Navarro, Puglisi and Turpin: finds the best documents by always splitting
 * the node of the wavelet tree whose bound is highest.
 *
 * <p>No document below a node holds a term more often than the size of the term's range there, nor,
 * as Gog and Petri noted, than one more than its repeats there. The queue has a fixed limit, past
 * which a node is searched depth-first, so the Java heap doesn't grow with the collection.
 */
final class Greedy {
  /** The most numbers in the queue. */
  static final int QUEUE_LONGS = 1 << 19;

  /** With more occurrences a document, repeats barely lower a bound and aren't worth following. */
  private static final int OCCURRENCES_FOR_REPEATS = 8;

  // A state is a node, and for each term its range of entries and its range of repeats.
  private static final int NODE = 0;
  private static final int FIRST_TERM = 1;
  private static final int TERM_FIELDS = 4;
  private static final int REPEATS = 2;

  /** Turns how often a document holds each term into its key. */
  interface Measure {
    /** Returns a leaf's key, or one that no document below an inner node can exceed. */
    long key(long node, boolean isLeaf, long[] frequencies);
  }

  private final Ranking ranking;
  private final int levels;
  private final Measure measure;
  private final TopK best;
  private final NodeQueue queue;
  private final boolean[] followsRepeats;
  private final long[] frequencies;
  private final long[] root;
  private final long[][] children;
  private final long[] sides = new long[4];
  private long budget;

  Greedy(Ranking ranking, List<Matches> terms, Measure measure, TopK best, int queueLongs) {
    this.ranking = ranking;
    this.levels = ranking.levels();
    this.measure = measure;
    this.best = best;
    this.followsRepeats = new boolean[terms.size()];
    this.frequencies = new long[terms.size()];
    this.root = new long[FIRST_TERM + TERM_FIELDS * terms.size()];
    this.children = new long[2 * levels][root.length];
    this.queue = new NodeQueue(root.length, queueLongs / root.length);
    root[NODE] = ranking.documents().root();
    for (int term = 0, at = FIRST_TERM; term < terms.size(); term++, at += TERM_FIELDS) {
      Ranking.Range entries = ranking.entriesOf(terms.get(term));
      Ranking.Range repeats = ranking.repeatsOf(entries);
      root[at] = entries.from();
      root[at + 1] = entries.to();
      if (entries.size() <= OCCURRENCES_FOR_REPEATS * (entries.size() - repeats.size())) {
        followsRepeats[term] = true;
        root[at + REPEATS] = repeats.from();
        root[at + REPEATS + 1] = repeats.to();
      }
    }
  }

  /** Offers the best documents, or returns false on having split more than so many ranges. */
  boolean run(long mostSplits) {
    budget = mostSplits;
    consider(root);
    long[] state = new long[root.length];
    while (budget >= 0 && queue.hasNodeFor(best)) {
      queue.removeBest(state);
      split(state);
    }
    return budget >= 0;
  }

  private void split(long[] state) {
    Interruption.check();
    long node = state[NODE];
    long[] left = children[2 * depth(node)];
    long[] right = children[2 * depth(node) + 1];
    left[NODE] = 2 * node;
    right[NODE] = 2 * node + 1;
    for (int at = FIRST_TERM; at < state.length; at += TERM_FIELDS) {
      splitRange(ranking.documents(), state, at, left, right);
      splitRange(ranking.repeats(), state, at + REPEATS, left, right);
    }
    consider(left);
    consider(right);
  }

  private void splitRange(WaveletTree tree, long[] state, int at, long[] left, long[] right) {
    if (state[at] == state[at + 1]) {
      left[at] = left[at + 1];
      right[at] = right[at + 1];
      return;
    }
    budget--;
    tree.expand(state[NODE], state[at], state[at + 1], sides);
    left[at] = sides[0];
    left[at + 1] = sides[1];
    right[at] = sides[2];
    right[at + 1] = sides[3];
  }

  private void consider(long[] state) {
    if (budget < 0 || !boundFrequencies(state)) {
      return;
    }
    long node = state[NODE];
    int height = levels - depth(node);
    long firstDocument = (node << height) - (1L << levels);
    long key = measure.key(node, height == 0, frequencies);
    if (height == 0) {
      best.offer(key, firstDocument);
    } else if (best.admits(key, firstDocument) && !queue.add(key, firstDocument, state)) {
      split(state);
    }
  }

  /** Sets the most that one document below a node can hold each term, and tells if any is held. */
  private boolean boundFrequencies(long[] state) {
    long any = 0;
    for (int term = 0, at = FIRST_TERM; at < state.length; term++, at += TERM_FIELDS) {
      long size = state[at + 1] - state[at];
      long repeats = state[at + REPEATS + 1] - state[at + REPEATS];
      frequencies[term] = followsRepeats[term] ? Math.min(size, repeats + 1) : size;
      any |= size;
    }
    return any > 0;
  }

  private static int depth(long node) {
    return PackedArray.widthFor(node) - 1;
  }
}
