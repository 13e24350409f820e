package dev.suffolk.inputs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Index;
import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patterns, ranges and regions as users write them. In the tables, ^ is a tab. */
class QueryInputsTest extends InFolder {
  private void buildGattaca() {
    build(file("in.fa", ">a\nGATTACA\n")).succeeded();
  }

  @Test
  void anOpenPipeIsAnsweredWhenItPauses() {
    buildGattaca();

    // Each question waits for the answer before it, so a command that waits too never ends.
    Outcome asked =
        shell(
            """
            ask() { printf "$1" >&3; read -r -t 100 answer <&4; echo "$answer"; }
            talk() { exec 3>questions 4<answers; }
            mkfifo questions answers
            suffolk count out.idx -f - <questions >answers & talk
            ask 'TA\\n'; ask 'A\\nGA'; ask 'TT\\n'
            exec 3>&-; wait $!
            suffolk locate out.idx -f questions 1<>answers & talk
            printf '@r\\nTAC\\n+\\nIII\\n' | gzip >&3; ask ''
            exec 3>&-; wait $!
            suffolk extract out.idx --bed - <questions >answers & talk
            ask 'a\\t1\\t4\\n'; ask ''
            exec 3>&-; wait $!
            """);

    assertThat(asked.lines())
        .containsExactly("TA\t1", "A\t3", "GATT\t1", "a\t3\t6\tr", ">a:1-4", "ATT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "F1^GATTACA|a tab|false",
        "GAT TAC A|a space|false",
        "GATTRCA|'''R'''|true",
        "gauuaca|'''u'''|true",
        "F1,GATTACA|'''F'''|false"
      })
  void aByteThatTheSequencesNeverHoldIsNamed(String written, String named, boolean iupacHelps) {
    buildGattaca();
    String pattern = written.replace('^', '\t');

    Outcome counted = query("count", "-q", "-f", file("p", "TA\n" + pattern + "\n" + pattern));

    assertThat(counted.lines())
        .map(line -> line.endsWith("\t0"))
        .containsExactly(false, true, true);
    assertThat(counted.err()).hasLineCount(1).contains("p, line 2", named);
    assertThat(counted.err().contains("--iupac")).isEqualTo(iupacHelps);
    for (String command : List.of("count", "locate", "docs", "search")) {
      assertThat(query(command, pattern).succeeded().err()).contains(named, "never holds");
    }
  }

  @Test
  void aPatternThatJustDoesNotOccurGetsNoWarning() {
    build(file("in.fa", ">a\nGATTA\n")).succeeded();
    assertThat(query("count", "gatta", "CC").succeeded().err()).isEmpty();

    build(file("in.txt", "the fox\n")).succeeded();
    assertThat(query("count", "zebra é").succeeded().err()).isEmpty();

    build(file("in.fa", ">a\nGATTACA\n"), "--keep-case").succeeded();
    assertThat(query("count", "gatt").succeeded().err()).contains("'g'", "--ignore-case");
  }

  @Test
  void rangesAreReadAsRAndPandasWriteThem() {
    build(file("in", ">a\n" + "C".repeat(100_000) + "GATTACA\n")).succeeded();

    assertThat(
            query(
                    "extract",
                    "--strand",
                    "--bed",
                    file(
                        "r",
                        "\"a\"\t1e+05\t\"100004\"\t\"x\"\t0\t\"-\"\n\"a\" 1.00002e+05 100005.0\n"))
                .out())
        .isEqualTo(">a:100000-100004(-)\nAATC\n>a:100002-100005(.)\nTTA\n");
  }

  @Test
  void patternsThatAreNotUtf8NeedTheirEncoding() {
    build(file("in", "café\n")).succeeded();
    Path patterns = file("p", "café\n".getBytes(ISO_8859_1));

    query("count", "-f", patterns).failedWith("p, line 1", "--encoding");
    assertThat(query("count", "-f", patterns, "--encoding", "latin1").out()).isEqualTo("café\t1\n");
  }

  @Test
  void anEmptyFileOfPatternsOrRangesHasNoResults() {
    buildGattaca();

    assertThat(query("count", "-f", file("p", "")).out()).isEmpty();
    assertThat(query("extract", "--bed", file("r", "")).succeeded().err()).isEmpty();
  }

  @Test
  void wholeWordsInTextWithoutSpacesGetAHint() {
    build(file("in.txt", "我们住在北京大学附近\n上海 fox\n"), "--with", "words").succeeded();

    Outcome found = query("search", "--words", "北京");

    assertThat(found.out()).isEmpty();
    assertThat(found.err()).hasLineCount(1).contains("search without --words");
    assertThat(query("search", "--words", "上海", "fo").succeeded().err()).isEmpty();
  }

  @Test
  void hitsInDocumentsNamedLikeCommentsComeBack() {
    for (String name : List.of("#a#", "back\\tslash", "browser", "track list")) {
      file("in/" + name, "a fox");
    }
    build(folder.resolve("in")).succeeded();
    Path bed = file("hits", "#gone\t0\t1\ntrack name=hits\n" + query("locate", "fox").out());

    assertThat(query("extract", "--bed", bed).out())
        .isEqualTo(
            ">#a#:2-5\nfox\n>back\\\\tslash:2-5\nfox\n>browser:2-5\nfox\n>track list:2-5\nfox\n");
    Suffolk.run("sparse", folder.resolve("in"), "--positions", bed, "-o", index(), "--force")
        .succeeded();
    assertThat(query("count", "fox", "a").lines()).containsExactly("fox\t4", "a\t0");
  }

