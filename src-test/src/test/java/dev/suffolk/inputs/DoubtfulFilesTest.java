package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are not quite what they seem. In the tables, ~ ends a line and ^ is a tab. */
class DoubtfulFilesTest extends WarningsInFolder {
  private Path text(String name, String content) {
    return file(name, content.replace('~', '\n').replace('^', '\t'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.fa|>a~GATT~# note~ACA~|GATTACA",
        "a.txt|# made by a tool~#~>a~GATT~  # note~ACA~|GATTACA",
        "a|# run 7~@a~GATTACA~+~#######~|GATTACA",
        "a.fa|>a~GA-T.T~--~|GA-T.T--",
        "a.txt|>a~MKVLEQ*~|MKVLEQ*",
        "a.txt|>a~mkvleqlpfe mkvleqlpfe mk~|MKVLEQLPFEMKVLEQLPFEMK",
        "a.txt|> a one~gat tac a ~|GATTACA",
        "a.fa|>a~Gattaca~|GATTACA"
      })
  void commentsGapsAndBlocksAreOrdinary(String name, String content, String sequence) {
    assertThat(warningsOf(text(name, content))).isEmpty();
    assertThat(documents()).containsExactly("a=" + sequence);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@r~GA~+~II|@RGA+II|2 lines",
        "[M::main] done|[M::MAIN]DONE|1 line",
        "Done loading|DONELOADING|1 line",
        "Killed|KILLED|1 line",
        "--|--|1 line",
        "61 GA~63 TT|61GA63TT|2 lines",
        "GA_T|GA_T|1 line"
      })
  void otherTextWithinFastaIsJoinedWithAWarning(String stray, String joined, String count) {
    for (String name : List.of("a.fa", "a.txt")) {
      assertThat(warningOf(text(name, ">a~GATT~" + stray + "~>b~CT~")))
          .contains(name + ", line 3", "joined", "(" + count + " in all)");
      assertThat(documents()).containsExactly("a=GATT" + joined, "b=CT");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "> quoted~hello big world~",
        "> only quoted~> lines~",
        "# Title~> A quote.~Then, more.~",
        ">>> 1 + 2~3~"
      })
  void proseIsNotFasta(String content) {
    Path prose = text("a.txt", content);
    List<String> lines = List.of(content.split("~"));

    assertThat(warningsOf(prose)).isEmpty();
    assertThat(documents()).map(line -> line.substring(2)).isEqualTo(lines);
    assertThat(query("count", "-f", prose).lines())
        .hasSameSizeAs(lines)
        .allMatch(line -> !line.endsWith("\t0"));
  }

