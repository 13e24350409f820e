package dev.suffolk;

import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.Matches;
import dev.suffolk.engine.internal.index.OpenIndex;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.query.PatternSearch;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The document queries of a {@link SingleIndex}, on whichever of their optional parts it has. */
final class Retrieval {
  private final Path folder;
  private final StoredIndex stored;
  private final Catalog catalog;
  private final IndexKind kind;
  private final PatternSearch patterns;
  private final @Nullable Ranking ranking;
  private final @Nullable WordIndex words;
  private final DocumentQueries queries;

  /** Takes the folder that the user named, which for a shard is that of its set. */
  Retrieval(OpenIndex index, Path folder) {
    this.folder = folder;
    this.stored = index.stored();
    this.catalog = index.catalog();
    this.kind = index.kind();
    this.patterns = new PatternSearch(kind, catalog.alphabet());
    this.ranking = Ranking.read(stored, catalog);
    this.words = WordIndex.read(stored, catalog);
    this.queries = new DocumentQueries(catalog, kind, ranking, Way.QUICKEST);
  }

  DocumentValues list(byte[] pattern, Arena arena) {
    return queries.list(patterns.find(pattern), arena);
  }

  DocumentValues listUncounted(byte[] pattern, Arena arena) {
    return queries.listUncounted(patterns.find(pattern), arena);
  }

  long count(byte[] pattern, long from, long to) {
    return queries.count(patterns.find(pattern), from, to);
  }

  DocumentValues top(byte[] pattern, long k, Arena arena) {
    return queries.top(patterns.find(pattern), k, arena);
  }

  /** Finds a query's terms, and keeps its working memory in {@code scratch}. */
  Search search(Query query, Arena scratch) {
    requireSearchable();
    return query.byWords()
        ? wordIndex().search(wordsOf(query))
        : queries.search(query.terms().stream().map(patterns::find).toList(), scratch);
  }

  List<Snippet> snippets(Query query, long document, int context) {
    requireSearchable();
    long length = catalog.boundaries().length(document);
    long start = catalog.boundaries().start(document);
    List<Words.Place> places =
        query.byWords()
            ? Words.firstPlaces(wordsIn(document, query), kind, start, length)
            : substringPlaces(document, query);
    return new Passages(kind, start, length).around(places, context);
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
          folder + " has no index of words; make one with 'suffolk build --with words'");
    }
    return words;
  }

  private void requireSearchable() {
    if (!kind.findsEveryOccurrence()) {
      throw new BadInputException(
          "%s is a %s index, which can't score documents; make a full one with 'suffolk build'"
              .formatted(folder, stored.kind()));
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
