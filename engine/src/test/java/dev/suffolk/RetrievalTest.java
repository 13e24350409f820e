package dev.suffolk;

import static dev.suffolk.OptionalPart.RANKING;
import static dev.suffolk.OptionalPart.WORDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.internal.NativeMemory;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked examples of the lecture notes on text indexing, and the edges of document queries. */
class RetrievalTest {
  @TempDir Path folder;

  private Index build(String... documents) {
    return Indexes.of(documents).with(RANKING, WORDS).build(folder.resolve("x"));
  }

  private static List<String> texts(Stream<?> results) {
    return results.map(Object::toString).toList();
  }

  @Test
  void theInvertedIndexOfThreeSentences() {
    try (Index index = build("is big data really big", "is it big in science", "big data is big")) {
      Map<String, List<Long>> holders =
          Map.of(
              "big", List.of(2L, 0L, 1L),
              "data", List.of(2L, 0L),
              "in", List.of(1L),
              "is", List.of(2L, 0L, 1L),
              "it", List.of(1L),
              "really", List.of(0L),
              "science", List.of(1L),
              "real", List.of());
      holders.forEach(
          (word, best) ->
              assertThat(index.search(Query.of(word).withWords(true)).map(DocumentScore::document))
                  .isEqualTo(best));
      // Twice in 4 words, of 14 / 3 on average, and in all 3 documents.
      assertThat(index.search(Query.of("big").withWords(true)).findFirst().orElseThrow().score())
          .isBetween(0.191291, 0.191292);
    }
  }

  @Test
  void theTopTwoOfFourDocuments() {
    try (Index index = build("2133", "1141", "1431", "55")) {
      assertThat(texts(index.topDocuments("1", 2))).containsExactly("d1:3", "d2:2");
      assertThat(texts(index.listDocuments("1"))).containsExactly("d0:1", "d1:3", "d2:2");
    }
  }

  @Test
  void theDocumentFrequencyOfLa() {
    try (Index index = build("LOL", "OLLL", "OOL")) {
      assertThat(index.count("L")).isEqualTo(6);
      assertThat(index.countDocuments("L")).isEqualTo(3);
      assertThat(index.countDocuments("L", 0, 2)).isEqualTo(2);
      assertThat(index.countDocuments("LL")).isEqualTo(1);
      assertThat(index.countDocuments("LL", 2, 3)).isZero();
    }
  }

  @Test
  void wordsAreUnicodeInAnyCaseAndSnippetsKeepCharactersWhole() {
    try (Index index = build("Grüße—ÉCOLE n°42 日本語", "écoles, 𐐀x", "école")) {
      Query school = Query.of("École!").withWords(true);
      assertThat(index.search(school).map(DocumentScore::name)).containsExactly("d2", "d0");
      assertThat(index.search(Query.of("𐐨X").withWords(true))).hasSize(1);
      assertThat(texts(index.snippets(school, 0, 1).stream())).containsExactly("7:—ÉCOLE ");
      assertThat(index.snippets(school, 1, 1)).isEmpty();
      assertThat(texts(index.snippets(Query.of("日本語 42").withWords(true), 0, 0).stream()))
          .containsExactly("20:42", "23:日本語");
    }
  }

  @Test
  void termsAreFoldedAsTheIndexIs() {
    try (Index index =
        Indexes.of("Big data", "no").ignoreCase().with(WORDS).build(folder.resolve("x"))) {
      assertThat(texts(index.listDocuments("bIg"))).containsExactly("d0:1");
      assertThat(index.search(Query.of("bIg").withWords(true))).hasSize(1);
      assertThat(texts(index.snippets(Query.of("dAta"), 0, 0).stream())).containsExactly("4:DATA");
    }
  }

  @Test
  void aRunDeeperThanAPieceOfRowsIsCounted() {
    String run = "a".repeat(300_000);
    try (Index index = build(run, "b", run.substring(100_000) + "b")) {
      assertThat(texts(index.topDocuments("aa", 5))).containsExactly("d0:299999", "d2:199999");
      assertThat(index.countDocuments(run.substring(100_000))).isEqualTo(2);
      assertThat(index.countDocuments(run.substring(99_999))).isEqualTo(1);
      assertThat(index.search(Query.of(run).withWords(true))).hasSize(1);
    }
  }

  @Test
  void aLongResultIsFreedAtItsEndOrOnClosing() {
    try (Index index = build(Collections.nCopies(10_000, "ab").toArray(String[]::new))) {
      long before = NativeMemory.current();
      assertThat(
              index.topDocuments("a", Long.MAX_VALUE).mapToLong(DocumentCount::document).toArray())
          .isEqualTo(LongStream.range(0, 10_000).toArray());
      assertThat(NativeMemory.current()).isLessThanOrEqualTo(before);

      Stream<DocumentCount> stream = index.listDocuments("b");
      Iterator<DocumentCount> rest = stream.iterator();
      assertThat(rest.next().name()).isEqualTo("d0");
      stream.close();
      assertThat(NativeMemory.current()).isLessThanOrEqualTo(before);
      assertThatThrownBy(() -> rest.forEachRemaining(count -> {}))
          .isInstanceOf(IllegalStateException.class);
    }
  }

  @Test
  void wrongRequestsAreRefused() {
    Index index = Indexes.of("ab", "b").build(folder.resolve("x"));
    List<Runnable> requests =
        List.of(
            () -> index.listDocuments(""),
            () -> index.countDocuments("a", 1, 3),
            () -> index.search(Query.of()),
            () -> index.search(Query.of("a", "")),
            () -> index.search(Query.of("a").withWords(true)),
            () -> index.snippets(Query.of("a"), 2, 5));
    requests.forEach(
        request -> assertThatThrownBy(request::run).isInstanceOf(BadInputException.class));
    assertThatThrownBy(() -> index.topDocuments("a", -1))
        .isInstanceOf(IllegalArgumentException.class);

    Stream<DocumentCount> unread = index.listDocuments("b");
    index.close();
    assertThatThrownBy(unread::toList).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> index.search(Query.of("a"))).isInstanceOf(IllegalStateException.class);
  }
}
