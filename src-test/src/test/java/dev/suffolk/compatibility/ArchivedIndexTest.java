package dev.suffolk.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.FileCount;
import dev.suffolk.Hit;
import dev.suffolk.Index;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Indexes that earlier releases wrote still open. The fixtures are never built again: a new kind or
 * version adds one, from {@code build a.fa b.txt --with lcp,bwt} on the files beside them.
 */
class ArchivedIndexTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1-full",
        "1-compact-fm",
        "1-compact-psi-ef",
        "1-compact-psi-delta",
        "1-shard-set"
      })
  void opensVerifiesAndAnswers(String name) {
    try (Index index = Index.open(Path.of("src/test/resources/archived", name))) {
      index.verify();

      assertThat(LongStream.range(0, index.documents()).mapToObj(index::name))
          .containsExactly("first", "second", "b.txt:1", "b.txt:2", "b.txt:3");
      assertThat(index.locate("ata").map(Hit::toString))
          .containsExactly("first:1-4", "second:0-3", "second:2-5", "b.txt:3:1-4");
      assertThat(index.extract(2)).asString().isEqualTo("BANANA");
    }
  }

  /** It is built {@code --sample 4} with copies.txt too, whose long runs give Phi segments. */
  @Test
  void runsAndTheRecordOfFiles() {
    try (Index index = Index.open(Path.of("src/test/resources/archived/1-compact-runs"))) {
      index.verify();

      assertThat(index.locate("lazy dog").map(Hit::toString))
          .containsExactlyElementsOf(
              LongStream.rangeClosed(1, 40).mapToObj("copies.txt:%s:35-43"::formatted).toList());
      assertThat(index.files().list(index.listDocuments("a")).map(FileCount::toString))
          .containsExactly("a.fa:5", "b.txt:5", "copies.txt:40");
    }
  }
}
