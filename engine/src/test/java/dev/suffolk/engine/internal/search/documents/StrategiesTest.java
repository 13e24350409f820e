package dev.suffolk.engine.internal.search.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.OptionalPart;
import dev.suffolk.RetrievalModel;
import dev.suffolk.RetrievalModel.Entry;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.kind.full.FullIndex;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.score.Bm25;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.score.TopK;
import dev.suffolk.engine.internal.search.exact.PatternSearch;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each way to an answer against brute force, since a small index would nearly always scan. */
class StrategiesTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayAgreesWithBruteForce(long seed) {
    Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
    RetrievalModel model = RetrievalModel.random(random);
    Path path = folder.resolve("x");
    model
        .builder()
        .with(OptionalPart.RANKING)
        .storeDocumentArray(seed % 2 == 0)
        .build(path)
        .close();
    try (Arena arena = new Arena()) {
      StoredIndex stored = StoredIndex.open(arena, path);
      Catalog catalog = Catalog.read(stored);
      IndexReader kind = new FullIndex(stored, catalog);
      PatternSearch patterns = new PatternSearch(kind, catalog.alphabet());
      for (int i = 0; i < 40; i++) {
        Strategy way = Strategy.values()[i % Strategy.values().length];
        int queueLongs = random.nextBoolean() ? Greedy.QUEUE_LONGS : random.nextInt(60);
        DocumentQueries queries =
            new DocumentQueries(catalog, kind, Ranking.read(stored, catalog), way, queueLongs);
        List<String> terms = model.terms(random);
        List<Matches> matches =
            terms.stream().map(RetrievalModel::bytes).map(patterns::find).toList();
        check(model, queries, terms, matches, random.nextInt(1 << random.nextInt(9)), arena);
      }
    }
  }

  @Test
  void repeatsLeadStraightDownWhereEveryDocumentHoldsThePatternOnce() {
    Path path = folder.resolve("x");
    new RetrievalModel(Collections.nCopies(4096, "ab"))
        .builder()
        .with(OptionalPart.RANKING)
        .build(path)
        .close();
    try (Arena arena = new Arena()) {
      StoredIndex stored = StoredIndex.open(arena, path);
      Catalog catalog = Catalog.read(stored);
      List<Matches> terms = List.of(new FullIndex(stored, catalog).find(new byte[] {'a'}));
      Function<Long, Boolean> within =
          splits ->
              new Greedy(
                      Ranking.read(stored, catalog),
                      terms,
                      (node, leaf, f) -> f[0],
                      new TopK(arena, 2, 4096),
                      Greedy.QUEUE_LONGS)
                  .run(splits);
      assertThat(within.apply(12L)).isTrue();
      assertThat(within.apply(11L)).isFalse();
    }
  }

  private static void check(
      RetrievalModel model,
      DocumentQueries queries,
      List<String> terms,
      List<Matches> matches,
      int k,
      Arena arena) {
    List<Entry> holders = model.list(terms.get(0));
    Matches first = matches.get(0);
    assertThat(entries(queries.list(first, arena), count -> count)).isEqualTo(holders);
    assertThat(entries(queries.listUncounted(first, arena), unused -> 0))
        .isEqualTo(holders.stream().map(entry -> new Entry(entry.document(), 0)).toList());
    assertThat(entries(queries.top(first, k, arena), count -> count))
        .isEqualTo(model.top(terms.get(0), k));

    Search search = queries.search(matches, arena);
    Bm25 scoring =
        new Bm25(model.documents().size(), search.totalLength(), search.documentFrequencies());
    assertThat(entries(search.top(scoring, k, arena), TopK::scoreOf))
        .isEqualTo(model.search(terms, k));
  }

  private static List<Entry> entries(DocumentValues found, LongToDoubleFunction meaning) {
    return LongStream.range(0, found.size())
        .mapToObj(i -> new Entry(found.document(i), meaning.applyAsDouble(found.value(i))))
        .toList();
  }
}
