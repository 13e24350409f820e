package dev.suffolk;

import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.CloseGuard;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.query.PatternSearch;
import dev.suffolk.engine.internal.ranking.Best;
import dev.suffolk.engine.internal.ranking.Bm25;
import dev.suffolk.engine.internal.ranking.DocumentQueries;
import dev.suffolk.engine.internal.ranking.DocumentValues;
import dev.suffolk.engine.internal.ranking.FirstOccurrence;
import dev.suffolk.engine.internal.ranking.Ranking;
import dev.suffolk.engine.internal.ranking.RankingWriter;
import dev.suffolk.engine.internal.ranking.Search;
import dev.suffolk.engine.internal.ranking.Way;
import dev.suffolk.engine.internal.words.WordIndex;
import dev.suffolk.engine.internal.words.Words;
import dev.suffolk.engine.internal.words.WordsWriter;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The document queries of an {@link Index}, on whichever of their optional parts it has. */
final class Retrieval {
  private final CloseGuard guard;
  private final StoredIndex stored;
  private final Catalog catalog;
  private final IndexKind kind;
  private final PatternSearch patterns;
  private final @Nullable Ranking ranking;
  private final @Nullable WordIndex words;
  private final DocumentQueries queries;

  Retrieval(CloseGuard guard, StoredIndex stored, Catalog catalog, IndexKind kind) {
    this.guard = guard;
    this.stored = stored;
    this.catalog = catalog;
    this.kind = kind;
    this.patterns = new PatternSearch(kind, catalog.alphabet());
    this.ranking = Ranking.read(stored, catalog);
    this.words = WordIndex.read(stored, catalog);
    this.queries = new DocumentQueries(catalog, kind, ranking, Way.QUICKEST);
  }

  Stream<DocumentCount> list(byte[] pattern) {
    return ResultSpliterator.stream(
        guard, arena -> queries.list(patterns.find(pattern), arena), this::counted);
  }

  LongStream numbers(byte[] pattern) {
    return ResultSpliterator.stream(
            guard,
            arena -> queries.listUncounted(patterns.find(pattern), arena),
            (document, value) -> document)
        .mapToLong(Long::longValue);
  }

  long count(byte[] pattern, long from, long to) {
    if (from < 0 || from > to || to > catalog.documents()) {
      throw new BadInputException(
          "%s to %s is not a range of the %s documents".formatted(from, to, catalog.documents()));
    }
    return guard.call(() -> queries.count(patterns.find(pattern), from, to));
  }

  Stream<DocumentCount> top(byte[] pattern, long k) {
    Query.requireTop(k);
    return ResultSpliterator.stream(
        guard, arena -> queries.top(patterns.find(pattern), k, arena), this::counted);
  }

  Stream<DocumentScore> search(Query query) {
    return ResultSpliterator.stream(
        guard,
        arena -> best(query, arena),
        (document, key) ->
            new DocumentScore(document, catalog.names().get(document), Best.scoreOf(key)));
  }

  List<Snippet> snippets(Query query, long document, int context) {
    Passages.requireContext(context);
    return guard.call(
        () -> {
          requireSearchable();
          long length = catalog.boundaries().length(catalog.requireDocument(document));
          long start = catalog.boundaries().start(document);
          List<Words.Place> places =
              query.byWords()
                  ? Words.firstPlaces(wordsIn(document, query), kind, start, length)
                  : substringPlaces(document, query);
          return new Passages(kind, start, length).around(places, context);
        });
  }

  /** Proves the optional parts right. The kind's own parts have passed. */
  void verify(Job job) {
    if (ranking == null && words == null) {
      return;
    }
    try (Arena arena = new Arena()) {
      IntArray text = whole(IndexArray.TEXT, arena, job);
      if (words != null) {
        job.requireMemory("verifying the words", WordsWriter.memory(text.length()), 0);
        WordsWriter.verify(stored, words, text, catalog.alphabet(), job);
      }
      if (ranking != null) {
        IntArray sa = whole(IndexArray.SA, arena, job);
        long memory = RankingWriter.memory(sa.length(), catalog.documents(), sa.width());
        job.requireMemory("verifying the ranking", memory, 0);
        RankingWriter.verify(stored, ranking, text, sa, job);
      }
    }
  }

  private DocumentValues best(Query query, Arena arena) {
    requireSearchable();
    try (Arena scratch = new Arena()) {
      Search search =
          query.byWords()
              ? wordIndex().search(wordsOf(query))
              : queries.search(query.terms().stream().map(patterns::find).toList(), scratch);
      Bm25 scoring =
          new Bm25(catalog.documents(), search.totalLength(), search.documentFrequencies());
      return search.top(scoring, query.top(), arena);
    }
  }

  private DocumentCount counted(long document, long occurrences) {
    return new DocumentCount(document, catalog.names().get(document), occurrences);
  }

  private List<Words.Place> substringPlaces(long document, Query query) {
    List<Words.Place> places = new ArrayList<>();
    for (byte[] term : query.terms()) {
      byte[] folded = catalog.alphabet().foldsCase() ? Alphabet.upperCase(term) : term;
      Matches candidates = queries.covering(patterns.find(term), document);
      long offset = FirstOccurrence.of(catalog, kind, document, folded, candidates);
      if (offset != FirstOccurrence.NONE) {
        places.add(new Words.Place(offset, offset + term.length));
      }
    }
    return places;
  }

  private List<byte[]> wordsIn(long document, Query query) {
    WordIndex index = wordIndex();
    return wordsOf(query).stream().filter(word -> index.holds(document, word)).toList();
  }

  private static List<byte[]> wordsOf(Query query) {
    List<byte[]> found = Words.of(query.terms());
    if (found.isEmpty()) {
      throw new BadInputException(
          "the terms hold no word; give a letter or a digit, or search without --words");
    }
    return found;
  }

  private WordIndex wordIndex() {
    if (words == null) {
      throw new BadInputException(
          stored.folder() + " has no index of words; make one with 'suffolk build --with words'");
    }
    return words;
  }

  private void requireSearchable() {
    if (!kind.findsEveryOccurrence()) {
      throw new BadInputException(
          "%s is a %s index, which can't score documents; make a full one with 'suffolk build'"
              .formatted(stored.folder(), stored.kind()));
    }
  }

  private IntArray whole(IndexArray which, Arena arena, Job job) {
    IntArray array = kind.storedArray(which);
    if (array == null) {
      try (Arena deriving = new Arena()) {
        RowArray rows = kind.array(which, deriving, job);
        job.requireMemory("verifying", rows.length() * rows.width().bytes(), 0);
        array = IntArray.allocate(arena, rows.length(), rows.width());
        rows.fill(0, array);
      }
    }
    return array;
  }
}
