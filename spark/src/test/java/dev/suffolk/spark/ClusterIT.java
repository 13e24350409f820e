package dev.suffolk.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.CompactOptions;
import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.LocateOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.Query;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The jobs on two executor JVMs. Starting them is slow, so all tests share them. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ClusterIT {
  private static final List<String> PATTERNS =
      List.of("gattaca", "ACGTAC", "AAAAAAA", "CCGGA", "nowhere");

  @TempDir static Path home;
  private static Cluster cluster;

  private final Random random = new Random(1);
  @TempDir Path folder;

  @BeforeAll
  @Timeout(180)
  static void start() throws Exception {
    cluster =
        new Cluster(
            home,
            2,
            List.of("-Xmx600m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
            Map.of(
                "spark.sql.shuffle.partitions", "3",
                // Few partitions would leave the order of several untested.
                "spark.sql.adaptive.enabled", "false",
                "spark.sql.codegen.wholeStage", "false",
                "spark.locality.wait", "120s",
                "spark.shuffle.io.maxRetries", "0"));
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @Test
  void filesOfEveryFormGiveTheShardsOfADirectBuild() throws IOException {
    List<Path> files = new ArrayList<>();
    files.add(Sets.write(folder.resolve("empty.txt"), ""));
    files.add(
        Sets.write(
            folder.resolve("long.fa"), ">one\n" + Sets.bases(random, 600_000) + "\n>none\n"));
    for (String ending : List.of("gz", "lz4", "zst", "xz", "bz2")) {
      files.add(Sets.write(folder.resolve("reads.fq." + ending), Sets.reads(random, ending, 300)));
    }
    files.add(Sets.write(folder.resolve("lines.txt"), "gattaca and\n\n".repeat(25_000)));
    files.add(Sets.write(folder.resolve("notes.jsonl"), "{\"text\": \"Gattaca \\u00e9\"}\n"));
    assertThatThrownBy(() -> builder(files).build(set().toString()))
        .hasMessageContaining("--ignore-case");
    IndexBuilder direct = Index.builder().ignoreCase();
    files.forEach(direct::add);
    direct.shardSize(280_000).build(folder.resolve("direct")).close();

    SparkIndex built = builder(files).ignoreCase().shardSize(280_000).build(set().toString());

    assertThat(built.shards()).isEqualTo(3);
    assertThat(Sets.contents(set())).isEqualTo(Sets.contents(folder.resolve("direct")));
    try (Index index = Index.open(set())) {
      index.verify();
      assertThat(List.of(built.documents(), built.symbols()))
          .containsExactly(index.documents(), index.symbols());
    }
  }

  @Test
  void aPrivateDataSetWithNamesThatClashGivesThePrivateShardsOfADirectBuild() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    for (String genome : List.of("A", "B", "C")) {
      Sets.write(
          in.resolve(genome + "_genomic.fna.gz"),
          ">contig1\nGATTACA\n>own%s\nCCGGA\n".formatted(genome));
      Sets.write(in.resolve(genome + "_protein.faa.gz"), ">p\nMKVLEQFP\n");
    }
    Sets.write(in.resolve("README.md"), "Genomes\n");
    Files.setPosixFilePermissions(
        in.resolve("B_genomic.fna.gz"), PosixFilePermissions.fromString("rw-------"));
    Index.builder().add(in).shardSize(16).build(folder.resolve("direct")).close();

    builder(List.of(in)).shardSize(16).build(set().toString());

    assertThat(Sets.contents(set())).isEqualTo(Sets.contents(folder.resolve("direct")));
    try (Index index = Index.open(set());
        Stream<Path> entries = Files.walk(set())) {
      assertThat(List.of(index.name(3), index.name(4)))
          .containsExactly("ownB", "C_genomic.fna.gz:contig1");
      assertThat(entries)
          .allSatisfy(
              entry ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(entry)))
                      .endsWith("------"));
    }
  }

  @Test
  void aFolderOfShardsGivesTheShardsOfADirectBuild() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Sets.write(in.resolve("a.jsonl.gz"), "{\"text\":\"fox\",\"id\":\"u7\"}\n{\"text\":null}\n");
    Sets.write(in.resolve("b.jsonl"), "{\"id\":8,\"text\":\"hen\"}\n");
    Sets.write(in.resolve("b.jsonl.md5"), "0123\n");
    Sets.write(in.resolve("README.md"), "Shards\n");
    IndexBuilder direct = Index.builder().add(in).exclude("*.md").nameField("id").nameByFile(true);
    direct.skipEmpty(true).shardSize(100).build(folder.resolve("direct")).close();

    SparkIndexBuilder job = builder(List.of(in)).exclude("*.md").nameField("id").nameByFile(true);
    job.skipEmpty(true).shardSize(100).build(set().toString());

    assertThat(Sets.contents(set())).isEqualTo(Sets.contents(folder.resolve("direct")));
    try (Index index = Index.open(set())) {
      assertThat(index.name(1)).isEqualTo(in + "/b.jsonl:8");
    }
  }

  @Test
  void bulkQueriesGiveTheSingleIndexsAnswersFromLocalCopies() throws IOException {
    Path reads = Sets.write(folder.resolve("reads.fq"), Sets.reads(random, "r", 800));
    // The last shard has U and no T, and its hits must be those that it has within the whole.
    Path rna = Sets.write(folder.resolve("rna.fa"), ">rna\nUUUUUUUGG\n");
    SparkIndex set =
        builder(List.of(reads, rna))
            .compact(CompactOptions.defaults().withKind(CompactOptions.Kind.RUNS))
            .shardSize(40_400)
            .build(set().toString());
    Dataset<String> patterns = cluster.spark.createDataset(PATTERNS, Encoders.STRING());
    LocateOptions both = LocateOptions.defaults().withBothStrands(true);

    try (Index single = Index.builder().add(reads).add(rna).build(folder.resolve("single"))) {
      try (Index runs = Index.open(set())) {
        runs.verify();
        assertThat(runs.info().settings()).containsEntry("shard_kind", "compact-runs");
        assertThat(runs.files().list(runs.listDocuments("G")))
            .containsExactlyElementsOf(single.files().list(single.listDocuments("G")).toList());
      }
      assertThat(lines(set.count(patterns.union(patterns))))
          .containsExactlyInAnyOrderElementsOf(
              PATTERNS.stream().map(p -> p + " " + single.count(p)).toList());
      WorkFolder.deleteTree(set());
      List<String> hits =
          PATTERNS.stream().flatMap(pattern -> hits(single, pattern, both)).toList();
      assertThat(lines(set.locate(patterns, both))).containsExactlyInAnyOrderElementsOf(hits);
      assertThat(lines(set.locate(patterns, both.withLimit(3))))
          .hasSize(3 * (PATTERNS.size() - 1))
          .doesNotHaveDuplicates()
          .isSubsetOf(hits);
      for (LocateOptions options :
          List.of(both.withMismatches(1), both.withEdits(1).withIupac(true))) {
        assertThat(lines(set.count(patterns, options.withLimit(500))))
            .containsExactlyInAnyOrderElementsOf(
                PATTERNS.stream()
                    .map(p -> p + " " + single.count(p, options.withLimit(500)))
                    .toList());
      }
      LocateOptions aligned = LocateOptions.defaults().withEdits(1).withAlignments(true);
      assertThat(lines(set.locate(patterns.where("value = 'gattaca'"), aligned)))
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(hits(single, "gattaca", aligned).toList());
    }
  }

  @Test
  void parquetRowsGiveCompactShardsInTheOrderOfTheirColumns() throws IOException {
    List<Row> rows = new ArrayList<>();
    IndexBuilder direct = Index.builder().ignoreCase().skipEmpty(true).with(OptionalPart.WORDS);
    for (int i = 0; i < 90; i++) {
      String text = i == 7 ? "" : "é " + Sets.bases(random, 5) + " " + Sets.bases(random, 2);
      // The names rise within a day, and fall from one day to the next.
      long id = 900 - 100 * (i / 30) + i % 30;
      rows.add(RowFactory.create(id, i / 30, text));
      direct.addDocument(Long.toString(id), text);
    }
    Collections.shuffle(rows, random);
    String table = folder.resolve("table").toString();
    cluster
        .spark
        .createDataFrame(rows, StructType.fromDDL("id long, day int, body string"))
        .write()
        .parquet(table);
    CompactOptions form =
        CompactOptions.defaults().withKind(CompactOptions.Kind.PSI_EF).withSample(4);
    direct.compact(form).shardSize(400).build(folder.resolve("direct")).close();

    String options =
        "--table parquet --name-column id --text-column body --order-by day --shard-size 400 --ignore-case --skip-empty --with words --compact --kind psi-ef --sample 4";
    assertThat(JobCommand.commandLine().execute(JobCommandTest.words(options, table, "-o", set())))
        .isZero();

    assertThat(Sets.contents(set())).isEqualTo(Sets.contents(folder.resolve("direct")));
  }

  @Test
  void badInputIsNamedAndLeavesNothing() {
    Path reads = Sets.write(folder.resolve("cut.fq"), "@a\nACGT\n+\nIIII\n@b\nACGT\n+\nI");
    Dataset<Row> rows = cluster.spark.sql("select 'a' as name, cast(null as string) as text");

    assertThatThrownBy(() -> builder(List.of(reads)).build(set().toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(reads.toString(), "read 'b' is cut short");
    assertThatThrownBy(() -> SparkIndexBuilder.of(rows, "name", "text").build(set().toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'a' has no text");
    assertThatThrownBy(() -> SparkIndexBuilder.of(rows, "id", "text").build(set().toString()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no column 'id'");
    assertThat(set()).doesNotExist();
  }

  /** It comes last, since it leaves one executor. */
  @Test
  @Order(Integer.MAX_VALUE)
  void anExecutorKilledInMidBuildChangesNothing() throws Exception {
    Path first = Sets.write(folder.resolve("1.fq"), Sets.reads(random, "a", 15_000));
    Path second = Sets.write(folder.resolve("2.fq"), Sets.reads(random, "b", 15_000));
    Index.builder()
        .add(first)
        .add(second)
        .shardSize(800_000)
        .build(folder.resolve("direct"))
        .close();

    CompletableFuture<SparkIndex> job =
        CompletableFuture.supplyAsync(
            () -> builder(List.of(first, second)).shardSize(800_000).build(set().toString()));
    while (!isBuilding(cluster.diskOf(0).toFile(), false) && !job.isDone()) {
      Thread.sleep(1);
    }
    cluster.kill(0);
    job.get();

    assertThat(isBuilding(cluster.diskOf(0).toFile(), false)).as("it died in a build").isTrue();
    assertThat(Sets.contents(set())).isEqualTo(Sets.contents(folder.resolve("direct")));
    try (Index single = Index.builder().add(first).add(second).build(folder.resolve("single"));
        Index set = Index.open(set())) {
      Query query = Query.of(PATTERNS.toArray(String[]::new));
      assertThat(set.search(query).toList()).isNotEmpty().isEqualTo(single.search(query).toList());
      assertThat(set.locate("GATTACA").toList()).isEqualTo(single.locate("GATTACA").toList());
    }
  }

  /** Tells whether a task has its parcels on this disk, and has written a part of its shard. */
  private static boolean isBuilding(File folder, boolean ofTask) {
    boolean inTask = ofTask || new File(folder, "parcels").exists();
    for (File entry : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      if (entry.isDirectory()
          ? isBuilding(entry, inTask)
          : inTask && entry.getName().startsWith("names.")) {
        return true;
      }
    }
    return false;
  }

  private Path set() {
    return folder.resolve("set");
  }

  private static SparkIndexBuilder builder(List<Path> files) {
    return SparkIndexBuilder.ofFiles(cluster.spark, files.stream().map(Path::toString).toList());
  }

  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  private static Stream<String> hits(Index index, String pattern, LocateOptions options) {
    return index
        .locate(pattern.getBytes(UTF_8), options)
        .map(
            hit ->
                "%s %s %s %s %s %s"
                        .formatted(
                            pattern,
                            hit.document(),
                            hit.name(),
                            hit.start(),
                            hit.end(),
                            hit.isReverse() ? "-" : "+")
                    + (options.alignments()
                        ? " %s %s %s"
                            .formatted(hit.errors(), new String(hit.text(), UTF_8), hit.cigar())
                        : ""));
  }
}
