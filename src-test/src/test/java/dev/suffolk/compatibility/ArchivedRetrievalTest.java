package dev.suffolk.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.DocumentCount;
import dev.suffolk.DocumentScore;
import dev.suffolk.Index;
import dev.suffolk.Query;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Ranking and words of format 1 still open, and {@code verify} still builds the same bytes. The
 * fixture is a compact index of 300 lines, of which line i is "Tea é" and then " i" i mod 3 times.
 */
class ArchivedRetrievalTest {
  @Test
  void opensVerifiesAndAnswers() {
    try (Index index = Index.open(Path.of("src/test/resources/archived/1-retrieval"))) {
      index.verify();

      assertThat(index.countDocuments("é ")).isEqualTo(200);
      assertThat(index.topDocuments(" 29", 2).map(DocumentCount::toString))
          .containsExactly("29:2", "290:2");
      assertThat(
              index.search(Query.of("TEA 7").withWords(true).withTop(3)).map(DocumentScore::name))
          .containsExactly("7", "3", "6");
    }
  }
}
