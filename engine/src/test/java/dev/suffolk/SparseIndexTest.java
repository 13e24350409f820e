package dev.suffolk;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.SparseOptions.Kind;
import dev.suffolk.engine.internal.sparse.HardTexts;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sparse indexes against the full arrays and hits, filtered to their positions. */
class SparseIndexTest {
  private static final List<IndexArray> ROWS =
      List.of(IndexArray.SA, IndexArray.DA, IndexArray.LCP);

  @TempDir Path folder;

  /** Options, and which offsets of which documents they choose. */
  private record Choice(Supplier<SparseOptions> options, BiPredicate<Integer, Integer> keeps) {}

  @ParameterizedTest
  @EnumSource
  void smallCollectionsFromNoPositionToAll(HardTexts kind) {
    Random random = new Random(kind.ordinal());
    for (int round = 0; round < 8; round++) {
      List<byte[]> documents = documents(kind, 1 + random.nextInt(6), 400, random);
      check(documents, choices(documents, random).get(round % 4), random);
      check(documents, listed(documents, round / 7.0, random), random);
    }
  }

  /** Long enough for several pieces of each pass, and for suffixes whose lengths are looked up. */
  @Test
  void longDocuments() {
    Random random = new Random(7);
    byte[] words = HardTexts.RANDOM.make(70_000, 0, random);
    for (int i = 0; i < 2000; i++) {
      words[random.nextInt(words.length)] = (byte) (i % 2 == 0 ? ' ' : 0xC3);
    }
    List<byte[]> documents = List.of(words, new byte[0], words, Arrays.copyOf(words, 66_000));
    try (Index full = Indexes.of(documents).build(folder.resolve("full"))) {
      List<long[]> arrays = ROWS.stream().map(array -> Indexes.array(full, array)).toList();
      for (Choice choice : choices(documents, random).subList(0, 3)) {
        try (Index sparse = build(documents, choice.options.get().withSeed(1), random)) {
          assertFiltered(sparse, arrays, documents, choice);
          sparse.verify();
        }
      }
    }
  }

  @Test
  void theLasVegasBuildOutlastsATinyPrime() {
    Random random = new Random(2);
    List<byte[]> documents = documents(HardTexts.FIBONACCI, 3, 3000, random);
    Choice all = new Choice(() -> SparseOptions.every(1), (document, offset) -> true);
    for (Kind kind : Kind.values()) {
      List<String> notes = new ArrayList<>();
      ProgressListener listener =
          new ProgressListener() {
            @Override
            public void note(String message) {
              notes.add(message);
            }
          };
      SparseOptions options =
          all.options
              .get()
              .withKind(kind)
              .withVerification(true)
              .withTuning(new Tuning(1, 5, 2, 0));
      try (Index index =
          Indexes.of(documents)
              .resources(Resources.defaults().withListener(listener))
              .buildSparse(folder.resolve(kind.name()), options)) {
        assertThat(notes).anyMatch(note -> note.contains("collided"));
        assertFinds(index, new Model(documents), documents, all, random);
        index.verify();
      }
    }
  }

  @Test
  void neitherTheTextNorItsNamesTakeNativeMemory() {
    List<Long> peaks = new ArrayList<>();
    for (int documents : new int[] {5_000, 50_000}) {
      IndexBuilder builder = Index.builder().addDocument("marked", "x".repeat(1000));
      IntStream.range(0, documents)
          .forEach(i -> builder.addDocument("read-" + i, "ACGT".repeat(25)));
      long before = NativeMemory.current();
      NativeMemory.resetPeak();
      builder.force(true).buildSparse(folder.resolve("x"), SparseOptions.motif("x")).close();
      peaks.add(NativeMemory.peak() - before);
    }
    assertThat(peaks).allMatch(peak -> peak < 200_000);
  }

  private void check(List<byte[]> documents, Choice choice, Random random) {
    Model model = new Model(documents);
    Tuning tuning =
        new Tuning(random.nextLong(), 61, 2, new int[] {0, 16, 4096}[random.nextInt(3)]);
    for (Kind kind : Kind.values()) {
      SparseOptions options =
          choice
              .options
              .get()
              .withKind(kind)
              .withTuning(tuning)
              .withVerification(random.nextBoolean());
      try (Index index = build(documents, options, random)) {
        if (kind == Kind.ARRAY) {
          assertFiltered(index, ROWS.stream().map(model::array).toList(), documents, choice);
        }
        if (!model.hasReservedBytes()) {
          assertThat(Indexes.array(index, IndexArray.TEXT)).isEqualTo(model.array(IndexArray.TEXT));
        }
        assertFinds(index, model, documents, choice, random);
        index.verify();
      }
    }
  }

