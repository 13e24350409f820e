package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.index.Kinds;
import dev.suffolk.engine.internal.kind.compact.CompactIndex;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link CompactIndexTest} leaves out: near-copies, on which Phi and long phrases work. */
class RunsIndexTest {
  private static final CompactOptions RUNS = CompactOptions.defaults().withKind(Kind.RUNS);

  @TempDir Path folder;

  static LongStream seeds() {
    return new Random(18).longs(40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void locatesAnyRowsAsTheSuffixArrayHasThem(long seed) {
    Random random = new Random(seed);
    int letters = new int[] {1, 2, 4, 30, 256}[random.nextInt(5)];
    List<byte[]> documents =
        strains(random, 1 + random.nextInt(200), random.nextInt(400), letters, random.nextInt(3));
    documents.add(random.nextInt(documents.size()), new byte[0]);
    CompactOptions options = RUNS.withSample(new int[] {1, 2, 5, 32}[random.nextInt(4)]);
    try (Arena arena = new Arena();
        Index full = Indexes.of(documents).build(folder.resolve("full"));
        Index runs = full.compact().options(options).build(folder.resolve("runs"))) {
      runs.verify();
      long[] sa = Indexes.array(full, IndexArray.SA);
      var reader =
          (CompactIndex) Kinds.open(StoredIndex.open(arena, folder.resolve("runs"))).kind();
      for (int chains : new int[] {1, 3, 700}) {
        long[] rows =
            random
                .longs(chains, 0, sa.length)
                .flatMap(row -> LongStream.range(row, sa.length).limit(1 << random.nextInt(9)))
                .toArray();
        long[] expected = Arrays.stream(rows).map(row -> sa[(int) row]).toArray();
        reader.locator().locate(rows, 0, rows.length);
        assertArrayEquals(expected, rows);
      }
      for (int i = 0; i < documents.size(); i++) {
        assertArrayEquals(documents.get(i), runs.extract(i));
      }
    }
  }

  @Test
  void countsTheRunsOfTheExportedBwtOnEveryCompactKind() {
    try (Index full = Indexes.of("banana", "", "", "anaba", "anan").build(folder.resolve("full"))) {
      long[] bwt = Indexes.array(full, IndexArray.BWT);
      long runs =
          IntStream.range(0, bwt.length).filter(i -> i == 0 || bwt[i] != bwt[i - 1]).count();
      for (Kind kind : Kind.values()) {
        try (Index compact =
            full.compact().options(RUNS.withKind(kind)).build(folder.resolve(kind.name()))) {
          assertThat(compact.info().runs()).hasValue(runs);
        }
      }
      assertThat(full.info().runs()).isEmpty();
    }
  }

  /** Any method of the document array but the usual one needs the whole suffix array. */
  @ParameterizedTest
  @ValueSource(ints = {4, 256})
  void longPhrasesWriteTheBytesThatInductionDoes(int letters) throws IOException {
    List<byte[]> documents = strains(new Random(letters), 120, 10_000, letters, 2);
    Log log = new Log();
    Resources resources = Resources.defaults().withListener(log);
    try (Index induced =
        Indexes.of(documents).documentArrayMethod(DocumentArrayMethod.ISA).build(at("induced"))) {
      induced.compact().options(RUNS).build(at("copied")).close();
    }
    Indexes.of(documents).build(at("parsed")).close();
    Indexes.of(documents).compact(RUNS).resources(resources).build(at("direct")).close();

    assertThat(log.lines).contains("finding runs");
    assertArrayEquals(payloads("induced"), payloads("parsed"));
    assertArrayEquals(payloads("copied"), payloads("direct"));
  }

  @Test
  void saysWhenTheOtherKindWouldBeFarSmaller() {
    List<byte[]> copies = strains(new Random(1), 120, 10_000, 4, 2);
    List<byte[]> noise = strains(new Random(2), 1, 1_200_000, 4, 0);
    CompactOptions fm = CompactOptions.defaults();
    Log[] logs = {new Log(), new Log(), new Log(), new Log()};
    long copiesAsFm = size(copies, fm, logs[0]);
    long copiesAsRuns = size(copies, RUNS, logs[1]);
    long noiseAsFm = size(noise, fm, logs[2]);
    long noiseAsRuns = size(noise, RUNS, logs[3]);

    assertThat(copiesAsRuns).isLessThan(copiesAsFm / 2);
    assertThat(noiseAsFm).isLessThan(noiseAsRuns * 6 / 10);
    assertThat(logs[0].lines).anyMatch(line -> line.contains("'--kind runs' would be far smaller"));
    assertThat(logs[3].lines).anyMatch(line -> line.contains("'--kind fm' would be far smaller"));
    assertThat(Stream.of(logs).map(log -> log.smallerKind.orElse(null)))
        .containsExactly(Kind.RUNS, null, null, Kind.FM);
    assertThat(logs[1].lines).noneMatch(line -> line.contains("smaller"));
    assertThat(logs[2].lines).noneMatch(line -> line.contains("smaller"));
  }

  private long size(List<byte[]> documents, CompactOptions options, Log log) {
    try (Index index =
        Indexes.of(documents)
            .compact(options)
            .resources(Resources.defaults().withListener(log))
            .force(true)
            .build(at("sized"))) {
      log.smallerKind = index.info().smallerKind();
      return index.info().totalBytes();
    }
  }

  private Path at(String name) {
    return folder.resolve(name);
  }

  private byte[][] payloads(String index) throws IOException {
    List<byte[]> payloads = new ArrayList<>();
    try (Stream<Path> files = Files.list(at(index))) {
      for (Path file : files.filter(file -> !file.endsWith("manifest")).sorted().toList()) {
        byte[] bytes = Files.readAllBytes(file);
        payloads.add(Arrays.copyOfRange(bytes, 64, bytes.length));
      }
    }
    return payloads.toArray(byte[][]::new);
  }

  /** Each document is an earlier one with some letters redrawn. */
  private static List<byte[]> strains(
      Random random, int count, int length, int letters, int changes) {
    byte[] ancestor = new byte[length];
    for (int i = 0; i < length; i++) {
      ancestor[i] = (byte) ('a' + random.nextInt(letters));
    }
    List<byte[]> documents = new ArrayList<>(List.of(ancestor));
    while (documents.size() < count) {
      byte[] child = documents.get(random.nextInt(documents.size())).clone();
      for (int i = 0; i < changes && length > 0; i++) {
        child[random.nextInt(length)] = (byte) ('a' + random.nextInt(letters));
      }
      documents.add(child);
    }
    return documents;
  }

  private static final class Log implements ProgressListener {
    private final List<String> lines = new ArrayList<>();
    private Optional<Kind> smallerKind = Optional.empty();

    @Override
    public void phase(String name) {
      lines.add(name);
    }

    @Override
    public void note(String message) {
      lines.add(message);
    }
  }
}
