package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code suffolk sparse}, and the other commands on its indexes. */
class SparseTest extends InFolder {
  private Path input;

  @BeforeEach
  void writeInput() {
    input = file("in.fa", ">x first\nbanana\n>y\nanaba\n>empty\n>z\nanan\n");
  }

  @Test
  void arraysAreTheFullOnesFiltered() {
    sparse("--every", 3).succeeded();

    assertThat(array("sa")).isEqualTo("3 7 14 10 0 17");
    assertThat(array("da")).isEqualTo("0 1 3 1 0 3");
    assertThat(array("lcp")).isEqualTo("0 3 3 0 2 0");
    assertThat(query("info").lines())
        .contains("kind\tsparse", "selection\tevery 3", "positions\t6", "symbols\t20");
    query("export", "bwt").failedWith("no bwt", "suffolk build");
  }

  @ParameterizedTest
  @ValueSource(strings = {"array", "heap"})
  void queriesFindWhatStartsAtThePositionsAndSaySo(String kind) {
    sparse("--every", 3, "--kind", kind, "--verify", "--seed", -4).succeeded();
    Outcome count = query("count", "ana", "nan", "ba");
    Outcome locate = query("locate", "ana");

    assertThat(count.lines()).containsExactly("ana\t3", "nan\t0", "ba\t2");
    assertThat(locate.lines()).containsExactly("x\t3\t6\tana", "y\t0\t3\tana", "z\t0\t3\tana");
    assertThat(Stream.of(count.err(), locate.err()))
        .allMatch(err -> err.lines().count() == 1 && err.contains("6 indexed positions"));
    assertThat(query("extract", "x", 1, 5).out()).isEqualTo("ANAN\n");
    assertThat(query("docs", "ana").lines()).containsExactly("x\t1", "y\t1", "z\t1");
    query("verify").succeeded();
    query("search", "ana").failedWith("sparse");
    query("compact", "-o", folder.resolve("small")).failedWith("can't be compacted");
  }

  @Test
  void aHeapHasNoArrays() {
    sparse("--word-starts", "--kind", "heap").succeeded();

    query("export", "sa").failedWith("heap", "--kind array");
  }

  @Test
  void aMotifIsFoldedLikeTheDocumentsAndMayOverlap() {
    sparse("--motif", "ana").succeeded();
    assertThat(array("sa")).isEqualTo("3 7 14 1");

    assertThat(sparse("--motif", "ana", "--keep-case").succeeded().err()).doesNotContain("warning");
    assertThat(sparse("--motif", "ANA", "--keep-case").succeeded().err()).contains("no position");
    assertThat(query("count", "a").lines()).containsExactly("a\t0");
    assertThat(array("sa")).isEmpty();
  }

  @Test
  void wordsAreLettersDigitsAndNonAsciiBytes() {
    input = file("in.txt", "to_be, 2b\n café é\n");
    sparse("--word-starts").succeeded();

    assertThat(array("sa")).isEqualTo("7 3 11 0 17");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "z\t1\nx\t5\nx\t0\nz\t1\n",
        "\uFEFFz 1\r\n\r\n  x   5 \r\nx\t0",
        "# a comment\rz\t1\rx\t5\rx\t0\r",
        "track name=t\nz\t1\t4\tp\t0\t-\nx\t5\t6\nx 0 6\nz\t1\t2\n"
      })
  void aListComesInAnyOrderAndFormWithRepeats(String list) {
    sparse("--positions", file("list", list)).succeeded();
    assertThat(array("sa")).isEqualTo("5 0 15");

    byte[] marked = list.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_16);
    sparse("--positions", file("wide", marked)).succeeded();
    assertThat(array("sa")).isEqualTo("5 0 15");
  }

  @Test
  void theHitsOfLocateAreAList() {
    build(input).succeeded();
    shell(
            "suffolk locate out.idx ana | gzip | suffolk sparse in.fa --positions - -o out.idx --force")
        .succeeded();

    assertThat(array("sa")).isEqualTo("3 7 14 1");
  }

  @ParameterizedTest
  @CsvSource({
    "x 6, offset 6 is outside 'x'",
    "x -1, offset -1 is outside 'x'",
    "empty 0, has 0 bytes",
    "x 2 7, not a range",
    "x 2 1, not a range",
    "w 0, no document is named 'w'",
    "x, a name and an offset",
    "x one, a name and an offset"
  })
  void aBadLineIsRefusedAndNothingIsLeft(String line, String reason) throws IOException {
    Path list = file("list", "y 0\n" + line + "\n");

    sparse("--positions", list).failedWith(list + ", line 2", reason);
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactlyInAnyOrder(input, list);
    }
  }

  @Test
  void aNameThatTwoDocumentsShareIsRefused() {
    sparse(input, "--positions", file("list", "y 0\n")).failedWith("'y' is ambiguous");
  }

  @Test
  void aMissingListFailsBeforeAnyWork() {
    Outcome outcome = sparse("--positions", folder.resolve("absent"));

    outcome.failedWith("absent");
    assertThat(outcome.err()).doesNotContain("reading");
  }

  @Test
  void wrongCalls() {
    sparse().wasWrongCall("exactly one");
    sparse("--every", 2, "--word-starts").wasWrongCall("exactly one");
    sparse("--every", 0).wasWrongCall("--every");
    sparse("--every", 2, "--kind", "tree").wasWrongCall("array, heap");
    sparse("--motif", "").failedWith("motif");
    sparse("--every", 2, "--memory", "1m").failedWith("--memory");
  }

  @Test
  void aFileSizeLimitLeavesNothing() {
    file("big.txt", "ACGT".repeat(1 << 20));

    shell("suffolk --version; ulimit -f 1024; suffolk sparse big.txt --every 99 -o out.idx")
        .failedWith("out.idx", "make room");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.fa", "big.txt");
  }

  private Outcome sparse(Object... args) {
    return Suffolk.run(
        Stream.concat(Stream.of("sparse", "-o", index(), "--force", input), Stream.of(args))
            .toArray());
  }
}
