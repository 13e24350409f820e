package dev.suffolk.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.DocumentScore;
import dev.suffolk.Hit;
import dev.suffolk.Index;
import dev.suffolk.LocateOptions;
import dev.suffolk.Query;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The sparse kinds and the optional parts of format 1 still open. The fixtures hold the documents
 * of {@link ArchivedIndexTest}, and are never built again.
 */
class ArchivedKindsTest {
  /**
   * Both are built {@code --with lcp,ranking,words}: the full one with {@code bwt} too and {@code
   * --width 64}, and the compact one with {@code --sampling suffix --sample 4 --bits rrr --shape
   * balanced}.
   */
  @ParameterizedTest
  @ValueSource(strings = {"1-full-all-parts", "1-compact-all-parts"})
  void everyOptionalPart(String name) {
    try (Index index = open(name)) {
      index.verify();

      assertThat(index.info().partBytes()).containsKeys("bwt", "ranking-da", "words", "postings");
      assertThat(index.info().partBytes().keySet()).containsAnyOf("lcp", "plcp");
      assertThat(index.locate("ata").map(Hit::toString))
          .containsExactly("first:1-4", "second:0-3", "second:2-5", "b.txt:3:1-4");
      assertThat(index.locate("tat", LocateOptions.defaults().withBothStrands(true))).hasSize(5);
      assertThat(index.documentsNamed("second", 9)).containsExactly(1);
      assertThat(index.countDocuments("ata")).isEqualTo(3);
      assertThat(index.search(Query.of("banana").withWords(true)).map(DocumentScore::name))
          .containsExactly("b.txt:1");
    }
  }

  /** The array is built with {@code --every 2}, and the heap with {@code --motif AT}. */
  @ParameterizedTest
  @CsvSource({
    "1-sparse-array, sparse, second:0-3 second:2-5",
    "1-sparse-heap, sparse-heap, first:1-4 second:0-3 second:2-5 b.txt:3:1-4"
  })
  void sparse(String name, String kind, String hits) {
    try (Index index = open(name)) {
      index.verify();

      assertThat(index.info().kind()).isEqualTo(kind);
      assertThat(index.locate("ata").map(Hit::toString)).containsExactly(hits.split(" "));
      assertThat(index.extract(2)).asString().isEqualTo("BANANA");
    }
  }

  private static Index open(String name) {
    return Index.open(Path.of("src/test/resources/archived", name));
  }
}
