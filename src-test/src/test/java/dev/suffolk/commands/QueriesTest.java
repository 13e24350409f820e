package dev.suffolk.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What count, locate, extract and info print. */
class QueriesTest extends InFolder {
  @BeforeEach
  void buildIndex() {
    build(file("in.fa", ">a\nGATTACA\n>b\nTGTAATCG\n")).succeeded();
  }

  @Test
  void patternsFromFilesFollowTheArgumentsAndKeepTheirNames() {
    file("p.fq", "@read one\nta\n+\nII\n");
    shell("gzip p.fq").succeeded();
    byte[] fasta = ">probe\nGAT\nTA\n".getBytes(UTF_8);

    assertThat(
            Suffolk.pipe(fasta, "count", index(), "-f", folder.resolve("p.fq.gz"), "C", "-f", "-")
                .lines())
        .containsExactly("C\t2", "read\t2", "probe\t1");
    assertThat(Suffolk.pipe(fasta, "locate", index(), "-f", "-").lines())
        .containsExactly("a\t0\t5\tprobe");
    assertThat(Suffolk.pipe(fasta, "count", index(), "-f", "-", "--format", "lines").lines())
        .containsExactly(">probe\t0", "GAT\t1", "TA\t2");
  }

  @Test
  void manyPatternsKeepTheirOrder() {
    List<String> patterns =
        IntStream.range(0, 70_000).mapToObj(i -> i % 3 == 0 ? "CA" : "x" + i).toList();

    assertThat(query("count", "-f", file("p", String.join("\n", patterns))).lines())
        .isEqualTo(patterns.stream().map(p -> p + (p.equals("CA") ? "\t1" : "\t0")).toList());
  }

  @Test
  void blanksAroundAPatternCountAndGetAWarningWhereTheyCannotMatch() {
    assertThat(query("count", "-f", file("p", "GA \n TA\n")).err()).containsOnlyOnce("white space");

    build(file("in", "GA TA\n")).succeeded();
    assertThat(query("count", "-f", folder.resolve("p")).err()).isEmpty();
    assertThat(query("count", "-f", folder.resolve("p")).lines())
        .containsExactly("GA \t1", " TA\t1");
  }

  @Test
  void argumentsAreTakenLiterally() {
    String atFile = "@" + file("p", "GA");

    assertThat(query("count", atFile, "${HOME}", "\"A\"", "--", "-f").lines())
        .containsExactly(atFile + "\t0", "${HOME}\t0", "\"A\"\t0", "-f\t0");
  }

  @Test
  void locateAddsStrandsAndHonoursALimit() {
    assertThat(query("locate", "GATT", "CG", "--both-strands").lines())
        .containsExactly(
            "a\t0\t4\tGATT\t0\t+", "b\t3\t7\tGATT\t0\t-", "b\t6\t8\tCG\t0\t+", "b\t6\t8\tCG\t0\t-");
    assertThat(query("locate", "T", "A", "--limit", 2).lines())
        .hasSize(4)
        .isSubsetOf(query("locate", "T", "A").lines());
    assertThat(query("locate", "T", "--limit", 0).lines()).isEmpty();
  }

  @Test
  void extractPrintsDocumentsRangesAndBedFiles() {
    assertThat(query("extract", "b").out()).isEqualTo("TGTAATCG\n");
    assertThat(query("extract", "a", 1, 4).out()).isEqualTo("ATT\n");
    assertThat(query("extract", "a", 7, 7).out()).isEqualTo("\n");
    assertThat(
            query("extract", "--bed", file("r", "track name=x\n# note\nb 0 2\n \na\t5\t7\tx\n"))
                .out())
        .isEqualTo(">b:0-2\nTG\n>a:5-7\nCA\n");
    query("extract", "--number", 2).failedWith("0 to 1");
  }

  @Test
  void everyQueryPrintsJson() {
    assertThat(query("count", "TA", "--json").lines())
        .containsExactly("{\"pattern\":\"TA\",\"occurrences\":2}");
    assertThat(query("locate", "AATCG", "--both-strands", "--json").out())
        .isEqualTo(
            """
            {"name":"b","start":3,"end":8,"pattern":"AATCG","score":0,"strand":"+","document":1}
            """);
    assertThat(query("extract", "a", 1, 4, "--json").out())
        .isEqualTo(
            """
            {"name":"a","start":1,"end":4,"document":0,"text":"ATT"}
            """);
    assertThat(query("info", "--json").lines())
        .singleElement()
        .asString()
        .startsWith("{\"kind\":\"full\",")
        .contains("\"documents\":2,\"symbols\":18,", "\"sa_width\":32");
  }

  @Test
  void anyBytesSurviveJsonAndComeBack() {
    byte[] bytes = new byte[50_000];
    new Random(1).nextBytes(bytes);
    build(file("bytes", bytes), "--format", "files").succeeded();
    byte[] json = query("extract", "--number", 0, "--json").succeeded().bytes();

    assertThat(build(file("in.jsonl", json), "--quiet").succeeded().err()).isEmpty();
    assertThat(HexFormat.of().formatHex(query("extract", "1").bytes()))
        .isEqualTo(HexFormat.of().formatHex(bytes) + "0a");
  }

  @Test
  void tabsLineEndsAndBackslashesAreEscapedAndReadBack() {
    file("dir/a\tb\\n", "x\r\n\\");
    build(folder.resolve("dir")).succeeded();

    String bed = query("locate", "\r\n\\").out();

    assertThat(bed).isEqualTo("a\\tb\\\\n\t1\t4\t\\r\\n\\\\\n");
    assertThat(query("extract", "--bed", file("r", bed)).out())
        .isEqualTo(">a\\tb\\\\n:1-4\n\r\n\\\n");
  }

  @Test
  void locateAgreesWithSeqkitAndIsReadByBedtools() {
    Suffolk.assumeInstalled("seqkit", "bedtools");
    shell("cp \"$ROOT/examples/genomes.fa\" g.fa").succeeded();
    build(folder.resolve("g.fa")).succeeded();
    String hits = query("locate", "GATTACA", "ACGT", "AA", "--both-strands").out();
    file("hits.bed", hits);

    assertThat(shell("seqkit locate -i --bed -p GATTACA -p ACGT -p AA g.fa").lines())
        .hasSizeGreaterThan(50)
        .containsExactlyInAnyOrderElementsOf(hits.lines().toList());
    assertThat(shell("bedtools getfasta -s -nameOnly -tab -fi g.fa -bed hits.bed").lines())
        .hasSameSizeAs(hits.lines().toList())
        .allMatch(line -> line.matches("(?i)(\\w+)\\([+-]\\)\t\\1"));
    assertThat(shell("bedtools getfasta -fi g.fa -bed hits.bed").out())
        .isEqualToIgnoringCase(query("extract", "--bed", folder.resolve("hits.bed")).out());
  }
}
