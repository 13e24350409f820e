package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers document queries from the occurrences of patterns, on any kind of index.
 *
 * <p>Results live in the arena that the caller gives. Safe for any number of threads.
 */
public final class DocumentQueries {
  private final Catalog catalog;
  private final @Nullable IntArray da;
  private final @Nullable Ranking ranking;
  private final Strategy way;
  private final Tally tally;
  private final Costs costs;
  private final int queueLongs;

  public DocumentQueries(
      Catalog catalog, IndexReader kind, @Nullable Ranking ranking, Strategy way) {
    this(catalog, kind, ranking, way, Greedy.QUEUE_LONGS);
  }

  DocumentQueries(
      Catalog catalog, IndexReader kind, @Nullable Ranking ranking, Strategy way, int queueLongs) {
    this.catalog = catalog;
    this.da = kind.storedArray(IndexArray.DA);
    this.ranking = way == Strategy.SCAN ? null : ranking;
    this.way = way;
    this.tally = new Tally(catalog, da);
    this.costs = new Costs(kind, catalog.documents(), tally);
    this.queueLongs = queueLongs;
  }

  /** Returns the documents in order, with their occurrences. */
  public DocumentValues list(Matches matches, Arena arena) {
    if (ranking != null) {
      long holders = ranking.documentFrequency(matches);
      if (way != Strategy.QUICKEST || costs.tree(holders) < costs.scan(matches.count(), holders)) {
        return TreeListing.of(ranking, matches, arena);
      }
    }
    return tally.of(matches, arena);
  }

  /** Returns the documents in order. Their values mean nothing. */
  public DocumentValues listUncounted(Matches matches, Arena arena) {
    if (ranking == null || !prefersMinima(matches.count(), ranking.documentFrequency(matches))) {
      return list(matches, arena);
    }
    IntArray owners = da == null ? null : da.slice(catalog.documents() + 1, da.length());
    return MinimumListing.of(
        ranking, matches, owners == null ? ranking.documents()::get : owners::get, arena);
  }

  /** Returns how many of the documents in {@code [from, to)} hold the pattern. */
  public long count(Matches matches, long from, long to) {
    if (ranking != null) {
      return from == 0 && to == catalog.documents()
          ? ranking.documentFrequency(matches)
          : ranking.documentFrequency(matches, from, to);
    }
    try (Arena arena = new Arena()) {
      DocumentValues found = tally.of(matches, arena);
      long count = 0;
      for (long i = 0; i < found.size(); i++) {
        count += from <= found.document(i) && found.document(i) < to ? 1 : 0;
      }
      return count;
    }
  }

  /** Returns the k documents with the most occurrences, the best first. */
  public DocumentValues top(Matches matches, long k, Arena arena) {
    DocumentValues found =
        byGreedy(List.of(matches), (node, isLeaf, frequencies) -> frequencies[0], k, arena);
    if (found != null) {
      return found;
    }
    try (Arena scratch = new Arena()) {
      DocumentValues all = list(matches, scratch);
      TopK best = new TopK(arena, Math.min(k, all.size()), catalog.documents());
      for (long i = 0; i < all.size(); i++) {
        best.offer(all.value(i), all.document(i));
      }
      return best.finish();
    }
  }

  /** Starts a search by BM25, which keeps its working memory in {@code scratch}. */
  public Search search(List<Matches> terms, Arena scratch) {
    return new SubstringSearch(this, catalog, ranking, terms, scratch);
  }

  /** Returns occurrences among which are all that lie in a document. */
  public Matches covering(Matches matches, long document) {
    return ranking == null ? matches : ranking.within(matches, document);
  }

  /** Returns the best k documents, or null if it is quicker to list them all. */
  @Nullable DocumentValues byGreedy(
      List<Matches> terms, Greedy.Measure measure, long k, Arena arena) {
    if (ranking == null) {
      return null;
    }
    double listing = 0;
    long candidates = 0;
    for (Matches term : terms) {
      long holders = ranking.documentFrequency(term);
      listing += costs.listing(term.count(), holders);
      candidates += holders;
    }
    long results = Math.min(k, candidates);
    long budget = way == Strategy.QUICKEST ? costs.greedyBudget(listing, results) : Long.MAX_VALUE;
    if (budget < 0) {
      return null;
    }
    TopK best = new TopK(arena, results, catalog.documents());
    return new Greedy(ranking, terms, measure, best, queueLongs).run(budget) ? best.finish() : null;
  }

  private boolean prefersMinima(long occurrences, long holders) {
    if (way != Strategy.QUICKEST) {
      return way == Strategy.MINIMA;
    }
    // Without DA each document takes a whole descent, of which the tree's own listing shares most.
    double others = costs.listing(occurrences, holders);
    return da != null && Costs.MINIMA * holders < others;
  }
}
