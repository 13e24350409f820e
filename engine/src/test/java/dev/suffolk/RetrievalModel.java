package dev.suffolk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A collection's document queries, straight from their definitions. Bytes are Latin-1 strings. */
public final class RetrievalModel {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{Nd}]+");

  private final List<String> documents;

  /** A document with its occurrences or its score. */
  public record Entry(long document, double value) {}

  public RetrievalModel(List<String> documents) {
    this.documents = documents;
  }

  /** Draws few letters and short or equal documents, so that repeats and ties are common. */
  public static RetrievalModel random(Random random) {
    String letters = new String[] {"a", "ab", "ab ", "abcd  ", "\0\1\377 "}[random.nextInt(5)];
    int count = new int[] {1, 2, 3, 8, 9, 40, 256, 257, 700}[random.nextInt(9)];
    int longest = count < 10 ? 1 << random.nextInt(11) : 2 << random.nextInt(5);
    List<String> documents = new ArrayList<>();
    while (documents.size() < count) {
      boolean repeat = !documents.isEmpty() && random.nextInt(4) == 0;
      StringBuilder text = new StringBuilder();
      random
          .ints(random.nextInt(longest), 0, letters.length())
          .forEach(i -> text.append(letters.charAt(i)));
      documents.add(repeat ? documents.get(random.nextInt(documents.size())) : text.toString());
    }
    return new RetrievalModel(documents);
  }

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  public List<String> documents() {
    return documents;
  }

  public IndexBuilder builder() {
    return Indexes.of(documents.stream().map(RetrievalModel::bytes).toList());
  }

  /** Returns a piece of a document, or now and then a pattern that may not occur. */
  public String pattern(Random random) {
    String document = documents.get(random.nextInt(documents.size()));
    if (document.isEmpty() || random.nextInt(10) == 0) {
      return new String[] {"a", "z", "bab", "dcba"}[random.nextInt(4)];
    }
    int start = random.nextInt(document.length());
    int length = 1 + random.nextInt(1 << random.nextInt(4));
    return document.substring(start, Math.min(document.length(), start + length));
  }

  public List<String> terms(Random random) {
    return Stream.generate(() -> pattern(random)).limit(1 + random.nextInt(4)).toList();
  }

  public List<Entry> list(String pattern) {
    return positive(documents.stream().mapToDouble(text -> occurrences(text, pattern)).toArray());
  }

  public List<Entry> top(String pattern, int k) {
    return best(list(pattern), k);
  }

  public List<Entry> search(List<String> terms, int k) {
    return best(
        bm25(
            documents.stream().mapToLong(String::length).toArray(),
            terms.stream()
                .map(
                    term -> documents.stream().mapToLong(text -> occurrences(text, term)).toArray())
                .toList(),
            1),
        k);
  }

  /** Scores as if the average length were {@code stretch} times as great. */
  public List<Entry> searchWords(List<String> terms, int k, int stretch) {
    List<List<String>> texts = documents.stream().map(RetrievalModel::words).toList();
    return best(
        bm25(
            texts.stream().mapToLong(List::size).toArray(),
            terms.stream()
                .flatMap(term -> words(term).stream())
                .map(
                    word ->
                        texts.stream()
                            .mapToLong(text -> Collections.frequency(text, word))
                            .toArray())
                .toList(),
            stretch),
        k);
  }

  public static List<String> words(String text) {
    return WORD.matcher(new String(bytes(text), UTF_8))
        .results()
        .map(match -> match.group().codePoints().map(Character::toLowerCase).toArray())
        .map(letters -> new String(letters, 0, letters.length))
        .toList();
  }

  private static List<Entry> bm25(long[] lengths, List<long[]> frequencies, int stretch) {
    int d = lengths.length;
    double average = (double) (stretch * Arrays.stream(lengths).sum()) / d;
    double[] scores = new double[d];
    for (long[] f : frequencies) {
      long df = Arrays.stream(f).filter(count -> count > 0).count();
      double idf = StrictMath.log(1 + (d - df + 0.5) / (df + 0.5));
      for (int i = 0; i < d; i++) {
        if (f[i] > 0) {
          scores[i] +=
              idf * (1.2 + 1) * f[i] / (f[i] + 1.2 * (1 - 0.75 + 0.75 * lengths[i] / average));
        }
      }
    }
    return positive(scores);
  }

  private static List<Entry> positive(double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] > 0)
        .mapToObj(i -> new Entry(i, values[i]))
        .toList();
  }

  private static List<Entry> best(List<Entry> inOrder, int k) {
    return inOrder.stream().sorted(Comparator.comparing(Entry::value).reversed()).limit(k).toList();
  }

  private static long occurrences(String text, String pattern) {
    long count = 0;
    for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
      count++;
    }
    return count;
  }
}
