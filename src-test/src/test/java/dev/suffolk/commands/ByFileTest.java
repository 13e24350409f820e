package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.error.BadInputException;
import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Suffolk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code docs --by-file}, and the record of files that it rests on. */
class ByFileTest extends InFolder {
  private static final String[] ALL = {"a.fa\t3", "c.fa\t1", "sub/d.fa\t4"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--no-da",
        "--with ranking",
        "--compact",
        "--compact --kind psi-ef",
        "--kind runs",
        "--shard-size 7",
        "--kind runs --shard-size 20"
      })
  void addsUpEachFilesDocuments(String options) {
    build(Stream.concat(Stream.of(assemblies()), Stream.of(options.split(" "))).toArray())
        .succeeded();

    query("verify").succeeded();
    assertThat(byFile()).containsExactly(ALL);
    assertThat(byFile("--top", 2)).containsExactly("sub/d.fa\t4", "a.fa\t3");
    assertThat(byFile("--count")).containsExactly("3");
    assertThat(byFile("--names")).containsExactly("a.fa", "c.fa", "sub/d.fa");
    assertThat(byFile("--number")).containsExactly("0\t3", "2\t1", "3\t4");
    assertThat(byFile("--json", "--top", 1))
        .containsExactly("{\"file\":\"sub/d.fa\",\"occurrences\":4}");
    assertThat(query("docs", "CCCCC", "--by-file").lines()).isEmpty();
  }

  @Test
  void worksOnASparseIndex() {
    Suffolk.run("sparse", assemblies(), "--motif", "G", "-o", index()).succeeded();
    assertThat(byFile()).containsExactly(ALL);
  }

  @Test
  void compactAndMergeKeepTheFiles() {
    Path first = folder.resolve("first.idx");
    Path last = file("e.fa", ">e\nGAT\n");
    Suffolk.run("build", assemblies(), "--shard-size", 7, "-o", first).succeeded();
    Suffolk.run("compact", first, "--kind", "runs", "-o", first, "--force").succeeded();
    build(last, "--kind", "runs").succeeded();
    Suffolk.run("merge", first, index(), "--kind", "runs", "-o", index(), "--force").succeeded();

    assertThat(query("info").lines()).contains("kind\tcompact-runs");
    assertThat(byFile()).startsWith(ALL).endsWith(last + "\t1").hasSize(4);
  }

  @Test
  void filesOfOneNameInTwoFoldersStayApart() {
    Path left = file("p/genome.fa", ">a\nGAT\n");
    Path right = file("q/genome.fa", ">b\nGATGAT\n");
    build(left.getParent(), right.getParent()).succeeded();
    assertThat(byFile()).containsExactly(left + "\t1", right + "\t2");
  }

  @Test
  void anIndexThatDidNotRecordItsFilesSaysSo() {
    Path old = Path.of("src/test/resources/archived/1-full");
    Suffolk.run("docs", old, "ATA", "--by-file").failedWith("didn't record its files");

    build(assemblies()).succeeded();
    Suffolk.run("merge", index(), old, "-o", index(), "--force").succeeded();
    query("docs", "ATA", "--by-file").failedWith("didn't record its files");

    try (Index mixed =
        Index.builder().add(assemblies()).addDocument("x", "GAT").build(folder.resolve("mixed"))) {
      assertThatThrownBy(mixed::files).isInstanceOf(BadInputException.class);
    }
  }

  private Path assemblies() {
    file("in/a.fa", ">a1\nGATGAT\n>a2\nCCCC\n>a3\nTGAT\n");
    file("in/b.fa", ">b1\nCCTT\n");
    file("in/b0.fa", "");
    file("in/c.fa", ">c1\n\n>c2\nGATT\n");
    file("in/sub/d.fa", ">d1\nGATGATGAT\n>d2\nAGAT\n");
    return folder.resolve("in");
  }

  private List<String> byFile(Object... options) {
    return query("docs", Stream.concat(Stream.of("GAT", "--by-file"), Stream.of(options)).toArray())
        .lines();
  }
}
