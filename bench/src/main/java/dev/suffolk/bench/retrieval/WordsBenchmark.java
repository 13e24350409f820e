package dev.suffolk.bench.retrieval;

import dev.suffolk.DocumentScore;
import dev.suffolk.Index;
import dev.suffolk.Query;
import dev.suffolk.bench.report.Jmh;
import dev.suffolk.bench.report.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * Compares {@code search --words} with Lucene's BM25: the answers, the time and the size.
 *
 * <p>Arguments: an index with words, and a folder in which Lucene's is kept between runs. A query
 * is one to five words drawn from a random document, so words come as often as the text has them.
 */
public final class WordsBenchmark {
  static final int QUERIES = 1000;
  private static final int MOST_WORDS = 5;
  static final int TOP = 10;

  private WordsBenchmark() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      throw new IllegalArgumentException("usage: retrieval.WordsBenchmark INDEX LUCENE_FOLDER");
    }
    try (Index index = Index.open(Path.of(args[0]));
        LuceneIndex lucene = new LuceneIndex(index, Path.of(args[1]))) {
      List<List<String>> queries = draw(index);
      Table table = new Table("search by words", 2);
      for (String name : List.of("Suffolk", "Lucene")) {
        Jmh run = new Jmh(WordQueries.class, name.toLowerCase(Locale.ROOT));
        table.add(
            name, "µs a query", run.with("path", args[0]).with("luceneFolder", args[1]).median());
      }
      Map<String, Long> parts = index.info().partBytes();
      table.add("Suffolk", "postings, MB", parts.getOrDefault("postings", 0L) / 1e6);
      table.add("Lucene", "postings, MB", lucene.bytes(".doc") / 1e6);
      table.add("Suffolk", "the rest, MB", parts.getOrDefault("words", 0L) / 1e6);
      table.add("Lucene", "the rest, MB", (lucene.bytes("") - lucene.bytes(".doc")) / 1e6);
      System.out.println(table.markdown());
      System.out.printf("shared, of every %d results: %.2f%n", TOP, shared(index, lucene, queries));
    }
  }

  static List<List<String>> draw(Index index) {
    Random random = new Random(1);
    List<List<String>> queries = new ArrayList<>();
    while (queries.size() < QUERIES) {
      List<String> words = LuceneIndex.words(index, random.nextLong(index.documents()));
      if (!words.isEmpty()) {
        int count = 1 + queries.size() % MOST_WORDS;
        queries.add(random.ints(count, 0, words.size()).mapToObj(words::get).toList());
      }
    }
    return queries;
  }

  /** A query with fewer than ten results counts by the share of them that both give. */
  private static double shared(Index index, LuceneIndex lucene, List<List<String>> queries) {
    double shares = 0;
    for (List<String> words : queries) {
      long[] ours = top(index, words);
      long[] theirs = lucene.top(words, TOP);
      long either =
          LongStream.concat(Arrays.stream(ours), Arrays.stream(theirs)).distinct().count();
      shares +=
          (double) (ours.length + theirs.length - either) / Math.max(ours.length, theirs.length);
    }
    return TOP * shares / queries.size();
  }

  static long[] top(Index index, List<String> words) {
    Query query = Query.of(words.toArray(String[]::new)).withWords(true).withTop(TOP);
    return index.search(query).mapToLong(DocumentScore::document).toArray();
  }
}
