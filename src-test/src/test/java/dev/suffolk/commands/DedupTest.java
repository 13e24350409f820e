package dev.suffolk.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code suffolk dedup}: its forms of input and output, and what it refuses. */
class DedupTest extends InFolder {
  private static final String FOX = "{\"text\":\"the quick fox\"}\n";

  @Test
  void itEndsWithWhatItReadAndRemoved() {
    Path in = file("in.txt", "abcde\nxabcdy\n\nabcde\nab");

    Outcome outcome = dedup(in, "--json");

    assertThat(out()).hasBinaryContent("abcde\nxy\n\nab".getBytes(UTF_8));
    assertThat(outcome.lines())
        .containsExactly(
            "{\"documents_read\":5,\"bytes_read\":18,\"bytes_removed\":9,"
                + "\"documents_changed\":1,\"documents_dropped\":1}");
    assertThat(outcome.err()).contains("read 5 documents of 18 bytes; removed 9 bytes");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.txt", "out");
  }

  @Test
  void aFolderKeepsItsNamesAndCompression() {
    Suffolk.assumeInstalled("gzip", "zstd", "xz", "bzip2", "lz4");
    file("line", FOX);
    file("in/a.jsonl", FOX);
    file("in/SHA256SUMS", "no shard");
    String eachCodec = "for codec in gzip:gz zstd:zst xz:xz bzip2:bz2 lz4:lz4; do %s; done";
    String shard = "b/c.jsonl.${codec#*:}";
    shell(
            "mkdir in/b; "
                + eachCodec.formatted(
                    "(cat line; echo '{\"text\":\"'${codec:0:2}'\"}') | ${codec%:*} >in/" + shard))
        .succeeded();

    dedup(folder.resolve("in")).succeeded();

    assertThat(out().toFile().list()).containsExactlyInAnyOrder("a.jsonl", "b");
    assertThat(out().resolve("a.jsonl")).hasContent(FOX);
    assertThat(shell(eachCodec.formatted("${codec%:*} -dc <out/" + shard)).out())
        .isEqualTo("{\"text\":\"%s\"}\n".repeat(5), "gz", "zs", "xz", "bz", "lz");
  }

  @Test
  void foldersOfLinesAmongOtherInputsKeepTheirOwnNames() {
    file("p/f.txt", "abcde\n");
    file("q/f.txt", "abcde\n");

    dedup(folder.resolve("p"), folder.resolve("q"), file("g.txt", "-cde-\n")).succeeded();

    assertThat(out().resolve("p/f.txt")).hasContent("abcde");
    assertThat(out().resolve("q/f.txt")).isEmptyFile();
    assertThat(out().resolve("g.txt")).hasContent("--");
    dedup(folder.resolve("p/f.txt"), folder.resolve("q/f.txt"), "--force")
        .failedWith("both", "f.txt");
  }

  @Test
  void pipesWorkOnBothSides() {
    file("in", "abcde\nxabcdy\n");
    String script =
        """
        suffolk dedup <(gzip <in) -o out.gz --min-length 3
        gzip -dc out.gz | suffolk dedup - -o /dev/stdout --min-length 1 | cat
        """;

    assertThat(shell(script).out()).isEqualTo("abcde\nxy\n");
    assertThat(
            Suffolk.pipe("abab\n".getBytes(UTF_8), "dedup", "-", "-o", "-", "--min-length", 2)
                .out())
        .isEqualTo("ab\n");
  }

  @Test
  void againstRemovesOnlyWhatTheTestSetHolds() {
    Path in = file("in.jsonl", "{\"body\":\"a quick fox\"}\n".repeat(2));
    Path questions = file("test.jsonl", "{\"question\":\"Who is quick?\"}\n");

    dedup(in, "--field", "body", "--against", questions, "--against-field", "question").succeeded();
    assertThat(out()).hasContent("{\"body\":\"a fox\"}\n".repeat(2));
    dedup(in, "--field", "body", "--force", "--against", file("test.txt", "fox\n")).succeeded();
    assertThat(out()).hasContent("{\"body\":\"a quick \"}\n".repeat(2));
    assertThat(dedup(in, "--field", "body", "--force", "--against", file("short", "a\n")).err())
        .contains("1 of the test set's items were too short");
    assertThat(out()).hasSameBinaryContentAs(in);
  }

