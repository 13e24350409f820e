package dev.suffolk.engine.internal.ranking;

import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.WaveletTree;
import java.util.Objects;

/**
 * Lists a range's documents in order, with their occurrences, by visiting the nodes of the wavelet
 * tree in which it isn't empty. For f of d documents, those are about {@code f log(2d / f)}.
 */
final class TreeListing {
  private final WaveletTree tree;
  private final long firstLeaf;
  private final long occurrences;
  private final DocumentValues found;
  private final long[] sides = new long[4];

  private TreeListing(Ranking ranking, long occurrences, DocumentValues found) {
    this.tree = ranking.documents();
    this.firstLeaf = 1L << ranking.levels();
    this.occurrences = occurrences;
    this.found = found;
  }

  static DocumentValues of(Ranking ranking, Matches matches, Arena arena) {
    Ranking.Range entries = ranking.entriesOf(matches);
    WaveletTree tree = ranking.documents();
    DocumentValues found =
        new DocumentValues(
            arena, ranking.documentFrequency(matches), tree.alphabetSize(), entries.size());
    new TreeListing(ranking, entries.size(), found)
        .visit(tree.root(), entries.from(), entries.to());
    return found;
  }

  private void visit(long node, long from, long to) {
    if (from == to) {
      return;
    }
    if (node >= firstLeaf) {
      found.add(
          Objects.checkIndex(node - firstLeaf, tree.alphabetSize()),
          Objects.checkIndex(to - from, occurrences + 1));
      return;
    }
    tree.expand(node, from, to, sides);
    long rightFrom = sides[2];
    long rightTo = sides[3];
    visit(2 * node, sides[0], sides[1]);
    visit(2 * node + 1, rightFrom, rightTo);
  }
}
