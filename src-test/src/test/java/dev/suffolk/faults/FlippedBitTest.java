package dev.suffolk.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Bits;
import dev.suffolk.CompactOptions.Kind;
import dev.suffolk.Index;
import dev.suffolk.IndexBuilder;
import dev.suffolk.LocateOptions;
import dev.suffolk.MatchOptions;
import dev.suffolk.OptionalPart;
import dev.suffolk.Query;
import dev.suffolk.SparseOptions;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.memory.Width;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * With one bit flipped anywhere, every query gives the right answer or reports the damage. Blocks
 * are tiny, so that most queries leave most of them unchecked, as they do in a large index.
 */
class FlippedBitTest {
  private static final int FLIPS = 1000;
  private static final String BLOCK_BITS = "suffolk.blockBits";
  private static final CompactOptions COMPACT = CompactOptions.defaults().withSample(4);

  @TempDir Path folder;

  private final Random random = new Random(25);
  private final List<byte[]> patterns = new ArrayList<>();

  enum Form {
    FULL((from, to) -> from.with(OptionalPart.values()).build(to)),
    FULL_64((from, to) -> from.width(Width.BITS_64).storeDocumentArray(false).build(to)),
    FM((from, to) -> from.compact(COMPACT).with(OptionalPart.LCP, OptionalPart.RANKING).build(to)),
    FM_PLAIN((from, to) -> from.compact(COMPACT.withBits(Bits.PLAIN)).build(to)),
    FM_RRR((from, to) -> from.compact(COMPACT.withBits(Bits.RRR)).build(to)),
    FM_SD((from, to) -> from.compact(COMPACT.withBits(Bits.SD)).build(to)),
    PSI_EF((from, to) -> from.compact(COMPACT.withKind(Kind.PSI_EF)).build(to)),
    PSI_DELTA((from, to) -> from.compact(COMPACT.withKind(Kind.PSI_DELTA)).build(to)),
    RUNS((from, to) -> from.compact(COMPACT.withKind(Kind.RUNS)).build(to)),
    SHARD_SET((from, to) -> from.shardSize(1500).build(to)),
    SPARSE((from, to) -> from.buildSparse(to, SparseOptions.every(2))),
    SPARSE_HEAP(
        (from, to) ->
            from.buildSparse(to, SparseOptions.every(2).withKind(SparseOptions.Kind.HEAP)));

    final BiFunction<IndexBuilder, Path, Index> build;

    Form(BiFunction<IndexBuilder, Path, Index> build) {
      this.build = build;
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyQueryIsRightOrReportsTheDamage(Form form) throws IOException {
    Path target = folder.resolve("x");
    System.setProperty(BLOCK_BITS, "6");
    try {
      form.build.apply(collection(), target).close();
    } finally {
      System.clearProperty(BLOCK_BITS);
    }

    int[] outcomes = flip(target, FLIPS);

    assertThat(outcomes[0]).as("right answers from damaged indexes").isGreaterThan(FLIPS);
    assertThat(outcomes[1]).as("reports from queries").isGreaterThan(FLIPS / 10);
  }

  @Test
  void blocksOfTheUsualSizeAreCheckedToo() throws IOException {
    Path target = folder.resolve("x");
    collection()
        .add("long", new ByteArrayInputStream(bases(200_000).getBytes(UTF_8)))
        .build(target)
        .close();

    assertThat(flip(target, 60)[1]).as("reports from queries").isPositive();
  }

  @Test
  void anIndexWithoutBlockSumsIsCheckedAFileAtATime() throws IOException {
    Path target = folder.resolve("x");
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/archived/1-full-all-parts"))) {
      Files.createDirectory(target);
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(file.getFileName()));
      }
    }
    Path text = target.resolve(target.toFile().list((in, name) -> name.startsWith("text."))[0]);
    toggle(text, Byte.SIZE * 130);

    assertThatThrownBy(() -> Index.open(target).count("GATTACA"))
        .isInstanceOf(CorruptIndexException.class)
        .hasMessageContaining(text.toString());
  }

  /** Returns how many answers were right, and how many were reports, once the index had opened. */
  private int[] flip(Path target, int flips) throws IOException {
    List<Function<Index, Object>> queries = queries();
    List<Object> sound;
    try (Index index = Index.open(target)) {
      sound = Queries.ask(index, queries);
    }
    List<Path> files;
    try (Stream<Path> all = Files.walk(target)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    int[] outcomes = new int[2];
    for (int flip = 0; flip < flips; flip++) {
      Path file = files.get(flip % files.size());
      long bit = random.nextLong(Byte.SIZE * Files.size(file));
      toggle(file, bit);
      try (Index index = Index.open(target)) {
        // In another order each time, so that each query is sometimes the first to read a block.
        for (int i = 0; i < queries.size(); i++) {
          int query = (flip / files.size() + i) % queries.size();
          Object answer = Queries.ask(index, queries.subList(query, query + 1)).get(0);
          assertThat(answer)
              .as("query %d, bit %d of %s", query, bit, file)
              .isIn(sound.get(query), CorruptIndexException.class);
          outcomes[answer.equals(sound.get(query)) ? 0 : 1]++;
        }
      } catch (CorruptIndexException onOpening) {
        assertThat(onOpening).hasMessageContaining(file.toString());
      }
      toggle(file, bit);
    }
    return outcomes;
  }

  private List<Function<Index, Object>> queries() {
    LocateOptions both = LocateOptions.defaults().withBothStrands(true);
    byte[] read = patterns.get(0);
    return List.of(
        index -> index.count(read),
        index -> Arrays.toString(index.countAll(patterns, Queries.ONE_THREAD)),
        index -> index.locateAll(patterns, both, Queries.ONE_THREAD).map(String::valueOf).toList(),
        index -> index.locate(read, both.withMismatches(2)).toList(),
        index -> index.locate(read, both.withEdits(1).withAlignments(true)).toList(),
        index -> index.match(read, MatchOptions.defaults().withMinLength(8)).toList(),
        index -> index.topDocuments("GATT", 3).toList(),
        index -> index.files().list(index.listDocuments("GATT")).map(String::valueOf).toList(),
        index -> index.search(Query.of("GATT", "ACCA")).toList(),
        index -> index.search(Query.of("GATTACA").withWords(true)).toList(),
        index -> new String(index.extract(index.document("two:7")), UTF_8),
        index -> new String(index.extractRegion("one:3:5-60"), UTF_8));
  }

  private IndexBuilder collection() {
    IndexBuilder builder = Index.builder();
    String shared = bases(100);
    for (String name : List.of("one", "two")) {
      StringBuilder lines = new StringBuilder();
      for (int line = 0; line < 10; line++) {
        String text = bases(100) + " GATTACA " + shared;
        patterns.add(text.substring(line, line + 30 - 2 * line).getBytes(UTF_8));
        lines.append(text).append('\n');
      }
      builder.add(name, new ByteArrayInputStream(lines.toString().getBytes(UTF_8)));
    }
    return builder;
  }

  private String bases(int length) {
    return random
        .ints(length, 0, 4)
        .mapToObj(base -> "ACGT".substring(base, base + 1))
        .collect(Collectors.joining());
  }

  private static void toggle(Path file, long bit) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      bytes.seek(bit / Byte.SIZE);
      int old = bytes.read();
      bytes.seek(bit / Byte.SIZE);
      bytes.write(old ^ 1 << bit % Byte.SIZE);
    }
  }
}
