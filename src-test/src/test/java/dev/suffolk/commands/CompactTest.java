package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The two commands that make a compact index, and the others on what they make. */
class CompactTest extends InFolder {
  private static final List<String> QUERIES =
      List.of(
          "count gattaca TA CCC",
          "locate TA GATTACA --both-strands",
          "locate A --json",
          "extract second 2 9",
          "export sa",
          "export da --decimal",
          "export lcp",
          "export bwt",
          "export isa",
          "export lf",
          "export psi --bytes 8",
          "export text");

  private Path input;

  @BeforeEach
  void writeInput() {
    input = file("in.fa", ">first\nGATTACAgattaca\n>empty\n>second one\nTGTAATCNNNNNNTA\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--sample 32",
        "--bits rrr --shape balanced --sample 3 --with lcp",
        "--bits sd --sampling suffix --sample 4",
        "--kind psi-ef",
        "--kind psi-delta --sampling suffix --with lcp"
      })
  void everyCommandPrintsWhatItDidOnTheFullIndex(String options) {
    build(input).succeeded();
    List<String> expected = answers();

    query("compact", words("-o", index(), "--force", options)).succeeded();
    assertThat(answers()).isEqualTo(expected);
    query("verify").succeeded();

    build(words(input, "--compact", "--quiet", options)).succeeded();
    assertThat(answers()).isEqualTo(expected);
  }

  @Test
  void infoShowsTheFormAndNoWholeArray() {
    build(input, "--compact", "--bits", "plain", "--sample", "8", "--with", "lcp,bwt").succeeded();

    List<String> facts = query("info").lines();
    assertThat(facts)
        .contains(
            "kind\tcompact-fm", "bits\tplain", "shape\thuffman", "sampling\ttext", "sample\t8");
    assertThat(facts.stream().map(fact -> fact.split("\t")[0]))
        .contains("bwt_bytes", "sa-samples_bytes", "isa-samples_bytes", "plcp_bytes")
        .doesNotContain("text_bytes", "sa_bytes", "da_bytes");
  }

  @Test
  void wrongCallsAndSourcesAreRefused() {
    Path out = folder.resolve("small.idx");
    build(input, "--sample", "8").wasWrongCall("--compact");
    build(input, "--compact", "--da", "lf").wasWrongCall("--da");
    build(input).succeeded();
    query("compact", "-o", out, "--sample", "0").wasWrongCall("--sample");
    query("compact", "-o", out, "--bits", "rle").wasWrongCall("hybrid");
    query("compact", "-o", index()).failedWith("--force");
    query("compact", "-o", out, "--memory", "1m").failedWith("--memory");
    Suffolk.run("sparse", input, "--every", "2", "-o", index(), "--force").succeeded();
    query("compact", "-o", out).failedWith("build --compact");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sa", "text", "names", "boundaries"})
  void aDamagedSourceIsNamedAndNothingIsLeft(String part) throws IOException {
    build(input).succeeded();
    Path file =
        list(index()).stream()
            .filter(p -> p.getFileName().toString().startsWith(part))
            .findFirst()
            .orElseThrow();
    byte[] whole = Files.readAllBytes(file);
    for (int fromEnd : new int[] {1, 4, 8, 12}) {
      byte[] bytes = whole.clone();
      bytes[bytes.length - fromEnd] ^= 2;
      Files.write(file, bytes);

      query("compact", "-o", folder.resolve("small.idx")).failedWith(file.toString());
      assertThat(list(folder)).containsExactlyInAnyOrder(input, index());
    }
  }

  private List<String> answers() {
    return QUERIES.stream()
        .map(line -> line.split(" ", 2))
        .map(call -> query(call[0], words(call[1])).out())
        .toList();
  }

  /** Splits the last argument at its spaces. */
  private static Object[] words(Object... args) {
    Stream<Object> leading = Stream.of(args).limit(args.length - 1);
    return Stream.concat(leading, Stream.of(args[args.length - 1].toString().split(" "))).toArray();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
