package dev.suffolk.engine.internal.part.ranking;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.RangeMinimum;
import dev.suffolk.succinct.WaveletTree;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stored structures that answer document queries from a pattern's rows.
 *
 * <p>No pattern matches the terminator or a separator, so their rows are left out: an
 * <em>entry</em> is a row less {@code documents + 1}. A <em>repeat</em> is an entry whose document
 * has an earlier entry that starts with the same byte. It belongs to the last entry with the least
 * LCP since then.
 *
 * @param documents the document of each entry
 * @param repeatCounts Sadakane's H: for each entry, a zero for each of its repeats and then a one
 * @param repeats the repetition array: the document of each zero of H
 * @param previous range minima over each entry's previous entry of the same document
 * @param shortest for each node of the two trees, the least length of a document with entries
 */
public record Ranking(
    WaveletTree documents,
    BitVector repeatCounts,
    WaveletTree repeats,
    RangeMinimum previous,
    PackedArray shortest) {
  static final String DOCUMENTS = "ranking-da";
  static final String REPEAT_COUNTS = "ranking-h";
  static final String REPEATS = "ranking-r";
  static final String PREVIOUS = "ranking-rmq";
  static final String SHORTEST = "ranking-lengths";

  /** The names of the parts, which are the same in every kind of index. */
  public static final List<String> PARTS =
      List.of(DOCUMENTS, REPEAT_COUNTS, REPEATS, PREVIOUS, SHORTEST);

  /** The half-open range of a sequence. */
  public record Range(long from, long to) {
    static final Range EMPTY = new Range(0, 0);

    public long size() {
      return to - from;
    }
  }

  /** Opens the parts, or returns null if the index has none. */
  public static @Nullable Ranking read(StoredIndex stored, Catalog catalog) {
    if (PARTS.stream().noneMatch(stored::has)) {
      return null;
    }
    long entries = catalog.symbols() - catalog.documents() - 1;
    Ranking ranking =
        new Ranking(
            Structures.readWaveletTree(stored.part(DOCUMENTS)),
            Structures.readBitVector(stored.part(REPEAT_COUNTS)),
            Structures.readWaveletTree(stored.part(REPEATS)),
            Structures.readRangeMinimum(stored.part(PREVIOUS)),
            Structures.readPackedArray(stored.part(SHORTEST)));
    require(stored, DOCUMENTS, suits(ranking.documents, entries, catalog));
    require(stored, REPEAT_COUNTS, ranking.repeatCounts.ones() == entries);
    require(stored, REPEATS, suits(ranking.repeats, ranking.repeatCounts.zeros(), catalog));
    require(stored, PREVIOUS, ranking.previous.length() == entries);
    require(stored, SHORTEST, ranking.shortest.length() == 2L << ranking.levels());
    return ranking;
  }

  /** Returns the depth of the leaves. Node v has the children 2v and 2v + 1, and the root is 1. */
  public static int levels(long documents) {
    return PackedArray.widthFor(documents - 1);
  }

  public int levels() {
    return levels(documents.alphabetSize());
  }

  public Range entriesOf(Matches matches) {
    if (matches.count() == 0) {
      return Range.EMPTY;
    }
    long from = matches.firstRow() - documents.alphabetSize() - 1;
    Objects.checkFromIndexSize(from, matches.count(), documents.length());
    return new Range(from, from + matches.count());
  }

  /** Returns the repeats whose earlier entry is also among a pattern's entries: two selects. */
  public Range repeatsOf(Range entries) {
    if (entries.size() < 2) {
      return Range.EMPTY;
    }
    Range found = new Range(zerosBefore(entries.from), zerosBefore(entries.to - 1));
    Objects.checkIndex(found.size(), entries.size());
    return found;
  }

  public long documentFrequency(Matches matches) {
    Range entries = entriesOf(matches);
    return entries.size() - repeatsOf(entries).size();
  }

  /** Counts only the documents in {@code [from, to)}, by the subtrees that make up that range. */
  public long documentFrequency(Matches matches, long from, long to) {
    Range entries = entriesOf(matches);
    Range repeated = repeatsOf(entries);
    long occurrences = countBelow(documents, entries, to) - countBelow(documents, entries, from);
    return occurrences - countBelow(repeats, repeated, to) + countBelow(repeats, repeated, from);
  }

  /** Returns those of a pattern's occurrences that lie in one document. */
  public Matches within(Matches matches, long document) {
    Range entries = entriesOf(matches);
    long[] ranks = new long[2];
    documents.rankRange(document, entries.from, entries.to, ranks);
    long count = Objects.checkIndex(ranks[1] - ranks[0], entries.size() + 1);
    return new Matches() {
      @Override
      public long count() {
        return count;
      }

      @Override
      public void positions(long first, long[] out, int from, int to) {
        for (int i = from; i < to; i++) {
          long entry = documents.select(document, ranks[0] + first + i - from);
          matches.positions(
              Objects.checkIndex(entry - entries.from, entries.size()), out, i, i + 1);
        }
      }
    };
  }

  private long zerosBefore(long entry) {
    return repeatCounts.select1(entry) - entry;
  }

  private long countBelow(WaveletTree tree, Range range, long document) {
    if (document == tree.alphabetSize()) {
      return range.size();
    }
    long[] sides = {range.from, range.to, 0, 0};
    long below = 0;
    long node = tree.root();
    for (int level = levels() - 1, side = 0; level >= 0; level--) {
      tree.expand(node, sides[2 * side], sides[2 * side + 1], sides);
      side = (int) (document >>> level) & 1;
      below += side * (sides[1] - sides[0]);
      node = 2 * node + side;
    }
    return below;
  }

  private static boolean suits(WaveletTree tree, long length, Catalog catalog) {
    return tree.length() == length && tree.alphabetSize() == catalog.documents();
  }

  private static void require(StoredIndex stored, String part, boolean suits) {
    if (!suits) {
      throw stored.part(part).corrupt("its size doesn't suit the collection");
    }
  }
}