  private Index build(List<byte[]> documents, SparseOptions options, Random random) {
    return Indexes.of(documents)
        .width(random.nextBoolean() ? Width.BITS_32 : Width.BITS_64)
        .resources(Resources.defaults().withThreads(1 + random.nextInt(4)))
        .force(true)
        .buildSparse(folder.resolve("sparse"), options);
  }

  private static void assertFiltered(
      Index index, List<long[]> full, List<byte[]> documents, Choice choice) {
    long[] starts = new long[documents.size() + 1];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + documents.get(i - 1).length + 1);
    List<LongStream.Builder> kept = ROWS.stream().map(array -> LongStream.builder()).toList();
    long least = 0;
    for (int row = documents.size() + 1; row < full.get(0).length; row++) {
      int document = (int) full.get(1)[row];
      least = Math.min(least, full.get(2)[row]);
      if (choice.keeps.test(document, (int) (full.get(0)[row] - starts[document]))) {
        kept.get(0).add(full.get(0)[row]);
        kept.get(1).add(document);
        kept.get(2).add(least);
        least = Long.MAX_VALUE;
      }
    }
    for (int i = 0; i < ROWS.size(); i++) {
      assertThat(Indexes.array(index, ROWS.get(i)))
          .as("%s", ROWS.get(i))
          .isEqualTo(kept.get(i).build().toArray());
    }
  }

  private static void assertFinds(
      Index index, Model model, List<byte[]> documents, Choice choice, Random random) {
    for (int round = 0; round < 30; round++) {
      int document = random.nextInt(documents.size());
      assertThat(index.extract(document)).isEqualTo(documents.get(document));
      byte[] pattern = pattern(documents.get(document), 1 << random.nextInt(8), random);
      List<String> expected = new ArrayList<>(model.hits(pattern, null));
      expected.removeIf(
          hit -> {
            String[] fields = hit.split("[d:-]");
            return !choice.keeps.test(Integer.valueOf(fields[1]), Integer.valueOf(fields[2]));
          });

      assertThat(index.locate(pattern).map(Hit::toString).toList()).isEqualTo(expected);
      assertThat(index.count(pattern)).isEqualTo(expected.size());
    }
  }

  /** A piece of a document, which may run on into zeros, as the stored text does. */
  private static byte[] pattern(byte[] document, int longest, Random random) {
    int from = random.nextInt(document.length + 1);
    return Arrays.copyOfRange(document, from, from + 1 + random.nextInt(longest));
  }

  private static List<byte[]> documents(HardTexts kind, int count, int longest, Random random) {
    byte[] source = kind.make(longest, random.nextInt(2), random);
    List<byte[]> documents = new ArrayList<>(List.of(source));
    while (documents.size() < count) {
      int from = random.nextInt(2) * random.nextInt(longest);
      int to = new int[] {from, longest, random.nextInt(from, longest)}[random.nextInt(3)];
      documents.add(random.nextInt(documents.size() + 1), Arrays.copyOfRange(source, from, to));
    }
    return documents;
  }

  private static List<Choice> choices(List<byte[]> documents, Random random) {
    int step = 2 + random.nextInt(12);
    byte[] motif = pattern(documents.get(0), documents.get(0).length > 1000 ? 4 : 12, random);
    return List.of(
        new Choice(() -> SparseOptions.every(step), (document, offset) -> offset % step == 0),
        new Choice(
            SparseOptions::wordStarts,
            (document, offset) ->
                inWord(documents.get(document)[offset])
                    && (offset == 0 || !inWord(documents.get(document)[offset - 1]))),
        new Choice(
            () -> SparseOptions.motif(motif),
            (document, offset) -> {
              byte[] bytes = documents.get(document);
              int end = Math.min(bytes.length, offset + motif.length);
              return Arrays.equals(bytes, offset, end, motif, 0, motif.length);
            }),
        new Choice(() -> SparseOptions.every(1), (document, offset) -> true));
  }

  private static boolean inWord(byte value) {
    return value < 0 || Character.toString(value).matches("[A-Za-z0-9]");
  }

  private static Choice listed(List<byte[]> documents, double share, Random random) {
    boolean[][] kept = new boolean[documents.size()][];
    List<String> lines = new ArrayList<>();
    for (int document = 0; document < kept.length; document++) {
      kept[document] = new boolean[documents.get(document).length];
      for (int offset = 0; offset < kept[document].length; offset++) {
        kept[document][offset] = random.nextDouble() < share;
        int copies = kept[document][offset] ? 1 + random.nextInt(2) : 0;
        lines.addAll(Collections.nCopies(copies, "d" + document + "\t" + offset));
      }
    }
    Collections.shuffle(lines, random);
    byte[] file = String.join("\n", lines).getBytes(US_ASCII);
    return new Choice(
        () -> SparseOptions.positions("list", new ByteArrayInputStream(file)),
        (document, offset) -> kept[document][offset]);
  }
}
