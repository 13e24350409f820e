package dev.suffolk.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import dev.suffolk.io.InputFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the driver works out: the files, the cuts and the executors' allowance. */
class PlanningTest {
  @TempDir Path folder;

  @Test
  void foldersAndPatternsGiveTheirFilesInOrder() throws IOException {
    Files.createDirectories(folder.resolve("in/a"));
    for (String name : List.of("in/b", "in/a/z", "in/_SUCCESS", "in/.hidden", "2.fq", "1.fq")) {
      Files.createFile(folder.resolve(name));
    }

    assertThat(list(folder + "/in", folder + "/*.fq"))
        .allMatch(file -> file.source().amongOthers())
        .extracting(PlanningTest::name)
        .containsExactly("a/z", "b", folder + "/1.fq", folder + "/2.fq");
    assertThat(list(folder + "/1.fq"))
        .singleElement()
        .matches(file -> !file.source().amongOthers());
    assertThatThrownBy(() -> list(folder + "/*.fa"))
        .hasMessageEndingWith("*.fa: no such file or folder");
  }

  @Test
  void sideFilesAndIndexesAreSkippedWithOneNoteAndGlobsChoose() throws IOException {
    Files.createDirectories(folder.resolve("in/old"));
    for (String name : List.of("a.fa", "a.fa.fai", "MD5SUMS", "old/b.fa", "c.fq")) {
      Files.createFile(folder.resolve("in/" + name));
    }
    Index.builder().addDocument("d", "text").build(folder.resolve("in/built")).close();
    String in = folder + "/in";
    List<String> notes = new ArrayList<>();

    assertThat(list(Index.builder(), notes, in))
        .extracting(PlanningTest::name)
        .containsExactly("a.fa", "c.fq", "old/b.fa");
    assertThat(notes)
        .filteredOn(note -> note.startsWith("left out"))
        .singleElement()
        .asString()
        .contains("MD5SUMS", "a.fa.fai", "built");
    assertThat(list(in + "/*"))
        .extracting(PlanningTest::name)
        .containsExactly(in + "/a.fa", in + "/c.fq", in + "/old/b.fa");
    assertThat(list(in + "/*.fai")).hasSize(1);
    assertThat(list(Index.builder().include("*.fa").exclude("old").nameByFile(true), notes, in))
        .extracting(PlanningTest::name)
        .containsExactly(in + "/a.fa");
    assertThat(list(Index.builder().format(InputFormat.LINES).exclude("built"), notes, in))
        .hasSize(5);
  }

  @Test
  void onlyHadoopsOwnMarkersAreSkippedAmongFiles() throws IOException {
    for (String name :
        List.of("__init__.py", "_config.yml", "_SUCCESS", "a.py._COPYING_", ".env")) {
      Files.createFile(folder.resolve(name));
    }

    assertThat(list(Index.builder().format(InputFormat.FILES), new ArrayList<>(), folder + ""))
        .extracting(PlanningTest::name)
        .containsExactly("__init__.py", "_config.yml");
    assertThat(list(Index.builder().hidden(true), new ArrayList<>(), folder + ""))
        .extracting(PlanningTest::name)
        .containsExactly(".env", "__init__.py", "_config.yml");
    assertThat(list(folder + "/*.py")).hasSize(1);
  }

