package dev.suffolk.bench.retrieval;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.search.documents.DocumentQueries;
import dev.suffolk.engine.internal.search.documents.Strategy;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** One way to answer on one index, below the public API. Each query returns a digest. */
final class Engine {
  private static final int TOP = 10;

  private final Catalog catalog;
  private final IndexReader kind;
  private final DocumentQueries queries;

  /** Ranking doesn't depend on the kind of index, so it may come from another of the same text. */
  Engine(StoredIndex stored, StoredIndex ranked, Strategy way) {
    this.catalog = Catalog.read(stored);
    this.kind = Kinds.open(stored).kind();
    Ranking ranking = Objects.requireNonNull(Ranking.read(ranked, catalog), "no ranking");
    this.queries = new DocumentQueries(catalog, kind, ranking, way);
  }

  long count(byte[] pattern) {
    return kind.find(pattern).count();
  }

  long countDocuments(byte[] pattern) {
    return queries.count(kind.find(pattern), 0, catalog.documents());
  }

  long list(byte[] pattern) {
    return digest(arena -> queries.list(kind.find(pattern), arena));
  }

  long names(byte[] pattern) {
    try (Arena arena = new Arena()) {
      return queries.listUncounted(kind.find(pattern), arena).size();
    }
  }

  long top(byte[] pattern) {
    return digest(arena -> queries.top(kind.find(pattern), TOP, arena));
  }

  long search(List<byte[]> terms) {
    return digest(
        arena -> {
          Search search = queries.search(terms.stream().map(kind::find).toList(), arena);
          Bm25 scoring =
              new Bm25(catalog.documents(), search.totalLength(), search.documentFrequencies());
          return search.top(scoring, TOP, arena);
        });
  }

  private static long digest(Function<Arena, DocumentValues> query) {
    try (Arena arena = new Arena()) {
      DocumentValues found = query.apply(arena);
      long digest = found.size();
      for (long i = 0; i < Math.min(TOP, found.size()); i++) {
        digest = 31 * (31 * digest + found.document(i)) + found.value(i);
      }
      return digest;
    }
  }
}
