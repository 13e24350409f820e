package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.Suffolk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
class DoubtfulFilesTest extends InputsInFolder {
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
        "a.fa|>a~Gattaca~|GATTACA",
        "a.txt|>a~        1 gatta~        6 ca~|GATTACA",
        "a.fa|>a~GATTA      5~CA 7~|GATTACA",
        "a.txt|>a~GAT\u00a0TACA\u00a0~|GATTACA"
      })
  void commentsGapsAndBlocksAreOrdinary(String name, String content, String sequence) {
    assertThat(warningsOf(text(name, content))).isEmpty();
    assertThat(documents()).containsExactly("a=" + sequence);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@r~GA~+~II|@RGA+II",
        "[M::main] done|[M::MAIN]DONE",
        "Done loading|DONELOADING",
        "Killed|KILLED",
        "done|DONE",
        "Segmentation fault|SEGMENTATIONFAULT",
        "Processed 100 reads|PROCESSEDREADS",
        "error -> x|ERROR->X",
        "--|--",
        "GA_T|GA_T"
      })
  void otherTextWithinFastaIsRefusedUnlessTheFormatIsGiven(String stray, String joined) {
    for (String name : List.of("a.fa", "a.txt")) {
      Path file = text(name, ">a~GATT~" + stray + "~>b~CT~");
      build(file).failedWith(name + ", line 3", "--format fasta");
      assertThat(documentsOf(file, "--format", "fasta")).containsExactly("a=GATT" + joined, "b=CT");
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
  void whatMayBeFastaOrProseIsRefused() {
    build(text("a.txt", ">quoted~hello big world~")).failedWith("line 2", "--format lines");
    build(text("a.fa", "> quoted~hello big world~")).failedWith("line 2", "line of words");
    Path mail = text("a.txt", "> quoted~Thanks");
    build(mail).failedWith("a.txt, line 1", "--format fasta", "--format lines");
    assertThat(documentsOf(mail, "--format", "lines")).containsExactly("1=> quoted", "2=Thanks");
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
        "a|##fileformat=VCFv4.2~|VCF|bcftools",
        "a|##gff-version 3~|GFF|gffread",
        "a|{~  \"text\": \"a\"~}~|JSON on many lines|jq",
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
    build(file("a", noise)).failedWith("--encoding", "--format");
    assertThat(warningsOf(folder.resolve("a"), "--format", "files")).isEmpty();
    assertThat(query("extract", "--number", 0).bytes()).startsWith(noise);
    build(file("a", "one\0two\0")).failedWith("NUL", "--format lines");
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

  @Test
  void aPointerInAFolderIsRefused() {
    String pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 9\n";
    Path in = file("in/s1.json.gz", pointer).getParent();

    build(in).failedWith("s1.json.gz", "Git LFS pointer");
    build(in, "--field", "body").failedWith("s1.json.gz", "Git LFS pointer");
    file("in/main.c", "int x;");
    build(in).failedWith("s1.json.gz", "Git LFS pointer");
  }

  @Test
  void emptyFilesAmongOthersGetOneNote() {
    Path full = file("in/a.fa", ">a\nGA\n");
    Path empty = file("in/b.fa", "");
    Path emptyGzip = packed("in/c.fa.gz", "");

    assertThat(leftOutOf(full, empty, emptyGzip)).contains("b.fa (empty)", "c.fa.gz (empty)");
    assertThat(leftOutOf(full.getParent())).contains("b.fa (empty)", "c.fa.gz (empty)");
    assertThat(documents()).containsExactly("a=GA");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.gz", "a.bz2"})
  void paddingAfterAMemberIsPassedOverAndTextIsRefused(String name) throws IOException {
    Path file = packed(name, ">a\nGATTACA\n");

    Files.write(file, new byte[7], StandardOpenOption.APPEND);
    assertThat(warningsOf(file)).isEmpty();
    Files.write(
        file, Files.readAllBytes(packed("b" + name, ">b\nCT\n")), StandardOpenOption.APPEND);
    Files.writeString(file, "\2xx", StandardOpenOption.APPEND);
    assertThat(warningsOf(file)).isEmpty();
    assertThat(documents()).containsExactly("a=GATTACA", "b=CT");

    Files.writeString(packed(name, ">a\nGA\n"), ">b\nCT\n", StandardOpenOption.APPEND);
    build(file).failedWith(name + ", line 3", "follows the end", "--format files");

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
  void skippableFramesOfAnySizeMayComeFirst() throws IOException {
    for (String name : List.of("a.lz4", "a.zst")) {
      for (int size : new int[] {0, 5, 70_000}) {
        byte[] frame = Files.readAllBytes(packed(name, ">a\nGA\n"));
        ByteBuffer both =
            ByteBuffer.allocate(8 + size + frame.length).order(ByteOrder.LITTLE_ENDIAN);
        both.putInt(0x184D2A53).putInt(size).position(8 + size).put(frame);

        assertThat(documentsOf(file(name, both.array()))).containsExactly("a=GA");
      }
    }
  }

  @Test
  void severalFieldsAreJoinedInTheOrderGiven() {
    Path file =
        text(
            "a",
            "{\"q\":\"Who?\",\"a\":\"Me\"}~{\"a\":\"No\",\"q\":\"You?\"}~{\"q\":null,\"a\":\"So\"}~");

    assertThat(documentsOf(file, "--field", "q", "--field", "a"))
        .containsExactly("1=Who?\nMe", "2=You?\nNo", "3=So");
    build(file, "--field", "q", "--field", "answer").failedWith("no record has the field 'answer'");
    build(file, "--name-field", "q", "--name-field", "a")
        .wasWrongCall("--name-field takes one value");
  }

  @Test
  void aRecordWithoutTextIsAnEmptyDocument() {
    Path file =
        text("a", "{\"text\":\"a\"}~{\"text\":null}~{\"id\":1}~{\"text\":\"\"}~{\"text\":\"b\"}~");

    assertThat(warningsOf(file)).isEmpty();
    assertThat(documents()).containsExactly("1=a", "2=", "3=", "4=", "5=b");
    assertThat(documentsOf(file, "--skip-empty")).containsExactly("1=a", "5=b");
    assertThat(documentsOf(text("b", "{}~{\"text\":\"a\"}~"))).containsExactly("1=", "2=a");
    build(file, text("b", "{\"body\":\"a\"}~"))
        .failedWith("b: no record has the field 'text'", "[body]", "--field");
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
  void amongLineFeedsALoneCarriageReturnEndsNoLine() {
    assertThat(documentsOf(file("a", "a\rb\nneedle\r\r\n"))).containsExactly("1=a\rb", "2=needle");
    assertThat(documentsOf(file("a", "{\"id\":1,\r\"text\":\"a\"}\n"))).containsExactly("1=a");
    assertThat(documentsOf(file("a", "a\rb\rc"))).containsExactly("1=a", "2=b", "3=c");
    build(file("a", ">a\nGA\n>b\rCT\r>c\rTT\r")).failedWith("line 3", "CR alone");
    build(file("a", "x\r".repeat(9000) + "y\nz\n")).failedWith("with CR and then with LF");
  }
}
