package dev.suffolk.commands;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The options of inexact search, and {@code match}, as scripts and other tools see them. */
class InexactCommandsTest extends InFolder {
  private final Random random = new Random(19);

  @Test
  void locatePrintsErrorsStrandsAndText() {
    build(file("in.fa", ">a\nCCGATACACC\n>b\nTGTAATCGATTACA\n")).succeeded();

    assertThat(query("locate", "GATTACA", "--edits", 1).lines())
        .containsExactly("a\t2\t8\tGATTACA\t1\t+", "b\t7\t14\tGATTACA\t0\t+");
    assertThat(query("locate", "GATTACA", "--mismatches", 0).lines())
        .containsExactly("b\t7\t14\tGATTACA\t0\t+");
    assertThat(query("locate", "GAYTNCA", "--iupac", "--text").lines())
        .containsExactly("b\t7\t14\tGAYTNCA\tGATTACA");
    assertThat(query("locate", "GATTACT", "--mismatches", 1, "--both-strands", "--text").lines())
        .containsExactly("b\t0\t7\tGATTACT\t1\t-\tGATTACA", "b\t7\t14\tGATTACT\t1\t+\tGATTACA");
    assertThat(query("locate", "CGATTC", "--edits", 1, "--limit", 1, "--json").lines())
        .singleElement()
        .asString()
        .contains("\"score\":1,\"strand\":\"+\"");
  }

  @Test
  void countAndDocsCountWhatLocatePrints() {
    build(file("in.fa", ">a\nCCGATACACC\n>b\nTGTAATCGATTACA\n>c\nTTTT\n")).succeeded();

    assertThat(query("count", "GATTACA", "--edits", 1, "--both-strands").out())
        .isEqualTo("GATTACA\t3\n");
    assertThat(query("docs", "GATTACA", "--edits", 1, "--both-strands").lines())
        .containsExactly("a\t1", "b\t2");
    assertThat(query("docs", "GATTACA", "--edits", 1, "--both-strands", "--top", 1).lines())
        .containsExactly("b\t2");
    assertThat(query("docs", "GATTACA", "--edits", 1, "--names").lines()).containsExactly("a", "b");
    assertThat(query("docs", "NNNNN", "--iupac", "--count").lines()).containsExactly("2");
  }

  @Test
  void wrongCallsAreExplained() {
    build(file("in.fa", ">a\nGATTACA\n")).succeeded();

    query("count", "GAT", "--edits", 1, "--mismatches", 1).wasWrongCall("at most one");
    query("count", "GAT", "--edits", 1L << 40).wasWrongCall("more than any pattern");
    query("locate", "GAT", "--sam", "--json").wasWrongCall("--sam", "--json");
    query("match", "GAT", "--locate", 1, "--coverage").wasWrongCall("at most one");
    query("match", "GAT", "--min-length", 0).wasWrongCall("--min-length");
    query("match").wasWrongCall("QUERY");
    query("docs", "GAT", "--mismatches", 3).failedWith("everywhere");
    query("count", "-f", file("p.txt", "GATT\nGA\n"), "--edits", 2).failedWith("p.txt, line 2");

    Suffolk.run("sparse", folder.resolve("in.fa"), "-o", index(), "--force", "--every", 2)
        .succeeded();
    query("count", "GATT", "--mismatches", 1).failedWith("sparse");
    query("match", "GATT").failedWith("sparse");
  }

  @Test
  void samHasOnePrimaryRecordForEachPattern() {
    build(file("in.fa", ">a\nCCGATACACC\n>empty\n>b\nTGTAATCGATTACA\n")).succeeded();
    file("p.fa", ">none\nGGGGGG\n>p\ngattaca\n");

    assertThat(shell("suffolk locate out.idx -f p.fa --edits 1 --both-strands --sam").lines())
        .containsExactly(
            "@HD\tVN:1.6\tSO:unsorted\tGO:query",
            "@SQ\tSN:a\tLN:10",
            "@SQ\tSN:b\tLN:14",
            "@PG\tID:suffolk\tPN:suffolk",
            "none\t4\t*\t0\t0\t*\t*\t0\t0\tGGGGGG\t*",
            "p\t256\ta\t3\t255\t2M1I4M\t*\t0\t0\tGATTACA\t*\tNM:i:1\tXE:i:1",
            "p\t16\tb\t1\t255\t7M\t*\t0\t0\tTGTAATC\t*\tNM:i:0\tXE:i:0",
            "p\t256\tb\t8\t255\t7M\t*\t0\t0\tGATTACA\t*\tNM:i:0\tXE:i:0");
  }

  @Test
  void thePrimaryIsFoundAmongMoreHitsThanCanWait() {
    build(file("in.fa", ">a\n" + "A".repeat(50_000) + "C" + "A".repeat(50_000) + "C\n"));

    List<String> lines = query("locate", "AAAC", "--mismatches", 1, "--sam").lines();

    assertThat(lines).hasSize(3 + 2 * 49_998).doesNotHaveDuplicates();
    assertThat(lines.stream().filter(line -> line.startsWith("AAAC\t0\t")))
        .singleElement()
        .asString()
        .startsWith("AAAC\t0\ta\t49998\t");
  }

