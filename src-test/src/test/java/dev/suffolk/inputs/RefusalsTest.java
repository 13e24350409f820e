package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.error.BadInputException;
import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bad input is refused with the cause, the file and the line, and leaves nothing behind. */
class RefusalsTest extends InFolder {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "in.fq|@a~GA~+~II~@b~|5|cut short",
        "in.fq|@a~GA~+~II~@b~GATT~|6|cut short",
        "in.fq|@a~GA~+~II~@b~GATT~+~II|8|cut short",
        "in|@a~GATT~|2|cut short",
        "in.fq|@a~GA~@b~GA~+~II~|3|no '+' line",
        "in.fq|@a~GATT~+~II~@next~GA~+~II~|4|4 bases but 2 qualities",
        "in.fq|@a~GATT~+~II~@b~GA~+~II~|4|4 bases but 2 qualities",
        "in.fq|@a~GA~+~III~|4|2 bases but 3 qualities",
        "in.fq|@a~GA~+~II~II~|5|expected a FASTQ header",
        "in.fa|~My genome~>a~GA~|2|above the first FASTA header",
        "in.fastq.gz|My reads~@a~GA~+~II~|1|above the first FASTQ header",
        "in.jsonl|[{\"text\":\"a\"}]~|1|JSON array",
        "in.jsonl|not JSON~|1|isn't a JSON object",
        "in|{\"text\":\"a\"}~{\"text\":\"b~|2|isn't JSON",
        "in|{\"text\":\"a\"}~{\"text\":\"b\",}~|2|isn't JSON",
        "in|{\"text\":\"a\"}{\"text\":\"b\"}~|1|more follows",
        "in|{\"text\":[]}~|1|isn't a string",
        "in|{\"text\":\"a\",\"text\":\"b\"}~|1|occurs twice"
      })
  void malformedRecords(String name, String text, int line, String cause) {
    assertRefused(file(name, text.replace('~', '\n')), name + ", line " + line + ":", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bgzip", "lz4", "zstd", "xz", "bzip2"})
  void aTruncatedOrDamagedStream(String tool) throws IOException {
    Suffolk.assumeInstalled(tool);
    shell("seq 30000 | " + tool + " >in").succeeded();
    byte[] whole = Files.readAllBytes(folder.resolve("in"));

    assertRefused(file("in", Arrays.copyOf(whole, whole.length / 2)), "in, line ", "truncated");
    assertRefused(file("in", Arrays.copyOf(whole, whole.length - 1)), "in, line ", "truncated");
    whole[whole.length / 2] ^= 0x10;
    assertRefused(file("in", whole), "in", "damaged");
  }

  @Test
  void bgzipCutBetweenItsBlocks() {
    Suffolk.assumeInstalled("bgzip");
    shell("seq 30000 | bgzip | head -c -28 >in").succeeded();

    assertRefused(folder.resolve("in"), "truncated", "end-of-file block");
  }

  @Test
  void textThatBreaksItsEncoding() {
    byte[] whole = "\ufeffone\ntwo\nthree".getBytes(UTF_16LE);

    assertRefused(file("in", Arrays.copyOf(whole, whole.length - 1)), "in, line 3", "UTF-16LE");
  }

  @Test
  void noDocumentsAtAll() throws IOException {
    assertRefused(file("in", ""), "in: no documents");
    build(file("in", "\n\n"), "--skip-empty").failedWith("no documents");
    build(Files.createDirectory(folder.resolve("empty"))).failedWith("empty: no documents");
  }

  @Test
  void alignments() {
    Path input = file("in", "BAM\1\0\0\0\0\0\0\0\0".getBytes(ISO_8859_1));
    shell("gzip in; mv in.gz in").succeeded();
    assertRefused(input, "in: ", "BAM", "samtools");
  }

  @Test
  void anEmptyPattern() {
    build(file("in", "GA\n")).succeeded();

    query("count", "G", "").failedWith("pattern 2 is empty");
    query("locate", "-f", file("p.fa", ">a\nG\n>b\n>c\nA\n")).failedWith("p.fa, line 3", "empty");
    assertThat(query("count", "-f", file("p", "\nG\n\n")).lines()).containsExactly("G\t1");
  }

  @Test
  void aRangeOutsideItsDocument() {
    build(file("in", ">a\nGATT\n>b\nCC\n")).succeeded();

    query("extract", "a", 2, 5).failedWith("outside 'a'", "4 bytes");
    query("extract", "a", 3, 2).failedWith("outside");
    query("extract", "a", -1, 2).failedWith("outside");
    query("extract", "--bed", file("r", "a\t0\t4\nb\t0\t3\n"))
        .failedWith("r, line 2", "outside 'b'");
    query("extract", "--bed", file("r", "c\t0\t1\n"))
        .failedWith("r, line 1", "no document named 'c'");
    query("extract", "--bed", file("r", "#\na\tx\t1\n")).failedWith("r, line 2", "whole numbers");
  }

  @Test
  void aNameOverItsLimit() {
    String longest = "n".repeat(64 << 10);

    assertRefused(file("in", ">a\nG\n>" + longest + "n\nA\n"), "in, line 3", "64 KiB");
    assertThat(documentsOf(file("in", ">" + longest + " " + longest + "\nA\n")))
        .containsExactly(longest + "=A");
  }

  @Test
  void jsonNestedOverItsLimit() {
    String nested = "{\"a\":%s%s,\"text\":\"x\"}\n";

    assertRefused(
        file("in", nested.formatted("[".repeat(1000), "]".repeat(1000))), "line 1", "1000");
    assertThat(documentsOf(file("in", nested.formatted("[".repeat(999), "]".repeat(999)))))
        .containsExactly("1=x");
  }

  @Test
  void compressionNestedOverItsLimit() {
    shell("echo a | gzip | gzip | gzip | gzip | gzip >in").succeeded();

    assertRefused(folder.resolve("in"), "compressed more than 4 times");
  }

  @Test
  void textWithoutEnd() {
    // Without the LCP array the text would be built in partitions, and only the disk would stop it.
    Suffolk.pipe(endless('A'), "build", "-", "-o", index(), "--with", "lcp", "--memory", "1g")
        .failedWith("memory");
    Suffolk.pipe(endless(';'), "build", "-", "-o", index(), "--format", "fasta")
        .failedWith("stdin, line 1", "2 GiB");
    assertThat(folder).isEmptyDirectory();

    build(file("in", "GA\n")).succeeded();
    Suffolk.pipe(endless('A'), "count", index(), "-f", "-").failedWith("stdin, line 1", "64 MiB");
  }

  @Test
  void aTinyFileThatExpandsPastMemory() {
    Suffolk.assumeInstalled("zstd");
    shell(
            "head -c 100000000 /dev/zero | zstd >a; for i in {1..1000}; do echo a; done | xargs cat | zstd >in; rm a")
        .succeeded();

    shell("suffolk build in -o out.idx --format lines --with lcp --memory 300m")
        .failedWith("memory");
    assertThat(folder.toFile().list()).containsExactly("in");
    assertThat(folder.resolve("in").toFile()).size().isLessThan(10_000);
  }

  private static InputStream endless(char letter) {
    return new InputStream() {
      @Override
      public int read() {
        return letter;
      }

      @Override
      public int read(byte[] target, int offset, int length) {
        Arrays.fill(target, offset, offset + length, (byte) letter);
        return length;
      }
    };
  }

  private void assertRefused(Path input, String... parts) {
    build(input).failedWith(parts);
    assertThatThrownBy(() -> Index.builder().add(input).build(index()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
    assertThat(folder.toFile().list()).containsExactly(input.getFileName().toString());
  }
}
