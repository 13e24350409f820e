package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.io.internal.part.PartHeader;
import dev.suffolk.memory.Width;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Partitioned builds and merges store what a build in memory does, byte for byte. */
class ExternalBuildTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return new Random(8).longs(40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void partitionsGiveTheSameParts(long seed) throws IOException {
    Random random = new Random(seed);
    List<byte[]> documents = documents(random);
    IndexBuilder builder =
        Indexes.of(documents)
            .resources(Resources.defaults().withThreads(1 + random.nextInt(4)))
            .with(parts(random))
            .width(random.nextBoolean() ? Width.BITS_32 : Width.BITS_64)
            .storeDocumentArray(random.nextInt(4) > 0)
            .documentArrayMethod(pick(random, DocumentArrayMethod.values()));
    if (random.nextInt(3) == 0) {
      builder.compact(compactOptions(random));
    }
    builder.build(folder.resolve("whole")).close();
    builder.mostPartitionSymbols(partitionSymbols(random, documents));
    try (Index partitioned = builder.build(folder.resolve("partitioned"))) {
      assertThat(Indexes.array(partitioned, IndexArray.SA))
          .isEqualTo(new Model(documents).array(IndexArray.SA));
    }
    assertSameParts("whole", "partitioned");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMergeGivesThePartsOfTheJoinedInput(long seed) throws IOException {
    Random random = new Random(seed);
    List<byte[]> documents = documents(random);
    List<Path> inputs = new ArrayList<>();
    int most = documents.size() / (seed % 8 == 0 ? 10 : 1) + 1;
    for (int next = 0; next < documents.size(); ) {
      IndexBuilder input = Index.builder().width(pick(random, Width.BITS_32, Width.BITS_64));
      for (int left = 1 + random.nextInt(most); left > 0 && next < documents.size(); left--) {
        input.addDocument("d" + next, documents.get(next++));
      }
      if (random.nextInt(4) == 0) {
        input.compact(compactOptions(random));
      }
      inputs.add(folder.resolve("input" + next));
      input.build(inputs.get(inputs.size() - 1)).close();
    }
    OptionalPart[] parts = parts(random);
    IndexBuilder builder = Indexes.of(documents).with(parts);
    IndexMerger merger = IndexMerger.of(inputs).with(parts);
    if (random.nextInt(4) == 0) {
      builder.compact(CompactOptions.defaults());
      merger.compact(CompactOptions.defaults());
    }
    if (random.nextBoolean()) {
      merger.mostPartitionSymbols(partitionSymbols(random, documents));
    }
    builder.build(folder.resolve("whole")).close();
    merger.build(folder.resolve("merged")).close();
    assertSameParts("whole", "merged");
    assertThat(folder.toFile().list()).hasSize(inputs.size() + 2);
  }

  /** Cuts fall in runs and repeats, and ranks take more than 16 bits. */
  @Test
  void longRepeatsAndCrowdedGaps() throws IOException {
    byte[] noise = draw(new Random(1), 0, 256, 150_000);
    byte[] run = Indexes.bytes("a".repeat(300_000));
    for (List<byte[]> documents :
        List.of(
            List.of(run, run, Indexes.bytes("b"), run, Indexes.bytes("a")),
            List.of(noise, run, noise, noise))) {
      IndexBuilder builder = Indexes.of(documents).with(OptionalPart.BWT).force(true);
      builder.build(folder.resolve("whole")).close();
      builder.mostPartitionSymbols(70_000).build(folder.resolve("partitioned")).close();
      assertSameParts("whole", "partitioned");
    }
  }

  @Test
  void aMergeWidensCodesAndDocumentNumbers() throws IOException {
    List<byte[]> documents =
        IntStream.range(0, 256).mapToObj(value -> new byte[] {(byte) value}).toList();
    Indexes.of(documents.subList(0, 128)).build(folder.resolve("low")).close();
    IndexBuilder high = Index.builder();
    IntStream.range(128, 256).forEach(i -> high.addDocument("d" + i, documents.get(i)));
    high.build(folder.resolve("high")).close();
    IndexMerger merger = IndexMerger.of(List.of(folder.resolve("low"), folder.resolve("high")));
    try (Index merged = merger.force(true).build(folder.resolve("low"))) {
      assertThat(merged.info().widths()).containsEntry("text", 16).containsEntry("da", 16);
    }
    Indexes.of(documents).build(folder.resolve("whole")).close();
    assertSameParts("whole", "low");
  }

  @Test
  void manySmallIndexesAreSortedTogether() throws IOException {
    Indexes.of("banana", "").build(folder.resolve("one")).close();
    List<String> heard = new ArrayList<>();
    IndexMerger.of(Collections.nCopies(40, folder.resolve("one")))
        .resources(listening(heard, "no phase"))
        .build(folder.resolve("merged"))
        .close();
    assertThat(heard).contains("sorting partition 1 of 1");
    try (Index merged = Index.open(folder.resolve("merged"))) {
      merged.verify();
      assertThat(merged.count("nana")).isEqualTo(40);
    }
  }

  @Test
  void anInterruptedBuildKeepsThePartitionsOfTextThatHasNotChanged() throws IOException {
    String[] documents = {"banana", "anabab", "ananas", "nabnab", "banana"};
    assertThat(resumed(documents, documents, () -> {}))
        .filteredOn(phase -> phase.startsWith("sorting"))
        .containsExactly("sorting partition 4 of 5", "sorting partition 5 of 5");
    String[] changed = {"banana", "anaabb", "ananas", "nabnab", "banana"};
    assertThat(resumed(documents, changed, () -> {}))
        .contains("sorting partition 2 of 5")
        .doesNotContain("sorting partition 1 of 5");
  }

  @Test
  void aDamagedPartitionIsBuiltAgain() throws IOException {
    String[] documents = {"banana", "anabab", "ananas", "nabnab", "banana"};
    Runnable damage =
        () -> {
          File partitions = folder.toFile().listFiles((in, name) -> name.contains("shards"))[0];
          File tape = partitions.listFiles((in, name) -> name.matches("2-14-.*bwt.0"))[0];
          try (RandomAccessFile file = new RandomAccessFile(tape, "rw")) {
            file.seek(file.length() - 1);
            file.write(99);
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        };
    assertThat(resumed(documents, documents, damage))
        .contains("sorting partition 3 of 5")
        .doesNotContain("sorting partition 2 of 5");
  }

  @Test
  void aBuildInMemoryClearsKeptPartitions() {
    interrupt("banana", "anabab", "ananas", "nabnab", "banana");
    assertThat(folder.toFile().list()).hasSize(1);
    Indexes.of("a").build(folder.resolve("partitioned")).close();
    assertThat(folder.toFile().list()).containsExactly("partitioned");
  }

  private void interrupt(String... documents) {
    IndexBuilder builder = Indexes.of(documents).mostPartitionSymbols(7).force(true);
    builder.resources(listening(new ArrayList<>(), "sorting partition 4 of 5"));
    try {
      assertThatThrownBy(() -> builder.build(folder.resolve("partitioned")))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private List<String> resumed(String[] before, String[] after, Runnable between)
      throws IOException {
    interrupt(before);
    between.run();
    List<String> heard = new ArrayList<>();
    IndexBuilder builder = Indexes.of(after).force(true);
    builder.build(folder.resolve("whole")).close();
    builder.mostPartitionSymbols(7).resources(listening(heard, "no phase"));
    builder.build(folder.resolve("partitioned")).close();
    assertSameParts("whole", "partitioned");
    assertThat(folder.toFile().list()).hasSize(2);
    return heard;
  }

  private static Resources listening(List<String> heard, String interruptIn) {
    return Resources.defaults()
        .withListener(
            new ProgressListener() {
              @Override
              public void phase(String name) {
                heard.add(name);
                if (name.equals(interruptIn)) {
                  Thread.currentThread().interrupt();
                }
              }
            });
  }

  private void assertSameParts(String expected, String actual) throws IOException {
    Map<String, byte[]> parts = payloads(expected);
    Map<String, byte[]> found = payloads(actual);
    assertThat(found.keySet()).isEqualTo(parts.keySet());
    parts.forEach(
        (name, bytes) ->
            assertThat(Arrays.mismatch(found.get(name), bytes)).as(name).isEqualTo(-1));
  }

  private Map<String, byte[]> payloads(String index) throws IOException {
    Map<String, byte[]> payloads = new TreeMap<>();
    for (File file : folder.resolve(index).toFile().listFiles()) {
      byte[] bytes = Files.readAllBytes(file.toPath());
      payloads.put(
          file.getName().replaceAll("\\..*", ""),
          Arrays.copyOfRange(bytes, PartHeader.BYTES, bytes.length));
    }
    return payloads;
  }

  /** Equal documents, empty ones, and ones that share long prefixes and suffixes. */
  private static List<byte[]> documents(Random random) {
    int letters = pick(random, 1, 2, 4, 14, 15, 60, 254, 256);
    int first = random.nextInt(257 - letters);
    boolean many = random.nextInt(5) == 0;
    List<byte[]> documents = new ArrayList<>();
    for (int left = many ? 250 + random.nextInt(20) : 1 + random.nextInt(12); left > 0; left--) {
      byte[] fresh = draw(random, first, letters, random.nextInt(many ? 8 : 400));
      byte[] old = documents.isEmpty() ? fresh : documents.get(random.nextInt(documents.size()));
      int cut = random.nextInt(old.length + 1);
      byte[] head = Arrays.copyOf(old, cut);
      byte[] tail = Arrays.copyOfRange(old, cut, old.length);
      documents.add(pick(random, fresh, fresh, old, head, tail, new byte[0]));
    }
    byte[] all = new byte[letters];
    IntStream.range(0, letters).forEach(i -> all[i] = (byte) (first + i));
    documents.add(random.nextInt(documents.size() + 1), all);
    return documents;
  }

  private static byte[] draw(Random random, int first, int letters, int length) {
    byte[] bytes = new byte[length];
    IntStream.range(0, length).forEach(i -> bytes[i] = (byte) (first + random.nextInt(letters)));
    return bytes;
  }

  private static long partitionSymbols(Random random, List<byte[]> documents) {
    return 1
        + documents.stream().mapToLong(bytes -> bytes.length + 1).sum() / (1 + random.nextInt(12));
  }

  private static OptionalPart[] parts(Random random) {
    return Arrays.stream(OptionalPart.values())
        .filter(part -> random.nextInt(part == OptionalPart.BWT ? 2 : 6) == 0)
        .toArray(OptionalPart[]::new);
  }

  private static CompactOptions compactOptions(Random random) {
    return CompactOptions.defaults()
        .withKind(pick(random, CompactOptions.Kind.values()))
        .withSampling(pick(random, CompactOptions.Sampling.values()))
        .withSample(1 + random.nextInt(9));
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
