package dev.suffolk;

import static dev.suffolk.RetrievalModel.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.RetrievalModel.Entry;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Width;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every document query against brute force, on each kind of index, with and without ranking. */
class RetrievalPropertyTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 80);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithBruteForce(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    RetrievalModel model = RetrievalModel.random(random);
    try (Index index = build(model, seed % 2 == 0, (int) seed / 2 % 6, random)) {
      index.verify();
      for (int i = 0; i < 20; i++) {
        int k = random.nextInt(1 << random.nextInt(11));
        checkDocuments(index, model, model.pattern(random), k, random);
        checkSearch(index, model, model.terms(random), k);
        checkSnippets(index, model, model.terms(random), random);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSparseIndexCountsWhatStartsAtItsPositions(SparseOptions.Kind kind) {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      RetrievalModel model = RetrievalModel.random(random);
      SparseOptions everyA = SparseOptions.motif("a").withKind(kind);
      try (Index index = model.builder().buildSparse(folder.resolve("x" + seed), everyA)) {
        for (int i = 0; i < 20; i++) {
          checkDocuments(index, model, "a" + model.pattern(random), random.nextInt(9), random);
        }
        assertThat(index.listDocuments("b")).isEmpty();
        assertThatThrownBy(() -> index.search(Query.of("a"))).isInstanceOf(BadInputException.class);
      }
    }
  }

  /** The first kinds are the compact ones, and the rest full. */
  private Index build(RetrievalModel model, boolean ranking, int kind, Random random) {
    IndexBuilder builder =
        model
            .builder()
            .with(OptionalPart.WORDS)
            .resources(Resources.defaults().withThreads(random.nextBoolean() ? 1 : 5))
            .width(random.nextBoolean() ? Width.BITS_32 : Width.BITS_64)
            .storeDocumentArray(random.nextBoolean());
    if (ranking) {
      builder.with(OptionalPart.RANKING);
    }
    if (kind < CompactOptions.Kind.values().length) {
      builder.compact(
          CompactOptions.defaults()
              .withKind(CompactOptions.Kind.values()[kind])
              .withSample(1 + random.nextInt(8)));
    }
    return builder.build(folder.resolve("x"));
  }

  private static void checkDocuments(
      Index index, RetrievalModel model, String pattern, int k, Random random) {
    List<Entry> expected = model.list(pattern);
    assertThat(counts(index.listDocuments(bytes(pattern)))).isEqualTo(expected);
    assertThat(index.documentsWith(bytes(pattern)).toArray())
        .isEqualTo(expected.stream().mapToLong(Entry::document).toArray());
    assertThat(index.countDocuments(bytes(pattern))).isEqualTo(expected.size());
    assertThat(counts(index.topDocuments(bytes(pattern), k))).isEqualTo(model.top(pattern, k));

    long to = random.nextLong(index.documents() + 1);
    long from = random.nextLong(to + 1);
    assertThat(index.countDocuments(bytes(pattern), from, to))
        .isEqualTo(
            expected.stream().filter(e -> from <= e.document() && e.document() < to).count());
  }

  private static void checkSearch(Index index, RetrievalModel model, List<String> terms, int k) {
    Query query = queryOf(terms).withTop(k);
    assertThat(scores(index.search(query))).isEqualTo(model.search(terms, k));
    if (!RetrievalModel.words(String.join(" ", terms)).isEmpty()) {
      assertThat(scores(index.search(query.withWords(true))))
          .isEqualTo(model.searchWords(terms, k, 1));
    }
  }

  private static void checkSnippets(
      Index index, RetrievalModel model, List<String> terms, Random random) {
    int document = random.nextInt(model.documents().size());
    int context = random.nextInt(4);
    String text = model.documents().get(document);
    char[] shown = "-".repeat(text.length()).toCharArray();
    for (String term : terms) {
      int first = text.indexOf(term);
      if (first >= 0) {
        int end = Math.min(text.length(), first + term.length() + context);
        Arrays.fill(shown, Math.max(0, first - context), end, '+');
      }
    }
    assertThat(index.snippets(queryOf(terms), document, context))
        .isEqualTo(
            Pattern.compile("\\++")
                .matcher(new String(shown))
                .results()
                .map(run -> new Snippet(run.start(), bytes(text.substring(run.start(), run.end()))))
                .toList());
  }

  private static Query queryOf(List<String> terms) {
    return Query.of(terms.stream().map(RetrievalModel::bytes).toList());
  }

  private static List<Entry> counts(Stream<DocumentCount> found) {
    return found.map(count -> new Entry(count.document(), count.occurrences())).toList();
  }

  private static List<Entry> scores(Stream<DocumentScore> found) {
    return found.map(score -> new Entry(score.document(), score.score())).toList();
  }
}