  @Test
  void inDoubtBetweenFastaAndProseThereIsAWarning() {
    assertThat(warningOf(text("a.txt", ">quoted~hello big world~")))
        .contains("as lines", "--format");
    assertThat(warningOf(text("a.txt", "> quoted~hello~"))).contains("as FASTA", "--format");
    assertThat(warningOf(text("a.fa", "> quoted~hello big world~"))).contains("line of words");
    assertThat(documents()).containsExactly("quoted=HELLOBIGWORLD");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.gb|LOCUS       X 7 bp DNA~ORIGIN~  1 gattaca~//~|GenBank|FASTA",
        "a.txt.gz|LOCUS X 7 bp~ORIGIN~  1 gattaca~//~|GenBank|FASTA",
        "a.embl|ID   X; SV 1; linear; DNA; 7 BP.~XX~SQ   Sequence~//~|EMBL|FASTA",
        "a.sto|# STOCKHOLM 1.0~a GATTACA~//~|Stockholm|FASTA",
        "a.sam|@HD^VN:1.6~|SAM|samtools",
        "a.fq|@SQ^SN:a^LN:7~|SAM|samtools",
        "a|r^0^a^1^60^4M^*^0^0^GATT^IIII~|SAM|samtools",
        "a.json|[{\"text\":\"a\"},{\"text\":\"b\"}]|JSON array|jq",
        "a.json.gz|[~  {~    \"text\": \"a\"~  }~]~|JSON array|jq",
        "a.json|[\"a\", \"b\"]~|JSON array|jq",
        "a.pdf|%PDF-1.7~|PDF|pdftotext",
        "a.json|<!DOCTYPE html>~<title>404</title>~|web page|again",
        "a.json|version https://git-lfs.github.com/spec/v1~oid sha256:12~size 9~|Git LFS pointer|git lfs pull"
      })
  void otherFormatsAreRefusedByNameUnlessAFormatIsGiven(
      String name, String content, String title, String remedy) {
    String lines = content.replace('~', '\n').replace('^', '\t');
    Path file = packed(name, lines);

    build(file).failedWith(name, title, remedy);
    assertThat(warningsOf(file, "--format", "lines")).isEmpty();
    assertThat(documents()).map(line -> line.substring(2)).isEqualTo(lines.lines().toList());
  }

  @Test
  void binaryFilesAreRefused() {
    byte[] noise = new byte[300];
    new Random(1).nextBytes(noise);

    build(file("a", "\032A'C\0\0\0\0\0\0\0\1".getBytes(ISO_8859_1)))
        .failedWith("2bit", "twoBitToFa");
    build(file("a", noise)).failedWith("binary", "--format files");
    assertThat(warningsOf(folder.resolve("a"), "--format", "files")).isEmpty();
    assertThat(query("extract", "--number", 0).bytes()).startsWith(noise);
    assertThat(warningOf(file("a", "one\0two\0"))).contains("NUL");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\1b\2c~",
        "\033[1mbold\033[0m~",
        "[1, 2]~[3]~",
        "[\"a\"]~[\"b\"]~",
        "[INFO] up~",
        "v1.2~a/b~"
      })
  void textThatOnlyLooksOddIsLines(String content) {
    assertThat(warningsOf(text("a", content))).isEmpty();
    assertThat(documents()).map(line -> line.substring(2)).containsExactly(content.split("~"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"##fileformat=VCFv4.2~|VCF", "##gff-version 3~|GFF", "{~  \"text\": \"a\"~}~|JSON"})
  void tablesAndSpreadOutJsonAreLinesWithAWarning(String content, String title) {
    assertThat(warningOf(text("a", content))).contains(title, "read as lines");
  }

  @Test
  void aPointerInAFolderIsRefusedAmongRecordsAndWarnedOfAmongRawFiles() {
    String pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 9\n";
    Path in = file("in/s1.json.gz", pointer).getParent();

    build(in).failedWith("s1.json.gz", "Git LFS pointer");
    build(in, "--field", "body").failedWith("s1.json.gz", "Git LFS pointer");
    file("in/main.c", "int x;");
    assertThat(warningOf(in)).contains("s1.json.gz", "Git LFS pointer");
  }

  @Test
  void emptyFilesAmongOthersGetOneWarning() {
    Path full = file("in/a.fa", ">a\nGA\n");
    Path empty = file("in/b.fa", "");
    Path emptyGzip = packed("in/c.fa.gz", "");

    assertThat(warningOf(full, empty, emptyGzip)).contains("b.fa", "empty", "(2 files in all)");
    assertThat(warningOf(full.getParent())).contains("b.fa", "empty", "(2 files in all)");
    assertThat(documents()).containsExactly("a=GA");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.gz", "a.bz2"})
  void bytesAfterTheLastMemberAreLeftOutAsTheCodecsToolLeavesThem(String name) throws IOException {
    Path file = packed(name, ">a\nGATTACA\n");

    Files.write(file, new byte[7], StandardOpenOption.APPEND);
    assertThat(warningsOf(file)).isEmpty();
    Files.writeString(file, "\2xx", StandardOpenOption.APPEND);
    assertThat(warningOf(file)).contains(name, "trailing bytes");
    assertThat(documents()).containsExactly("a=GATTACA");

    Files.write(
        packed(name, ">a\nGA\n"),
        Files.readAllBytes(packed("b.zst", ">b\nCT\n")),
        StandardOpenOption.APPEND);
    assertThat(documentsOf(file)).containsExactly("a=GA", "b=CT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xz --format=lzma -0",
        "xz --format=lzma -1",
        "xz --format=lzma -6",
        "xz --format=lzma --lzma1=lc=1,pb=0,dict=96k",
        "lz4 -l"
      })
  void olderFormsOfTheCodecsAreRead(String tool) {
    Suffolk.assumeInstalled(tool.split(" ", -1)[0]);
    shell(
            "(printf '>a\\nGATTACA\\n' | %1$s; printf '>b\\nCT' | %1$s) >in; head -c -3 in >cut"
                .formatted(tool))
        .succeeded();

    assertThat(warningsOf(folder.resolve("in"))).isEmpty();
    assertThat(documents()).containsExactly("a=GATTACA", "b=CT");
    build(folder.resolve("cut")).failedWith("truncated");
  }

  @Test
  void linesWithoutTextAreSkippedOnRequestAndCounted() {
    Path file =
        text("a", "{\"text\":\"a\"}~{\"text\":null}~{\"id\":1}~{\"text\":\"\"}~{\"text\":\"b\"}~");

    build(file).failedWith("line 2", "null", "--skip-empty");
    assertThat(warningOf(file, "--skip-empty")).contains("a, line 2", "(2 lines in all)");
    assertThat(documents()).containsExactly("1=a", "5=b");
    build(text("a", "{\"text\":7}~"), "--skip-empty").failedWith("isn't a string");
  }

  @Test
  void aFieldNamesItsDocumentWhereverItStands() {
    String large = "0123456789".repeat(250_000);
    Path file =
        text(
            "a",
            "{\"id\":\"u7\",\"text\":\"fox\"}~{\"text\":\"%s\",\"id\":\"\\u00e9é\"}~{\"text\":\"\",\"id\":1.50}~"
                .formatted(large));

    assertThat(warningsOf(file, "--name-field", "id")).isEmpty();
    assertThat(documents()).containsExactly("u7=fox", "éé=" + large, "1.50=");
    assertThat(
            documentsOf(text("a", "{\"text\":\"fox\"}~"), "--name-field", "text", "--ignore-case"))
        .containsExactly("fox=FOX");
    build(file, "--name-field", "id").failedWith("line 1", "no name in the field 'id'");
    build(text("a", "{\"id\":[],\"text\":\"\"}~"), "--name-field", "id").failedWith("neither");
    build(file, "--name-field", "id", "--format", "lines").wasWrongCall("JSON Lines");
  }

  @Test
  void aLoneCarriageReturnAmongLineFeedsGetsAWarning() {
    assertThat(warningOf(file("a", "a\rb\nneedle\n"))).contains("a, line 1", "mixed line ends");
    assertThat(query("docs", "needle", "--names").lines()).containsExactly("3");
    assertThat(warningOf(file("a", "x\n".repeat(40_000) + "a\r\r\nb\rc")))
        .contains("line 40001", "(2 lines in all)");
    assertThat(warningsOf(file("a", "a\r\nb\nc\r\n"))).isEmpty();
    assertThat(warningsOf(file("a", "a\rb\rc"))).isEmpty();
  }
}
