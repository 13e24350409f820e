package dev.suffolk.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.io.internal.input.DocumentSink;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        .allMatch(InputFile::namesItsLines)
        .extracting(InputFile::name)
        .containsExactly("a/z", "b", folder + "/1.fq", folder + "/2.fq");
    assertThat(list(folder + "/1.fq")).singleElement().matches(file -> !file.namesItsLines());
    assertThatThrownBy(() -> list(folder + "/*.fa"))
        .hasMessageEndingWith("*.fa: no such file or folder");
  }

  @Test
  void inputThatChangesBetweenItsReadingsIsRefused() {
    Meter meter = new Meter();
    feed(meter, "ab", "c");
    Cutter cutter = new Cuts(List.of(meter.reading()), 100).cutter(0, parcel -> {});

    feed(cutter, "a", "bc");

    assertThatThrownBy(cutter::finish).hasMessageContaining("the input changed");
  }

  @Test
  void tooManyShardsAreRefusedWithASizeThatWillDo() {
    List<Meter.Reading> input = List.of(new Meter.Reading(5000, 8001, 0, false));

    assertThatThrownBy(() -> new Cuts(input, 2)).hasMessageContaining("--shard-size to 3");
    assertThat(new Cuts(input, 3).stretches()).isEqualTo(2667);
  }

  @ParameterizedTest
  @CsvSource({
    "yarn, spark.executor.memoryOverhead, 4g, 3840, 1",
    "yarn, spark.executor.memoryOverhead, 1024, 768, 1",
    "yarn, spark.executor.memory, 20g, 1792, 1",
    "yarn, spark.executor.cores, 4, 192, 4",
    "spark://master, spark.executor.memory, 1g, 192, 0",
    "local[4], spark.executor.memoryOverhead, 4g, 0, 0"
  })
  void theAllowanceIsTheOverheadLessTheJvm(
      String master, String key, String value, long mebibytes, int threads) {
    assertThat(Allowance.of(new SparkConf(false).setMaster(master).set(key, value)))
        .isEqualTo(new Allowance(mebibytes << 20, threads));
  }

  private static List<InputFile> list(String... inputs) {
    return InputFile.list(List.of(inputs), new Configuration());
  }

  private static void feed(DocumentSink sink, String... documents) {
    for (String document : documents) {
      sink.begin(new byte[0], 0);
      sink.append(document.getBytes(UTF_8), 0, document.length());
      sink.end();
    }
  }
}
