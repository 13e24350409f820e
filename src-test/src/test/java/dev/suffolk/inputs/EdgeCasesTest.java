package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Collections and queries that are ordinary, and easy to get wrong. */
class EdgeCasesTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        ">1\nGA\n>2\n>3\nAG\n",
        "@1\nGA\n+\nII\n@2\n\n+\n\n@3\nAG\n+\nII\n",
        "GA\n\nAG\n",
        "{\"text\":\"GA\"}\n{\"text\":\"\"}\n{\"text\":\"AG\"}\n"
      })
  void anEmptyRecordStaysADocument(String text) {
    checkEmptyDocument(file("in", text));
  }

  @Test
  void anEmptyFileStaysADocument() {
    file("in/1", "GA");
    file("in/2", "");
    file("in/3", "AG");

    checkEmptyDocument(folder.resolve("in"));
  }

  private void checkEmptyDocument(Path input) {
    assertThat(documentsOf(input)).containsExactly("1=GA", "2=", "3=AG");
    assertThat(array("sa")).isEqualTo("7 2 3 6 1 4 5 0");
    assertThat(array("da")).isEqualTo("3 0 1 2 0 2 2 0");
    assertThat(documentsOf(input, "--skip-empty")).containsExactly("1=GA", "3=AG");
  }

  @Test
  void equalDocumentsSortByNumber() {
    build(file("in", "CT\nAT\nCT\n")).succeeded();

    assertThat(array("sa")).isEqualTo("9 2 5 8 3 0 6 1 4 7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lines", "files"})
  void bytesZeroAndOneAreOrdinaryButCannotBeExportedAsText(String format) {
    build(file("in", HexFormat.of().parseHex("61006201FF0062")), "--format", format).succeeded();

    assertThat(array("sa")).isEqualTo("8 7 5 1 3 0 6 2 4");
    query("export", "bwt").failedWith("0", "1");
    query("export", "text", "-o", folder.resolve("text")).failedWith("0", "1");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in", "out.idx");
  }

  @Test
  void allByteValuesFitInOneCollection() {
    byte[] all = new byte[256];
    IntStream.range(0, 256).forEach(value -> all[value] = (byte) value);
    file("in/a", all);
    file("in/b", all);

    build(folder.resolve("in")).succeeded();

    String pairs =
        IntStream.range(0, 256).mapToObj(i -> i + " " + (257 + i)).collect(Collectors.joining(" "));
    assertThat(array("sa")).isEqualTo("514 256 513 " + pairs);
    assertThat(query("extract", "b").bytes()).startsWith(all).hasSize(257);
    assertThat(query("count", "\0\1", "\udcfe\udcff", "--json").lines())
        .containsExactly(
            "{\"pattern\":\"\\u0000\\u0001\",\"occurrences\":2}",
            "{\"pattern\":\"\\udcfe\\udcff\",\"occurrences\":2}");
  }

  /** Quadratic work on any of these would take hours, so the limit only catches that. */
  @ParameterizedTest
  @ValueSource(strings = {"run", "period", "fibonacci", "copies"})
  @Timeout(150)
  void repetitiveInputBuildsAndVerifies(String kind) {
    String text =
        switch (kind) {
          case "run" -> "N".repeat(50_000_000);
          case "period" -> "ab".repeat(2_000_000);
          case "fibonacci" -> fibonacciWord(32);
          default -> "GATTACAGATTACACATTAGGATTACA\n".repeat(100_000);
        };

    build(file("in", text.getBytes(US_ASCII))).succeeded();

    assertThat(query("verify").lines()).containsExactly("ok");
    long firstLetters = text.chars().filter(letter -> letter == text.charAt(0)).count();
    assertThat(query("count", text.charAt(0)).out()).endsWith("\t" + firstLetters + "\n");
  }

  private static String fibonacciWord(int order) {
    String shorter = "a";
    String word = "ab";
    for (int i = 2; i < order; i++) {
      String longer = word + shorter;
      shorter = word;
      word = longer;
    }
    return word;
  }

  @Test
  void aPatternThatCannotOccurHasNoHits() {
    build(file("in", "GATC\nGA\n")).succeeded();

    assertThat(query("count", "GAB", "GATCG").lines()).containsExactly("GAB\t0", "GATCG\t0");
    assertThat(query("locate", "GAB", "GATCG").out()).isEmpty();
  }

  @Test
  void occurrencesMayOverlap() {
    build(file("in", "AAAA\n")).succeeded();

    assertThat(query("count", "AA").lines()).containsExactly("AA\t3");
    assertThat(query("locate", "AA").lines())
        .containsExactly("1\t0\t2\tAA", "1\t1\t3\tAA", "1\t2\t4\tAA");
  }

  @Test
  void hitsReachTheEdgesOfDocumentsAndNeverCrossThem() {
    build(file("in", ">a\nGAT\n>b\n>c\nTCG\n")).succeeded();

    assertThat(query("locate", "G", "T", "TT", "T\1T", "T\1\1T").lines())
        .containsExactly("a\t0\t1\tG", "c\t2\t3\tG", "a\t2\t3\tT", "c\t0\t1\tT");
  }

  @Test
  void recordsWithOneNameAreKeptAndChosenByNumber() {
    assertThat(documentsOf(file("in", ">x\nGA\n>y\nTT\n>x\nCT\n")))
        .containsExactly("x=GA", "y=TT", "x=CT");

    query("extract", "x").failedWith("ambiguous", "0, 2", "--number");
    assertThat(query("extract", "--number", 2).out()).isEqualTo("CT\n");
  }

  @Test
  void aReaderThatLeavesEndsTheQueryQuietly() {
    build(file("in", "A".repeat(1_000_000))).succeeded();

    // The patterns never end, so only the closed pipe can stop it.
    Outcome first = shell("suffolk locate out.idx -f <(yes A) | head -1");

    assertThat(first.out()).isEqualTo("1\t0\t1\tA\n");
    assertThat(first.err()).isEmpty();
  }
}
