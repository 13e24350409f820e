package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.CompactOptions.Shape;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Width;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every form of compact index against the full index, which is tested against brute force. */
class CompactIndexTest {
  private static final int[] SAMPLES = {1, 2, 3, 7, 32, 100, 5000};
  private static final Resources MANY_THREADS = Resources.defaults().withThreads(5);

  @TempDir Path folder;

  static Stream<Arguments> formsAndSeeds() {
    List<CompactOptions> forms = new ArrayList<>();
    for (Bits bits : Bits.values()) {
      CompactOptions options = CompactOptions.defaults().withBits(bits);
      Stream.of(Shape.values()).map(options::withShape).forEach(forms::add);
      Stream.of(Kind.PSI_EF, Kind.PSI_DELTA, Kind.RUNS).map(options::withKind).forEach(forms::add);
    }
    Random seeds = new Random(2000);
    return forms.stream()
        .flatMap(form -> Stream.of(Sampling.values()).map(form::withSampling))
        .flatMap(form -> seeds.longs(5).mapToObj(seed -> Arguments.of(form, seed)));
  }

  @ParameterizedTest
  @MethodSource("formsAndSeeds")
  void answersAsTheFullIndexDoes(CompactOptions form, long seed) {
    Random random = new Random(seed);
    List<byte[]> documents = collection(random);
    CompactOptions options = form.withSample(SAMPLES[random.nextInt(SAMPLES.length)]);
    OptionalPart part = random.nextBoolean() ? OptionalPart.LCP : OptionalPart.BWT;
    Resources resources = random.nextBoolean() ? MANY_THREADS : MANY_THREADS.withThreads(1);
    IndexBuilder builder =
        Indexes.of(documents).width(random.nextBoolean() ? Width.BITS_32 : Width.BITS_64);
    Path target = folder.resolve("compact");
    try (Index full = builder.build(folder.resolve("full"));
        Index compact =
            random.nextBoolean()
                ? builder.compact(options).with(part).resources(resources).build(target)
                : full.compact().options(options).with(part).resources(resources).build(target)) {
      compact.verify(resources);
      assertSameArrays(compact, full);
      assertDocuments(compact, documents, random);
      assertSameHits(compact, full, patterns(random, documents, 40), resources);
    }
  }

  /** Past the sizes of a piece, a block of text, a batch of walks and the hits kept on the heap. */
  @ParameterizedTest
  @EnumSource
  void answersAlikeOnALargeCollection(Kind kind) {
    Random random = new Random(kind.ordinal());
    List<byte[]> documents = new ArrayList<>();
    for (int length : new int[] {330_000, 0, 70_001, 5, 150_000}) {
      documents.add(draw(random, Indexes.bytes("AAACGT"), length));
    }
    List<byte[]> patterns = patterns(random, documents, 1100);
    patterns.removeIf(pattern -> pattern.length < 8);
    patterns.addAll(1, List.of(Indexes.bytes("A"), Indexes.bytes("CGT")));
    CompactOptions options = CompactOptions.defaults().withKind(kind).withSample(5);
    try (Index full = Indexes.of(documents).build(folder.resolve("full"));
        Index compact =
            full.compact()
                .options(options)
                .with(OptionalPart.LCP)
                .resources(MANY_THREADS)
                .build(folder.resolve("compact"))) {
      compact.verify(MANY_THREADS);
      assertSameArrays(compact, full);
      assertDocuments(compact, documents, random);
      assertThat(hits(compact, patterns, MANY_THREADS))
          .isEqualTo(hits(full, patterns, MANY_THREADS));
    }
  }

