package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Line ends, encodings, case and wrapping don't change the index. */
class TextFormsTest extends InFolder {
  private static final List<String> SEQUENCES = List.of("é=GATTACA", "b=CT");
  private static final List<String> LINES = List.of("1=café 中", "2=Two");

  record Sample(String text, List<String> documents) {}

  static Stream<Sample> samples() {
    return Stream.of(
        new Sample(">é one\nGATT\nACA\n>b\nCT\n", SEQUENCES),
        new Sample("@é one\nGATTACA\n+\nIIIIIII\n@b\nCT\n+\nII\n", SEQUENCES),
        new Sample("café 中\nTwo\n", LINES),
        new Sample("{\"text\": \"café \\u4e2d\"}\n{\"id\": 2, \"text\": \"Two\"}\n", LINES));
  }

  /** Returns the clean text's bytes, then those of every other way to save it. */
  private static Stream<byte[]> forms(String text) {
    Stream<byte[]> lineEnds =
        Stream.of(text, text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.strip())
            .map(form -> form.getBytes(UTF_8));
    String marked = "\ufeff" + text.replace("\n", "\r\n");
    return Stream.concat(
        lineEnds,
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")
            .map(name -> marked.getBytes(Charset.forName(name))));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void lineEndsAndByteOrderMarks(Sample sample) {
    build(file("clean", sample.text)).succeeded();
    String suffixArray = array("sa");

    assertThat(forms(sample.text))
        .allSatisfy(
            form -> {
              assertThat(build(file("saved", form), "--quiet").succeeded().err()).isEmpty();
              assertThat(documents()).isEqualTo(sample.documents);
              assertThat(array("sa")).isEqualTo(suffixArray);
            });
  }

  @Test
  void patternAndRangeFilesTakeTheSameForms() {
    build(file("in.fa", ">é\nGATTACA\n")).succeeded();

    assertThat(forms("TA\n\nA\n"))
        .allSatisfy(
            form ->
                assertThat(query("count", "-f", file("p", form)).out()).isEqualTo("TA\t1\nA\t3\n"));
    assertThat(forms("é\t0\t2\né\t5\t7\n"))
        .allSatisfy(
            form ->
                assertThat(query("extract", "--bed", file("r", form)).out())
                    .isEqualTo(">é:0-2\nGA\n>é:5-7\nCA\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {">a\nGA\n", "@a\nGA\n+\nII\n", "{\"text\":\"GA\"}\n"})
  void joinedFilesMayEachHaveAMark(String text) {
    assertThat(documentsOf(file("in", ("\ufeff" + text).repeat(2))))
        .hasSize(2)
        .allMatch(document -> document.endsWith("=GA"));
  }

  @Test
  void anotherEncodingCanBeNamed() {
    Path file = file("in", "€ café\n".getBytes(Charset.forName("windows-1252")));

    assertThat(documentsOf(file, "--encoding", "windows-1252")).containsExactly("1=€ café");
    assertThat(query("count", "-f", file, "--encoding", "cp1252").out()).isEqualTo("€ café\t1\n");
  }

  @Test
  void utf16WithoutAMarkMustBeNamed() {
    Path file = file("in", "one\ntwo\n".getBytes(UTF_16LE));

    build(file).failedWith("UTF-16", "--encoding");
    assertThat(documentsOf(file, "--encoding", "UTF-16LE")).containsExactly("1=one", "2=two");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ok\ncafé\nthé\n", "{\"text\":\"\"}\n{\"text\":\"café\"}\n"})
  void textThatIsNotUtf8NeedsItsEncoding(String text) {
    Path file = file("in", text.getBytes(ISO_8859_1));

    build(file).failedWith("in, line 2", "UTF-8", "--encoding");
    assertThat(documentsOf(file, "--encoding", "windows-1252")).contains("2=café");
    build(file, "--format", "lines").succeeded();
    assertThat(query("extract", "--number", 1).bytes())
        .containsSequence("café".getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @ValueSource(strings = {">a\ngaTTaca\n", "@a\ngaTTaca\n+\niiiiiii\n"})
  void sequencesAndTheirPatternsAreFoldedUnlessCaseIsKept(String text) {
    assertThat(documentsOf(file("in", text))).containsExactly("a=GATTACA");
    assertThat(query("count", "gatt", "GATT").lines()).containsExactly("gatt\t1", "GATT\t1");
    assertThat(query("info").lines()).contains("case\tfolded");

    assertThat(documentsOf(file("in", text), "--keep-case")).containsExactly("a=gaTTaca");
    assertThat(query("count", "gaTT", "GATT").lines()).containsExactly("gaTT\t1", "GATT\t0");
    assertThat(query("info").lines()).contains("case\tkept");
  }

  @Test
  void otherFormatsAreFoldedOnlyOnRequestAndOnlyInAscii() {
    Path file = file("in", "Café `az{ @AZ[\n");

    assertThat(documentsOf(file)).containsExactly("1=Café `az{ @AZ[");
    assertThat(documentsOf(file, "--ignore-case")).containsExactly("1=CAFé `AZ{ @AZ[");
    assertThat(query("count", "cAfé", "CAFÉ").lines()).containsExactly("cAfé\t1", "CAFÉ\t0");
  }

  @Test
  void sequencesAndTextTogetherNeedAChoiceOfCase() {
    Path fasta = file("a.fa", ">a\ngatc\n");
    Path lines = file("b.txt", "Word\n");

    build(fasta, lines).failedWith("a.fa", "b.txt", "--keep-case", "--ignore-case");
    build(lines, fasta, "--shard-size", 3).failedWith("--keep-case");
    assertThat(documentsOf(lines, fasta, "--keep-case"))
        .containsExactly(lines + ":1=Word", "a=gatc");
    build(lines, fasta, "--ignore-case").succeeded();
    assertThat(query("count", "gatc", "Word").lines()).containsExactly("gatc\t1", "Word\t1");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 60, 65_536, 210_000})
  void fastaMayBeWrappedAtAnyWidth(int width) {
    String bases = "GATTACA".repeat(30_000);
    String wrapped = bases.replaceAll("(.{" + width + "})", "$1\n");

    assertThat(documentsOf(file("in", ">a\n" + wrapped))).containsExactly("a=" + bases);
  }

  @Test
  void fastaMayHaveBlankLinesCommentsAndWhiteSpace() {
    String text = "\n; made by hand\n>é\tone\n\nGAT TA\t\n;CCCC\n  CA \n\n> b\nCT\n\n";

    assertThat(documentsOf(file("in", text))).isEqualTo(SEQUENCES);
  }

  @Test
  void filesThatCatHasJoinedWithoutALineEndKeepTheirRecords() {
    assertThat(documentsOf(file("in", ">a\nACGT>b\nCT\n"))).containsExactly("a=ACGT", "b=CT");
    assertThat(documentsOf(file("in", "@a\nGA\n+\nI@@b\nCT\n+\nII")))
        .containsExactly("a=GA", "b=CT");
  }

  @Test
  void fastqQualitiesAreReadByLength() {
    String text = "@é\nGAT\nTAC\nA\n+é\n@II\n+II\n@\n@b\nCT\n+b\n+@\n";

    assertThat(documentsOf(file("in", text))).isEqualTo(SEQUENCES);
  }

  @Test
  void jsonLinesTakeAnyFieldAndAnyLength() {
    String content = "é".repeat(100_000);
    String text =
        "{\"text\": NaN, \"né\": \"" + content + "\"}\n\n{\"a\": {\"né\": 1}, \"né\": \"\"}\n";

    assertThat(documentsOf(file("in", text), "--field", "né"))
        .containsExactly("1=" + content, "3=");
  }
}
