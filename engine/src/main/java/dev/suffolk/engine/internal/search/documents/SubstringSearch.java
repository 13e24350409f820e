package dev.suffolk.engine.internal.search.documents;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.PackedArray;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search by BM25 whose terms are substrings: by GREEDY, or by listing each term's documents. */
final class SubstringSearch implements Search {
  private final DocumentQueries queries;
  private final Catalog catalog;
  private final @Nullable Ranking ranking;
  private final List<Matches> terms;
  private final Arena scratch;
  private final List<DocumentValues> listed = new ArrayList<>();

  SubstringSearch(
      DocumentQueries queries,
      Catalog catalog,
      @Nullable Ranking ranking,
      List<Matches> terms,
      Arena scratch) {
    this.queries = queries;
    this.catalog = catalog;
    this.ranking = ranking;
    this.terms = terms;
    this.scratch = scratch;
  }

  @Override
  public long totalLength() {
    return catalog.symbols() - catalog.documents() - 1;
  }

  @Override
  public long[] documentFrequencies() {
    return ranking == null
        ? lists().stream().mapToLong(DocumentValues::size).toArray()
        : terms.stream().mapToLong(ranking::documentFrequency).toArray();
  }

  @Override
  public DocumentValues top(Bm25 scoring, long k, Arena arena) {
    DocumentValues found =
        ranking == null
            ? null
            : queries.byGreedy(terms, measure(scoring, ranking.shortest()), k, arena);
    return found != null ? found : byListing(scoring, k, arena);
  }

  private static Greedy.Measure measure(Bm25 scoring, PackedArray shortest) {
    return (node, isLeaf, frequencies) ->
        TopK.keyOf(
            isLeaf
                ? scoring.score(frequencies, shortest.get(node))
                : scoring.bound(frequencies, shortest.get(node)));
  }

  private DocumentValues byListing(Bm25 scoring, long k, Arena arena) {
    long candidates = lists().stream().mapToLong(DocumentValues::size).sum();
    TopK best = new TopK(arena, Math.min(k, candidates), catalog.documents());
    new ListScoring(scoring, catalog.boundaries()).offerAll(lists(), best);
    return best.finish();
  }

  private List<DocumentValues> lists() {
    while (listed.size() < terms.size()) {
      listed.add(queries.list(terms.get(listed.size()), scratch));
    }
    return listed;
  }
}