  /** Their rows walk together, and come apart where the copies differ or their documents end. */
  @ParameterizedTest
  @MethodSource("formsAndSeeds")
  void locatesInNearCopies(CompactOptions form, long seed) {
    Random random = new Random(seed);
    byte[] original = draw(random, Indexes.bytes("ACGT"), 1 + random.nextInt(150));
    List<byte[]> documents = new ArrayList<>();
    for (int copies = 6 + random.nextInt(60); copies > 0; copies--) {
      byte[] copy = original.clone();
      copy[random.nextInt(copy.length)] = (byte) "ACGT".charAt(random.nextInt(4));
      int cut = random.nextInt(4) == 0 ? random.nextInt(copy.length) : 0;
      documents.add(Arrays.copyOfRange(copy, cut, copy.length));
    }
    CompactOptions options = form.withSample(SAMPLES[random.nextInt(SAMPLES.length)]);
    List<byte[]> patterns = patterns(random, documents, 20);
    patterns.add(Arrays.copyOf(original, 1));
    try (Index full = Indexes.of(documents).build(folder.resolve("full"));
        Index compact = full.compact().options(options).build(folder.resolve("compact"))) {
      assertThat(hits(compact, patterns, MANY_THREADS))
          .isEqualTo(hits(full, patterns, MANY_THREADS));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyRouteWritesTheSameParts(Kind kind) throws IOException {
    IndexBuilder builder = Indexes.of(collection(new Random(7)));
    CompactOptions options = CompactOptions.defaults().withKind(kind).withSample(4);
    CompactOptions other = options.withKind(Kind.PSI_EF).withSampling(Sampling.SUFFIX);
    try (Index full = builder.build(folder.resolve("copied"));
        Index detour = full.compact().options(other).build(folder.resolve("detour"))) {
      full.compact().options(options).force(true).build(folder.resolve("copied")).close();
      detour.compact().options(options).build(folder.resolve("again")).close();
    }
    builder.compact(options).build(folder.resolve("direct")).close();

    assertThat(payloads("direct"))
        .hasSize(kind == Kind.RUNS ? 7 : 6)
        .containsExactlyElementsOf(payloads("copied"))
        .containsExactlyElementsOf(payloads("again"));
  }

  @Test
  void keepsNamesOfAnyLengthInLessRoom() {
    Random random = new Random(11);
    List<String> names = new ArrayList<>();
    IndexBuilder builder = Index.builder();
    for (int i = 0; i < 5000; i++) {
      names.add(i % 1000 == 7 ? "n".repeat(1 << 16) : i % 99 == 0 ? "" : "instrument:7:read-" + i);
      builder.addDocument(names.get(i), "x");
    }
    try (Index full = builder.build(folder.resolve("full"));
        Index compact = full.compact().build(folder.resolve("compact"))) {
      random
          .ints(3000, 0, names.size())
          .forEach(i -> assertThat(compact.name(i)).isEqualTo(names.get(i)));
      assertThat(compact.document(names.get(4321))).isEqualTo(4321);
      assertThat(compact.info().partBytes().get("names")).isLessThan(8L * names.size());
    }
  }

  @Test
  void storesNoLineNumbers() {
    String lines = IntStream.range(0, 20_000).mapToObj(i -> "a\n").collect(Collectors.joining());
    try (Index index =
        Index.builder()
            .add("lines", new ByteArrayInputStream(Indexes.bytes(lines)))
            .compact(CompactOptions.defaults())
            .build(folder.resolve("x"))) {
      assertThat(index.name(19_999)).isEqualTo("20000");
      assertThat(index.info().partBytes().get("names")).isLessThan(1024);
    }
  }

  @Test
  void refusesAnExistingTargetAndAClosedSource() {
    Path target = folder.resolve("x");
    Index index = Indexes.of("banana").build(target);
    CompactBuilder copy = index.compact();
    assertThatThrownBy(() -> copy.build(target)).isInstanceOf(BadInputException.class);
    index.close();
    assertThatThrownBy(() -> copy.build(folder.resolve("y")))
        .isInstanceOf(IllegalStateException.class);
  }

  private List<String> payloads(String index) throws IOException {
    List<String> payloads = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder.resolve(index))) {
      for (Path file : files.filter(file -> !file.endsWith("manifest")).sorted().toList()) {
        byte[] bytes = Files.readAllBytes(file);
        payloads.add(Arrays.toString(Arrays.copyOfRange(bytes, 64, bytes.length)));
      }
    }
    return payloads;
  }

