package dev.suffolk.engine.internal.index;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.part.ranking.Ranking;
import dev.suffolk.engine.internal.part.words.WordIndex;
import dev.suffolk.engine.internal.part.words.Words;
import dev.suffolk.engine.internal.score.DocumentValues;
import dev.suffolk.engine.internal.score.Search;
import dev.suffolk.engine.internal.search.documents.DocumentQueries;
import dev.suffolk.engine.internal.search.documents.FirstOccurrence;
import dev.suffolk.engine.internal.search.documents.Passage;
import dev.suffolk.engine.internal.search.documents.Passages;
import dev.suffolk.engine.internal.search.documents.Strategy;
import dev.suffolk.engine.internal.search.documents.Terms;
import dev.suffolk.engine.internal.search.exact.PatternSearch;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Matches;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The document queries of a {@link SingleIndex}, on whichever of their optional parts it has. */
final class Retrieval {
  private final Path folder;
  private final StoredIndex stored;
  private final Catalog catalog;
  private final IndexReader kind;
  private final PatternSearch patterns;

  private final @Nullable WordIndex words;
  private final DocumentQueries queries;

  /** Takes the folder that the user named, which for a shard is that of its set. */
  Retrieval(OpenIndex index, Path folder) {
    this.folder = folder;
    this.stored = index.stored();
    this.catalog = index.catalog();
    this.kind = index.kind();
    this.patterns = new PatternSearch(kind, catalog.alphabet());
    Ranking ranking = Ranking.read(stored, catalog);
    this.words = WordIndex.read(stored, catalog);
    this.queries = new DocumentQueries(catalog, kind, ranking, Strategy.QUICKEST);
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
  Search search(Terms query, Arena scratch) {
    requireSearchable();
    return query.byWords()
        ? wordIndex().search(wordsOf(query))
        : queries.search(query.list().stream().map(patterns::find).toList(), scratch);
  }

  List<Passage> snippets(Terms query, long document, int context) {
    requireSearchable();
    long length = catalog.boundaries().length(document);
    long start = catalog.boundaries().start(document);
    List<Words.Place> places =
        query.byWords()
            ? Words.firstPlaces(wordsIn(document, query), kind, start, length)
            : substringPlaces(document, query);
    return new Passages(kind, start, length).around(places, context);
  }

  private List<Words.Place> substringPlaces(long document, Terms query) {
    List<Words.Place> places = new ArrayList<>();
    for (byte[] term : query.list()) {
      byte[] folded = catalog.alphabet().foldsCase() ? Alphabet.upperCase(term) : term;
      Matches candidates = queries.covering(patterns.find(term), document);
      long offset = FirstOccurrence.of(catalog, kind, document, folded, candidates);
      if (offset != FirstOccurrence.NONE) {
        places.add(new Words.Place(offset, offset + term.length));
      }
    }
    return places;
  }

  private List<byte[]> wordsIn(long document, Terms query) {
    WordIndex index = wordIndex();
    return wordsOf(query).stream().filter(word -> index.holds(document, word)).toList();
  }

  private static List<byte[]> wordsOf(Terms query) {
    List<byte[]> found = Words.of(query.list());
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
}
