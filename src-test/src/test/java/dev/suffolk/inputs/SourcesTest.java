package dev.suffolk.inputs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compressed files from the real tools, pipes, folders, and the choice of format. */
class SourcesTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip",
        "bgzip",
        "lz4",
        "lz4 -B4 -BD",
        "lz4 -B4 -BX --no-frame-crc",
        "zstd",
        "zstd --long=28",
        "pzstd",
        "xz -1",
        "bzip2 -1",
        "gzip | zstd"
      })
  void everyMemberIsReadWhateverTheFileIsCalled(String tool) {
    Suffolk.assumeInstalled(tool.split(" ")[0], tool.contains("zstd") ? "zstd" : "gzip");
    StringBuilder stretch = new StringBuilder();
    new Random(1).ints(30_000, 0, 4).forEach(base -> stretch.append("ACGT".charAt(base)));
    String bases = stretch.toString().repeat(7);
    file("a", ">a\n" + bases + "\n");
    shell("pack() { " + tool + "; }; (pack <a; pack </dev/null; printf '>b\\nCT' | pack) >in.txt")
        .succeeded();

    assertThat(documentsOf(folder.resolve("in.txt"))).containsExactly("a=" + bases, "b=CT");
  }

  @Test
  void lz4FramesMayMixLinkedAndIndependentBlocks() {
    Suffolk.assumeInstalled("lz4");
    String line = "a line that is repeated ".repeat(10_000);
    file("a", line + "\n");
    shell("(lz4 -B4 <a; printf 'P*M\\030\\2\\0\\0\\0xx'; lz4 -B4 -BD <a; lz4 <a) >in").succeeded();

    assertThat(documentsOf(folder.resolve("in")))
        .containsExactly("1=" + line, "2=" + line, "3=" + line);
  }

  @Test
  void linkedLz4BlocksMayBeTinyOrStored() throws IOException {
    Suffolk.assumeInstalled("lz4");
    Random random = new Random(2);
    StringBuilder noise = new StringBuilder();
    random.ints(70_000, '!', '~').forEach(letter -> noise.append((char) letter));
    String line = "ab".repeat(40) + noise + noise.substring(20_000).repeat(3);
    file("a", line);

    for (String size : List.of("32", "300", "4")) {
      shell("lz4 -f -BD -B" + size + " --content-size a in").succeeded();
      assertThat(documentsOf(folder.resolve("in"))).containsExactly("1=" + line);
    }

    byte[] whole = Files.readAllBytes(folder.resolve("in"));
    for (int i = 0; i < 30; i++) {
      byte[] damaged = whole.clone();
      damaged[whole.length - 1 - random.nextInt(1000)] ^= 0x40;
      Outcome built = build(file("in", damaged));
      if (built.status() == 0) {
        assertThat(documents()).containsExactly("1=" + line);
      } else {
        built.failedWith("LZ4");
      }
    }
  }

  @Test
  void aPlainFileMayBeNamedAsCompressed() {
    assertThat(documentsOf(file("in.fa.gz", ">a\nGA\n"))).containsExactly("a=GA");
  }

  @Test
  void everyMemberIsReadFromSlowPipes() {
    Suffolk.assumeInstalled("bgzip", "lz4", "zstd", "xz", "bzip2");
    // Opening a named pipe waits for its reader, so each pause falls while the build is reading.
    shell(
            """
            tools='gzip bgzip lz4 zstd xz bzip2'
            mkfifo $tools
            for tool in $tools; do
              (echo ">$tool" | $tool; sleep 0.2; echo GATTACA | $tool) >$tool &
            done
            suffolk build $tools -o out.idx
            """)
        .succeeded();

    assertThat(documents()).hasSize(6).allMatch(document -> document.endsWith("=GATTACA"));
  }

  @Test
  void filesStandardInputAndSubstitutedProcessesComeInTheOrderGiven() {
    file("z.txt", "one\ntwo\n");

    shell("echo three | gzip | suffolk build z.txt - <(printf '>a\\nGA') --keep-case -o out.idx")
        .succeeded();

    assertThat(documents()).containsExactly("z.txt:1=one", "z.txt:2=two", "stdin:1=three", "a=GA");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '\'',
      value = {
        "in.txt|>a~GA~|FASTA",
        "in.fa|@a~GA~+~II~|FASTQ",
        "in.txt|{\"text\": \"a\"}~|JSON Lines",
        "in.txt|@alice hello~@bob hi~|lines",
        "in.txt|@Override~void run~|lines",
        "in.txt|{ braces }~|lines",
        "in.txt|; a comment~text~|lines",
        "in.txt|BZh is how bzip2 starts~|lines"
      })
  void theFormatGoesByContentAndIsReported(String name, String text, String format) {
    Outcome built = build(file(name, text.replace('~', '\n'))).succeeded();

    assertThat(built.err()).contains(name + ": read as " + format + "\n");
  }

  @Test
  void aGivenFormatOutranksContent() {
    Path file = file("in.fa", ">a\r\nga\n");

    assertThat(documentsOf(file, "--format", "lines")).containsExactly("1=>a", "2=ga");
    assertThat(documentsOf(file, "--format", "files")).containsExactly(file + "=>a\r\nga\n");
  }

  @Test
  void aFolderOfSequenceFilesIsReadAsSequences() {
    file("in/sub/b.FQ", "@b\nct\n+\nII\n");
    file("in/a.fasta", ">a\nGA\n");
    shell("gzip in/a.fasta").succeeded();

    assertThat(documentsOf(folder.resolve("in"))).containsExactly("a=GA", "b=CT");
  }

  @Test
  void inAnyOtherFolderEachFileIsADocumentAndLinksAreCounted() throws IOException {
    Path fasta = file("in/a.fa", ">a\r\nga\n");
    file("in/a/x", "\ufeffx");
    file("in/B", "");
    Files.createSymbolicLink(folder.resolve("in/link"), fasta);
    Files.createSymbolicLink(folder.resolve("in/loop"), folder);
    shell("mkfifo in/pipe").succeeded();

    Outcome built = build(folder.resolve("in")).succeeded();

    assertThat(documents()).containsExactly("B=", "a.fa=>a\r\nga\n", "a/x=x");
    assertThat(built.err()).contains("link (a link back", "loop (a link back", "pipe (a pipe");
  }

  @Test
  void aFolderMayBeReadAsLines() {
    file("in/a", "one\n");
    file("in/sub/b", "two\n");

    assertThat(documentsOf(folder.resolve("in"), "--format", "lines"))
        .containsExactly("a:1=one", "sub/b:1=two");
  }

  @Test
  void anIndexInsideItsInputFolderIsNotIndexed() {
    file("a", "one");

    assertThat(List.of(documentsOf(folder), documentsOf(folder))).containsOnly(List.of("a=one"));
  }

  @Test
  void aHundredThousandFilesNeedFewDescriptorsAndASmallHeap() throws IOException {
    // Hard links are files to a reader, and much quicker to make.
    Path original = null;
    for (int i = 0; i < 100_000; i++) {
      if (i % 10_000 == 0) {
        original = file("in/" + i, "file " + i / 10_000);
      } else {
        Files.createLink(folder.resolve("in/" + i), original);
      }
    }

    shell("ulimit -n 256; suffolk build in -o out.idx; rm -r in").succeeded();

    assertThat(query("count", "file", "7").lines()).containsExactly("file\t100000", "7\t10000");
    assertThat(query("extract", "99999").out()).isEqualTo("file 9\n");
  }

  @Test
  void manyInputsAreOpenedOneAtATime() {
    for (int i = 0; i < 1000; i++) {
      file(i + ".fa", ">r" + i + "\nGA\n");
    }

    Outcome built = shell("ulimit -n 256; suffolk build *.fa -o out.idx").succeeded();

    assertThat(documents()).hasSize(1000);
    assertThat(built.err()).contains("1000 inputs in all: read as FASTA").hasSizeLessThan(2000);
  }
}
