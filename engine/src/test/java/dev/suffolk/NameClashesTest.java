package dev.suffolk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Names that occur in several files start with their file, however the index is made. */
class NameClashesTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyWayOfBuildingGivesTheNamesOfTheModel(long seed) throws IOException {
    Random random = new Random(seed);
    Map<Path, List<String>> files = new LinkedHashMap<>();
    for (int file = 0, count = 2 + random.nextInt(3); file < count; file++) {
      List<String> names =
          random.ints(1 + random.nextInt(8), 0, 12).mapToObj(name -> "c" + name).toList();
      String fasta =
          names.stream().map(name -> ">" + name + "\nGATTACA\n").collect(Collectors.joining());
      files.put(Files.writeString(folder.resolve(file + ".fa"), fasta), names);
    }
    List<String> expected = new ArrayList<>();
    files.forEach(
        (file, names) ->
            names.forEach(
                name ->
                    expected.add(
                        files.values().stream().filter(own -> own.contains(name)).count() > 1
                            ? file + ":" + name
                            : name)));
    IndexBuilder builder = Index.builder().force(true);
    files.keySet().forEach(builder::add);
    Path target = folder.resolve("x");

    assertThat(namesOf(builder.build(target))).isEqualTo(expected);
    assertThat(namesOf(builder.buildSparse(target, SparseOptions.every(2)))).isEqualTo(expected);
    assertThat(namesOf(builder.shardSize(1 + random.nextInt(60)).build(target)))
        .isEqualTo(expected);
    assertThat(namesOf(builder.compact(CompactOptions.defaults()).build(target)))
        .isEqualTo(expected);
    Path grown = folder.resolve("grown");
    for (Path file : files.keySet()) {
      boolean first = !Files.exists(grown);
      IndexBuilder one = Index.builder().add(file).force(true);
      (first && seed % 2 == 0 ? one.shardSize(30) : one).build(first ? grown : target).close();
      if (!first) {
        IndexMerger.of(List.of(grown, target)).force(true).build(grown).close();
      }
    }
    assertThat(namesOf(Index.open(grown))).isEqualTo(expected);
  }

  @Test
  void oneClashAmongMoreNamesThanMemoryHoldsIsFound() {
    IndexBuilder builder = Index.builder();
    for (int file = 0; file < 2; file++) {
      int first = file * 19_999;
      String fasta =
          IntStream.range(first, first + 20_000)
              .mapToObj(name -> ">" + name + "\nA\n")
              .collect(Collectors.joining());
      builder.add("f" + file, new ByteArrayInputStream(fasta.getBytes(UTF_8)));
    }
    System.setProperty("suffolk.namesAtOnce", "3000");
    try {
      assertThat(namesOf(builder.build(folder.resolve("x"))))
          .filteredOn(name -> name.startsWith("f"))
          .containsExactly("f0:19999", "f1:19999");
    } finally {
      System.clearProperty("suffolk.namesAtOnce");
    }
  }

  @Test
  void indexesOfLinesFromFilesOfOneNameAreToldApart() {
    Path all = lines("all");
    for (int day = 0; day < 2; day++) {
      IndexMerger.of(List.of(all, lines("new"))).force(true).build(all).close();
    }

    assertThat(namesOf(Index.open(all))).containsExactly("stdin:1", "new/stdin:1", "new#2/stdin:1");
  }

  private Path lines(String name) {
    Path target = folder.resolve(name);
    Index.builder()
        .add("stdin", new ByteArrayInputStream("fox\n".getBytes(UTF_8)))
        .force(true)
        .build(target)
        .close();
    return target;
  }

  private static List<String> namesOf(Index index) {
    try (index) {
      index.verify();
      return LongStream.range(0, index.documents()).mapToObj(index::name).toList();
    }
  }
}