  @Test
  void samRefusesNamesThatItCannotHold() {
    build(file("in.fa", ">a\nGATTACA\n>a\nTTACA\n")).succeeded();

    query("locate", "TTA", "--sam").failedWith("'a'", "several documents", "--number");
    assertThat(query("locate", "TTA", "--sam", "--number").lines()).contains("@SQ\tSN:1\tLN:5");
  }

  @Test
  void samtoolsSortsIndexesAndAgreesWithTheDistances() {
    Suffolk.assumeInstalled("samtools");
    writeGenomeAndReads("ACGTNR");

    for (String options : List.of("--mismatches 3", "--edits 3", "--edits 2 --iupac")) {
      String script =
          """
          suffolk locate out.idx -f reads.fa --both-strands --sam %s > hits.sam
          samtools sort -o hits.bam hits.sam && samtools index hits.bam
          samtools calmd hits.bam genome.fa 2>&1 >checked.sam
          samtools view -c -F 0x100 hits.bam
          grep -c MD:Z checked.sam
          """;
      List<String> lines = shell(script.formatted(options)).lines();

      assertThat(lines).hasSize(2).startsWith("300");
      assertThat(Integer.parseInt(lines.get(1))).isGreaterThan(200);
    }
  }

  @Test
  void mismatchesAreThoseOfBowtie() {
    Suffolk.assumeInstalled("bowtie", "bowtie-build");
    writeGenomeAndReads("ACGT");
    shell("bowtie-build -q genome.fa genome").succeeded();

    for (int most = 1; most <= 3; most++) {
      String ours = "suffolk locate out.idx -f reads.fa --both-strands --mismatches %s";
      String theirs = "bowtie --quiet -a -v %s -f -x genome reads.fa";
      String columns = " | awk -F'\\t' '{print $3, $4, $1, gsub(/>/, \"\", $8), $2}' | sort";

      assertThat(shell(ours.formatted(most) + " | cut -f1,2,4- | tr '\\t' ' ' | sort").lines())
          .hasSizeGreaterThan(100)
          .isEqualTo(shell(theirs.formatted(most) + columns).lines());
    }
  }

  @Test
  void matchPrintsRangesPlacesAndCoverage() {
    build(file("in.fa", ">a\nCCGATTACACC\n>b\nTTGTAATCAGGG\n")).succeeded();
    file("q.fa", ">q\nAGATTACAGGGT\n>none\nAAAAAA\n");
    String match = "suffolk match out.idx -f q.fa --min-length 5 ";

    assertThat(shell(match).lines()).containsExactly("q\t1\t8\t1", "q\t6\t11\t1");
    assertThat(shell(match + "--both-strands --locate 5").lines())
        .containsExactly("q\t1\t8\t2\ta\t2\t+", "q\t1\t8\t2\tb\t1\t-", "q\t6\t11\t1\tb\t7\t+");
    assertThat(shell(match + "--both-strands --locate 1").lines()).hasSize(2);
    assertThat(shell(match + "--coverage").lines()).containsExactly("q\t12\t10", "none\t6\t0");
  }

  @Test
  void aQueryMayBeLongerThanAnyPattern() {
    String shared = bases("ACGT", 5000);
    String piece = shared + bases("ACG", 20_000);
    build(file("in.fa", ">a\nT" + piece + "\n>b\n" + shared + "T\n")).succeeded();
    file(
        "q.fa", ">first\n" + shared + "\n>long\n" + "N".repeat(65 << 20) + piece + "N\n>last\nA\n");
    long start = 65 << 20;

    assertThat(shell("suffolk match out.idx -f q.fa --locate 1 | tail -1").lines())
        .containsExactly("long\t%s\t%s\t1\ta\t1\t+".formatted(start, start + piece.length()));
    assertThat(shell("suffolk match out.idx -f q.fa --coverage").lines())
        .containsExactly(
            "first\t5000\t5000", "long\t%s\t25000".formatted(start + 25_001), "last\t1\t0");
  }

  /** A genome with repeats, and reads with a few errors. A rare letter is any of these. */
  private void writeGenomeAndReads(String rare) {
    StringBuilder genome = new StringBuilder(bases("ACGT".repeat(50) + rare, 5000));
    genome.append(changed(genome.substring(0, 2000), 60, rare)).append("AT".repeat(40));
    StringBuilder reads = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      int start = random.nextInt(genome.length() - 32);
      StringBuilder read = changed(genome.substring(start, start + 32), i % 3, rare);
      if (i % 10 == 0) {
        read.deleteCharAt(random.nextInt(32));
      }
      if (i % 2 == 0) {
        read.reverse();
        for (int j = 0; j < read.length(); j++) {
          read.setCharAt(j, "TGCANY".charAt("ACGTNR".indexOf(read.charAt(j))));
        }
      }
      reads.append(">r").append(i).append('\n').append(read).append('\n');
    }
    file("reads.fa", reads.toString());
    String other = genome.substring(3000);
    build(file("genome.fa", ">x\n" + genome.substring(0, 3000) + "\n>y\n" + other + "\n"))
        .succeeded();
  }

  private StringBuilder changed(String text, int changes, String letters) {
    StringBuilder changed = new StringBuilder(text);
    for (int i = 0; i < changes; i++) {
      changed.setCharAt(random.nextInt(text.length()), bases(letters, 1).charAt(0));
    }
    return changed;
  }

  private String bases(String letters, int length) {
    return random
        .ints(length, 0, letters.length())
        .mapToObj(i -> letters.substring(i, i + 1))
        .collect(joining());
  }
}
