package dev.suffolk;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Options and descriptions are equal if they say the same, and print what they say. */
class ValuesTest {
  @TempDir Path folder;

  @Test
  void optionsAreValues() {
    assertValues(
        () ->
            List.of(
                CompactOptions.defaults().withSample(7),
                CompactOptions.defaults().withSample(8),
                CompactOptions.defaults().withKind(CompactOptions.Kind.PSI_EF),
                CompactOptions.defaults().withBits(CompactOptions.Bits.RRR),
                CompactOptions.defaults().withShape(CompactOptions.Shape.BALANCED),
                CompactOptions.defaults().withSampling(CompactOptions.Sampling.SUFFIX),
                Resources.defaults().withThreads(7),
                Resources.defaults().withThreads(7).withMemory(1 << 30),
                Resources.defaults().withThreads(7).withTmp(folder),
                Query.of("a", "b"),
                Query.of("ab"),
                Query.of("ab").withTop(3),
                Query.of("ab").withWords(true),
                SparseOptions.every(2),
                SparseOptions.every(3),
                SparseOptions.every(3).withSeed(1),
                SparseOptions.every(3).withVerification(false),
                SparseOptions.every(3).withKind(SparseOptions.Kind.HEAP),
                SparseOptions.wordStarts(),
                SparseOptions.motif("ATG"),
                SparseOptions.positions(folder)));
    assertThat(SparseOptions.motif(new byte[] {-1}))
        .isNotEqualTo(SparseOptions.motif(new byte[] {-2}));
  }

  @Test
  void soAreDescriptionsOfIndexes() {
    assertValues(
        () ->
            List.of(
                infoOf(Index.builder()),
                infoOf(Index.builder().with(OptionalPart.LCP)),
                infoOf(Index.builder().compact(CompactOptions.defaults()))));
  }

  private IndexInfo infoOf(IndexBuilder builder) {
    try (Index index = builder.addDocument("d", "banana").force(true).build(folder.resolve("x"))) {
      return index.info();
    }
  }

  private static void assertValues(Supplier<List<?>> different) {
    List<?> first = different.get();
    List<?> second = different.get();
    assertThat(first)
        .doesNotHaveDuplicates()
        .isEqualTo(second)
        .hasSameHashCodeAs(second)
        .hasToString(second.toString());
    assertThat(first).map(Object::toString).doesNotHaveDuplicates();
  }
}
