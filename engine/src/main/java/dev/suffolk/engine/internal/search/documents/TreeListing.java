package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.WaveletTree;
import java.util.Objects;

/**
 * Lists a range's documents in order, with their occurrences, by visiting the nodes of the wavelet
 * tree in which it isn't empty. For f of d documents, those are about {@code f log(2d / f)}.
 *
 * <p>It splits a batch of one level's nodes before any of their children, and without branching on
 * the outcome, so that their cache misses overlap.
 */
final class TreeListing {
  private static final int BATCH = 64;

  // The fields of an item of a batch.
  private static final int NODE = 0;
  private static final int FROM = 1;
  private static final int TO = 2;
  private static final int FIELDS = 3;

  private final WaveletTree tree;
  private final int levels;
  private final long occurrences;
  private final DocumentValues found;
  private final long[][] items;
  private final long[] sides = new long[4];

  private TreeListing(Ranking ranking, long occurrences, DocumentValues found) {
    this.tree = ranking.documents();
    this.levels = ranking.levels();
    this.occurrences = occurrences;
    this.found = found;
    int most = (int) Math.min(2 * BATCH, found.capacity());
    // An empty child is written, and then overwritten or ignored.
    this.items = new long[levels + 1][FIELDS * (most + 1)];
  }

  static DocumentValues of(Ranking ranking, Matches matches, Arena arena) {
    Ranking.Range entries = ranking.entriesOf(matches);
    WaveletTree tree = ranking.documents();
    DocumentValues found =
        new DocumentValues(
            arena, ranking.documentFrequency(matches), tree.alphabetSize(), entries.size());
    TreeListing listing = new TreeListing(ranking, entries.size(), found);
    listing.visit(0, put(listing.items[0], 0, tree.root(), entries.from(), entries.to()));
    return found;
  }

  /** Lists the documents below the items of a level that lie before {@code end}. */
  private void visit(int level, int end) {
    Interruption.check();
    long[] batch = items[level];
    if (level == levels) {
      addLeaves(batch, end);
      return;
    }
    long[] children = items[level + 1];
    for (int at = 0; at < end; ) {
      int filled = 0;
      for (int stop = Math.min(end, at + FIELDS * BATCH); at < stop; at += FIELDS) {
        long node = batch[at + NODE];
        tree.expand(node, batch[at + FROM], batch[at + TO], sides);
        filled = put(children, filled, 2 * node, sides[0], sides[1]);
        filled = put(children, filled, 2 * node + 1, sides[2], sides[3]);
      }
      visit(level + 1, filled);
    }
  }

  private void addLeaves(long[] leaves, int end) {
    for (int at = 0; at < end; at += FIELDS) {
      found.add(
          Objects.checkIndex(leaves[at + NODE] - (1L << levels), tree.alphabetSize()),
          Objects.checkIndex(leaves[at + TO] - leaves[at + FROM], occurrences + 1));
    }
  }

  /** Returns where the next item goes, which is the same place if this one's range is empty. */
  private static int put(long[] batch, int at, long node, long from, long to) {
    batch[at + NODE] = node;
    batch[at + FROM] = from;
    batch[at + TO] = to;
    return at + (FIELDS & (int) ((from - to) >> 63));
  }
}