  @Test
  void theMinusStrandIsTheReverseComplementInItsDocumentsOwnLetters() {
    build(file("in.fa", ">a\nGATTaRN\n>r\nAAGU\n"), "--keep-case").succeeded();
    Path bed = file("r", "a\t1\t7\tx\t0\t-\na\t0\t2\tx\t0\t+\nr\t0\t3\tx\t0\t-\na\t0\t1\n");

    Outcome printed = query("extract", "--bed", bed, "--strand");

    assertThat(printed.out())
        .isEqualTo(">a:1-7(-)\nNYtAAT\n>a:0-2(+)\nGA\n>r:0-3(-)\nCUU\n>a:0-1(.)\nG\n");
    assertThat(printed.err()).isEmpty();
    query("extract", "--strand", "--bed", file("s", "a\t0\t2\tx\t0\t-1\n"))
        .failedWith("'-1'", "column 6");
    query("extract", "--strand", "--bed", file("s", "a\t0\t2\t-\n")).failedWith("column 6");
    assertThat(query("extract", "--bed", bed).out()).startsWith(">a:1-7\nATTaRN\n");
    assertThat(query("extract", "--bed", bed, "--strand", "--json").out())
        .contains("\"strand\":\"-\",\"text\":\"CUU\"");
    query("extract", "a", "--strand").wasWrongCall("--bed");
  }

  @Test
  void strandsAndRegionsAreThoseOfBedtoolsAndSamtools() {
    Suffolk.assumeInstalled("bedtools", "samtools");
    StringBuilder bases = new StringBuilder();
    new Random(1).ints(150_000, 0, 5).forEach(base -> bases.append("ACGTN".charAt(base)));
    build(file("in.fa", ">a\n" + bases + "\n>h:1\nGATTACA\n")).succeeded();
    Path bed = file("r.bed", "a\t3\t140000\tx\t0\t-\na\t5\t9\tx\t0\t+\n");

    assertThat(query("extract", "--bed", bed, "--strand").out())
        .isEqualTo(shell("bedtools getfasta -s -fi in.fa -bed r.bed").out());
    for (String region :
        List.of(
            "a:1,001-1,010",
            "a:149990",
            "a:149990-",
            "a:-5",
            "a:1k-1.01k",
            "a:149999-200000",
            "h:1",
            "h:1:2-4",
            "{h:1}:2-4")) {
      String expected = shell("samtools faidx in.fa '" + region + "' | tail -n +2").out();
      assertThat(query("extract", region).out()).as(region).isEqualTo(expected);
    }
  }

  @Test
  void aRegionCountsFromOneUnlessADocumentHasThatName() {
    build(file("in.fa", ">a\nGATTACA\n>a:1-2\nCC\n")).succeeded();

    assertThat(query("extract", "a:2-4").out()).isEqualTo("ATT\n");
    assertThat(query("extract", "--number", "0:2-4").out()).isEqualTo("ATT\n");
    assertThat(query("extract", "a:1-2").out()).isEqualTo("CC\n");
    assertThat(query("extract", "a:6-9").succeeded().err()).contains("cut short");
    query("extract", "a:0-4").failedWith("count from 1");
    query("extract", "a:4-2").failedWith("start past its end");
    query("extract", "a:8-9").failedWith("outside 'a'");
    query("extract", "b:2-4").failedWith("no document named 'b:2-4'");
    try (Index index = Index.open(index())) {
      ByteArrayOutputStream minus = new ByteArrayOutputStream();
      index.extractReverseComplement(0, 1, 5, minus);
      assertThat(minus.toString(UTF_8)).isEqualTo("TAAT");
      assertThat(index.extractRegion("a:2-4")).asString(UTF_8).isEqualTo("ATT");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a^0^1.23E+08|'1.23E+08'|scientific notation",
        "a^1.5^4|'1.5'|decimals",
        "a^5^2|start 5|past the end 2",
        "chrom^start^end|'start'|header",
        "a^tool^gene^1^7^.^+^.^ID=g|GFF|gff2bed",
        "a^2^.^A^G^.^PASS^.|VCF|vcf2bed",
        "r^0^a^1^60^4M^*^0^0^GATT^IIII|SAM|bamtobed",
        "a,1,4|CSV|tabs",
        "a:2-4|'a:2-4'|region"
      })
  void aBadRangeIsQuotedWithItsCause(String line, String quoted, String cause) {
    buildGattaca();
    Path bed = file("r", "# ranges\n" + line.replace('^', '\t') + "\n");

    query("extract", "--bed", bed).failedWith("r, line 2", quoted, cause);
    Suffolk.run("sparse", folder.resolve("in.fa"), "--positions", bed, "-o", folder.resolve("s"))
        .failedWith("r, line 2", quoted, cause);
  }
}
