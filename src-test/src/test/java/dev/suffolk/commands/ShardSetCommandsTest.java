package dev.suffolk.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.harness.InFolder;
import dev.suffolk.harness.Outcome;
import dev.suffolk.harness.Suffolk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every command on a folder from {@code build --shard-size}. */
class ShardSetCommandsTest extends InFolder {
  private Path single;

  /** FASTA comes first, so the lines in later shards are folded too. */
  @BeforeEach
  void buildBoth() {
    Path genes = file("a.fa", ">one\nbanana\n>two\ngattaca\n>one\nanan\n");
    Path lines = file("b.txt", "an ant\n\nthe nab of an ant\nbanana band\ntgtaatc an\n");
    single = folder.resolve("single.idx");
    Suffolk.run(
            "build", genes, lines, "--ignore-case", "--skip-empty", "--with", "words", "-o", single)
        .succeeded();
    build(genes, lines, "--ignore-case", "--skip-empty", "--with", "words", "--shard-size", 12)
        .succeeded();
  }

  @Test
  void queriesPrintWhatTheSingleIndexDoes() {
    for (String call :
        List.of(
            "count an ana z",
            "locate an gattaca --both-strands --json",
            "extract two 1 4",
            "extract --number 5",
            "docs an",
            "docs an --top 3 --json",
            "docs an --count",
            "docs an --names",
            "search an ba --snippets",
            "search an ant --words --snippets --context 3",
            "export text",
            "verify")) {
      assertThat(run(call, index()).out()).as(call).isNotEmpty().isEqualTo(run(call, single).out());
    }
    query("extract", "one").failedWith("0, 2");
  }

  @Test
  void infoSumsTheShards() throws IOException {
    try (Stream<Path> files = Files.walk(index())) {
      long bytes =
          files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();

      assertThat(query("info").lines())
          .contains("kind\tshard-set", "shards\t5", "shard_kind\tfull", "documents\t7")
          .contains("case\tfolded", "total_bytes\t" + bytes);
    }
  }

  @Test
  void theSuffixArrayTakesAMerge() {
    query("export", "sa").failedWith("out.idx is a shard set", "'suffolk merge'");

    query("merge", "-o", index(), "--force", "--no-shards").succeeded();

    assertThat(query("export", "sa").succeeded().bytes())
        .isEqualTo(run("export sa", single).bytes());
    assertThat(query("docs", "an").out()).isEqualTo(run("docs an", single).out());
  }

  @Test
  void compactingKeepsTheShards() {
    query("compact", "-o", index(), "--force", "--kind", "psi-ef").succeeded();

    assertThat(query("info").lines()).contains("shards\t5", "shard_kind\tcompact-psi-ef");
    assertThat(query("locate", "an").out()).isEqualTo(run("locate an", single).out());
    assertThat(query("search", "an", "--words").out())
        .isEqualTo(run("search an --words", single).out());
  }

  @Test
  void anExportCannotOverwriteAShard() {
    Path shard = index().toFile().listFiles(File::isDirectory)[0].listFiles()[0].toPath();

    query("export", "text", "-o", shard.resolve("manifest")).failedWith("inside an index");
  }

  private static Outcome run(String call, Path index) {
    List<Object> words = new ArrayList<>(List.of(call.split(" ")));
    words.add(1, index);
    return Suffolk.run(words.toArray());
  }
}