  @Test
  void encodingsMarksAndOddRecordsStay() {
    String marked = "\uFEFF" + FOX + "\r\n{\"text\":null}\n{\"text\":\"\\ud83dé \\ud83d%s\"}";

    dedup(file("a", marked.formatted("quick").getBytes(UTF_16LE)), "--skip-empty").succeeded();
    assertThat(out()).hasBinaryContent(marked.replace("\\ud83d%s", "").getBytes(UTF_16LE));
    dedup(file("b", "éèa\n-éè-\n".getBytes(ISO_8859_1)), "--encoding", "latin1", "--force")
        .succeeded();
    assertThat(out()).hasBinaryContent("éèa\n--\n".getBytes(ISO_8859_1));
  }

  @Test
  void aRecordMayBeLongerThanEveryBuffer() {
    String record = "{\"pad\":\"%s\",\"text\":\"<%s>\"}\n";
    String pad = "\\\\".repeat(100_000);

    dedup(file("in", record.formatted(pad, "\\ud83d\\ude00".repeat(50_001)))).succeeded();

    assertThat(out()).hasContent(record.formatted(pad, "\\ud83d\\ude00"));
  }

  @Test
  void aCorpusOfShortRecordsIsCopied() {
    Path in = file("in", "a\na\n");

    dedup(in).succeeded();

    assertThat(out()).hasSameBinaryContentAs(in);
  }

  @Test
  void nothingIsReplacedWithoutForce() throws IOException {
    Path shard = file("in/a.jsonl", FOX);
    Files.createDirectory(out());
    dedup(folder.resolve("in")).succeeded();
    Path old = file("out/old", "old");

    dedup(folder.resolve("in")).failedWith("already exists", "--force");
    dedup(shard, "--force").failedWith("is a folder");
    dedup(folder.resolve("in"), "--force").failedWith("holds old", "even --force");
    assertThat(old).hasContent("old");
    assertThat(old.toFile().delete()).isTrue();
    dedup(folder.resolve("in"), "--force").succeeded();
    assertThat(out().toFile().list()).containsExactly("a.jsonl");
  }

  @Test
  void noInputIsEverReplaced() throws IOException {
    Path shard = file("in/a.jsonl", FOX + FOX);
    Path other = file("other/b.jsonl", FOX);
    Path link = Files.createSymbolicLink(folder.resolve("other/link.jsonl"), shard);
    Path in = folder.resolve("in");
    Object[][] calls = {
      {shard, "-o", shard},
      {shard, "-o", link},
      {in, "-o", in},
      {in, "-o", shard},
      {in, "-o", folder},
      {other, "-o", shard, "--against", shard},
      {folder.resolve("other"), "-o", in},
      {link, shard, "-o", folder.resolve("other")}
    };

    for (Object[] call : calls) {
      run(call, "--force").failedWith("the input", "even --force");
    }
    assertThat(shard).hasContent(FOX + FOX);
    assertThat(link).isSymbolicLink();
  }

  @Test
  void badInputLeavesNoOutput() {
    dedup(file("a.fa", ">a\nACGT\n")).failedWith("FASTA", "--format lines");
    dedup(file("b.jsonl", FOX + "{\"text\":\n")).failedWith("b.jsonl, line 2");
    dedup(folder.resolve("missing")).failedWith("no such file");
    dedup(file("c", FOX), "--format", "fasta").wasWrongCall("--format");
    run(new Object[] {folder, "-o", "-"}).failedWith("one input file");
    assertThat(out()).doesNotExist();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Outcome dedup(Object... args) {
    return run(args, "-o", out());
  }

  private static Outcome run(Object[] args, Object... more) {
    return Suffolk.run(
        Stream.of(Stream.of("dedup", "--min-length", 3), Stream.of(args), Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }
}