  /** Empty, equal and periodic documents, over alphabets up to that which needs 16-bit codes. */
  private static List<byte[]> collection(Random random) {
    byte[] letters = new byte[new int[] {1, 2, 4, 20, 254, 256}[random.nextInt(6)]];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = (byte) (255 - i);
    }
    List<byte[]> documents = new ArrayList<>();
    int count = new int[] {1, 2, 9, 300}[random.nextInt(4)];
    for (int i = 0; i < count; i++) {
      byte[] document = draw(random, letters, random.nextInt(2000 / count));
      switch (random.nextInt(6)) {
        case 0 -> documents.add(new byte[0]);
        case 1 -> documents.add(i == 0 ? document : documents.get(random.nextInt(i)));
        case 2 -> documents.add(periodic(document, 1 + random.nextInt(9)));
        default -> documents.add(document);
      }
    }
    if (letters.length > 200) {
      documents.add(random.nextInt(count), letters);
    }
    return documents;
  }

  private static byte[] periodic(byte[] bytes, int period) {
    for (int i = period; i < bytes.length; i++) {
      bytes[i] = bytes[i - period];
    }
    return bytes;
  }

  private static byte[] draw(Random random, byte[] letters, int length) {
    byte[] bytes = new byte[length];
    IntStream.range(0, length).forEach(i -> bytes[i] = letters[random.nextInt(letters.length)]);
    return bytes;
  }

  /** Substrings, of which some have a byte changed or run past their document's end. */
  private static List<byte[]> patterns(Random random, List<byte[]> documents, int count) {
    List<byte[]> patterns = new ArrayList<>();
    while (patterns.size() < count) {
      byte[] document = documents.get(random.nextInt(documents.size()));
      int start = random.nextInt(document.length + 1);
      int length = 1 + random.nextInt(random.nextBoolean() ? 4 : 30);
      byte[] pattern = Arrays.copyOfRange(document, start, start + length);
      if (random.nextInt(4) == 0) {
        pattern[random.nextInt(length)] = pattern[random.nextInt(length)];
      }
      patterns.add(pattern);
    }
    return patterns;
  }

  private static void assertSameArrays(Index compact, Index full) {
    for (IndexArray array : IndexArray.values()) {
      assertThat(exported(compact, array)).as("%s", array).isEqualTo(exported(full, array));
    }
  }

  private static Object exported(Index index, IndexArray array) {
    try {
      return Indexes.export(index, array, ExportFormat.BINARY);
    } catch (BadInputException reservedBytes) {
      return reservedBytes.getMessage();
    }
  }

  private static void assertDocuments(Index index, List<byte[]> documents, Random random) {
    assertThat(index.documents()).isEqualTo(documents.size());
    for (int i = 0; i < documents.size(); i++) {
      byte[] document = documents.get(i);
      int end = random.nextInt(document.length + 1);
      int start = random.nextInt(end + 1);
      assertThat(index.name(i)).isEqualTo("d" + i);
      assertThat(index.extract(i)).isEqualTo(document);
      assertThat(index.extract(i, start, end)).isEqualTo(Arrays.copyOfRange(document, start, end));
    }
  }

  private static void assertSameHits(
      Index compact, Index full, List<byte[]> patterns, Resources resources) {
    assertThat(compact.countAll(patterns, resources)).isEqualTo(full.countAll(patterns, resources));
    assertThat(hits(compact, patterns, resources)).isEqualTo(hits(full, patterns, resources));
    for (byte[] pattern : patterns) {
      assertThat(compact.count(pattern)).isEqualTo(full.count(pattern));
      for (int limit : new int[] {1, 5}) {
        LocateOptions some = LocateOptions.defaults().withLimit(limit);
        assertThat(compact.locate(pattern, some).map(Hit::toString).toList())
            .isEqualTo(full.locate(pattern, some).map(Hit::toString).toList());
      }
    }
  }

  private static long[] hits(Index index, List<byte[]> patterns, Resources resources) {
    return index
        .locateAll(patterns, LocateOptions.defaults().withBothStrands(true), resources)
        .mapToLong(
            hit ->
                (long) hit.pattern() << 44
                    | hit.document() << 32
                    | hit.start() << 1
                    | (hit.isReverse() ? 1 : 0))
        .toArray();
  }
}