  @Test
  void partitionsThatDifferInCaseAreRefused() {
    ClusterFacade engine = ClusterFacade.of(Index.builder());
    ClusterFacade.Findings all = engine.newFindings();
    List<ClusterFacade.Findings> partitions = new ArrayList<>();
    for (String text : List.of(">c1\nga\n", "notes\n")) {
      ClusterFacade.Findings findings = engine.newFindings();
      InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
      engine.read(
          new ClusterFacade.Source("in", "in", InputFormat.AUTO, true),
          in,
          folder,
          new Meter(),
          () -> {},
          findings);
      partitions.addAll(
          Tasks.unpacked(List.of(Tasks.packed(findings)), ClusterFacade.Findings.class));
    }
    all.addAll(partitions.get(0));

    assertThat(engine.settle(all)).isTrue();
    assertThatThrownBy(() -> all.addAll(partitions.get(1))).hasMessageContaining("--keep-case");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "out/*|out/part-0 out/sub/part-1",
        "out/*/part-?|out/sub/part-1",
        "{out/sub,none}/*|out/sub/part-1",
        "*/part-[0-5]|out/part-0",
        "out/_temp*|out/_temporary/part-0",
        "*/_temporary/*|out/_temporary/part-0"
      })
  void aWildcardSkipsWhatAFolderDoes(String pattern, String files) throws IOException {
    for (String name : List.of("part-0", "sub/part-1", "_temporary/part-0", "_SUCCESS", ".x")) {
      Path file = folder.resolve("out").resolve(name);
      Files.createDirectories(file.getParent());
      Files.createFile(file);
    }

    assertThat(list(folder + "/" + pattern))
        .extracting(file -> name(file).replace(folder + "/", ""))
        .containsExactly(files.split(" "));
  }

  @Test
  void aColonInANameIsNoScheme() throws IOException {
    Path run = Files.createDirectory(folder.resolve("at-9:00")).resolve("run-10:30.fa");
    Files.writeString(run, ">a");
    String relative = Path.of("").toAbsolutePath().relativize(run).toString();

    for (String input :
        List.of(
            run.toString(),
            relative,
            "file:" + run,
            folder + "",
            folder + "/*/*.fa",
            folder + "/at-9:00/run-10:*")) {
      try (InputStream in =
          InputFile.open(
              new org.apache.hadoop.fs.Path(list(input).get(0).uri()), new Configuration())) {
        assertThat(in).as(input).hasContent(">a");
      }
    }
    assertThatThrownBy(() -> list("run-10:30.fa"))
        .hasMessage("run-10:30.fa: no such file or folder");
  }

  @ParameterizedTest
  @CsvSource({"a, bc", "ab, d"})
  void inputThatChangesBetweenItsReadingsIsRefused(String first, String second) {
    Meter meter = new Meter();
    feed(meter, "ab", "c");
    Cutter cutter =
        new Cuts(List.of(meter.reading()), shardsOf(100), false).cutter(0, parcel -> {});
    feed(cutter.documents(), first, second);

    assertThatThrownBy(cutter::finish).hasMessageContaining("the input changed");
  }

  @Test
  void tooManyShardsAreRefusedWithASizeThatWillDo() {
    List<Meter.Reading> input = List.of(new Meter.Reading(5000, 8001, 0));

    assertThatThrownBy(() -> new Cuts(input, shardsOf(2), false))
        .hasMessageContaining("--shard-size to 3");
    assertThat(new Cuts(input, shardsOf(3), false).stretches()).isEqualTo(2667);
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, spark.executor.memoryOverhead, 4g, 3840, 1",
    "yarn, spark.executor.memoryOverhead, 1024, 768, 1",
    "yarn, spark.executor.memory, 20g, 1792, 1",
    "yarn, spark.executor.cores, 4, 192, 4",
    "spark://master, spark.executor.memory, 1g, 0, 0",
    "spark://master, spark.executor.cores, 4, 0, 4",
    "spark://master, spark.executor.memoryOverhead, 4g, 3840, 0",
    "local[4], spark.executor.memoryOverhead, 4g, 0, 0"
  })
  void theAllowanceIsTheOverheadLessTheJvm(
      String master, String key, String value, long mebibytes, int threads) {
    assertThat(Allowance.of(new SparkConf(false).setMaster(master).set(key, value)))
        .isEqualTo(new Allowance(mebibytes << 20, threads));
  }

  private static BuildSettings shardsOf(long symbols) {
    return new BuildSettings(List.of(to -> to.shardSize(symbols)));
  }

  private static List<InputFile> list(String... inputs) {
    return list(Index.builder(), new ArrayList<>(), inputs);
  }

  private static List<InputFile> list(IndexBuilder options, List<String> notes, String... inputs) {
    return new Listing(
            new Configuration(), ClusterFacade.of(options).fileRules(notes::add), new Privacy())
        .list(List.of(inputs));
  }

  private static String name(InputFile file) {
    return file.source().name();
  }

  private static void feed(Sink sink, String... documents) {
    for (String document : documents) {
      sink.begin(new byte[0], 0);
      sink.append(document.getBytes(UTF_8), 0, document.length());
      sink.end();
    }
  }
}
