package dev.suffolk.engine.internal.derive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class DerivedArraysTest {
  @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
  void everyArrayAgreesWithItsDefinition(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = SampleText.random(random, 1500);
    int length = sample.length();
    long[] sa = sample.suffixArray();
    long[] isa = new long[length];
    long[] lcp = new long[length];
    for (int row = 0; row < length; row++) {
      isa[(int) sa[row]] = row;
      lcp[row] = row == 0 ? 0 : sample.commonPrefix((int) sa[row - 1], (int) sa[row]);
    }
    try (Arena arena = new Arena();
        Workers workers = new Workers(1 + random.nextInt(5))) {
      IntArray text = sample.text(arena);
      IntArray rows = SampleText.copy(arena, sa, SampleText.positionWidth(random));
      long size = sample.alphabetSize();
      RowArray lcpRows = DerivedArrays.lcp(arena, text, size, rows, workers);
      assertThat(lcpRows.width()).isEqualTo(Width.holding(Arrays.stream(lcp).max().orElseThrow()));
      assertArrayEquals(lcp, SampleText.collect(lcpRows, random));
      assertArrayEquals(
          isa, SampleText.collect(DerivedArrays.isa(arena, text, size, rows, workers), random));
      assertArrayEquals(
          shifted(sample.symbols(), sa, -1),
          SampleText.collect(DerivedArrays.bwt(arena, text, size, rows, workers), random));
      assertArrayEquals(
          shifted(isa, sa, -1),
          SampleText.collect(DerivedArrays.lf(arena, text, size, rows, workers), random));
      assertArrayEquals(
          shifted(isa, sa, 1),
          SampleText.collect(DerivedArrays.psi(arena, text, size, rows, workers), random));
    }
  }

  /** The longest match may start between samples, on either side of a width's limit. */
  @Property(seed = "3", tries = 100, shrinking = ShrinkingMode.OFF)
  void theLcpArrayIsNoWiderThanItsLongestEntry(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int longest = random.nextInt(250, 262);
    String repeat = "a".repeat(longest);
    SampleText sample = SampleText.of("b".repeat(random.nextInt(40)) + repeat + "c", repeat + "dd");
    try (Arena arena = new Arena();
        Workers workers = new Workers(2)) {
      IntArray sa = SampleText.copy(arena, sample.suffixArray(), Width.BITS_32);
      RowArray lcp = SampledLcp.rows(arena, sample.text(arena), sa, workers);
      assertThat(lcp.width()).isEqualTo(Width.holding(longest));
      assertThat(Arrays.stream(SampleText.collect(lcp, random)).max()).hasValue(longest);
    }
  }

  @Property(seed = "2", tries = 1000, shrinking = ShrinkingMode.OFF)
  void theVerifierAcceptsOnlyTheRightArrays(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = SampleText.random(random, 100);
    long[] sa = sample.suffixArray();
    try (Arena arena = new Arena();
        Workers workers = new Workers(1 + random.nextInt(3))) {
      IntArray text = sample.text(arena);
      IntArray rows = SampleText.copy(arena, sa, SampleText.positionWidth(random));
      IntArray da = SampleText.copy(arena, sample.documentArray(sa), Width.BITS_64);
      long size = sample.alphabetSize();
      long documents = sample.documents();
      assertThat(ArrayVerifier.firstFaultInSuffixArray(text, size, rows, workers)).isEmpty();
      assertThat(ArrayVerifier.firstFaultInDocumentArray(rows, documents, da, workers)).isEmpty();
      SampleText.damage(da, random);
      assertThat(ArrayVerifier.firstFaultInDocumentArray(rows, documents, da, workers)).isPresent();
      SampleText.damage(rows, random);
      assertThat(ArrayVerifier.firstFaultInSuffixArray(text, size, rows, workers)).isPresent();
      text.set(random.nextLong(text.length()), 255);
      assertThat(ArrayVerifier.firstFaultInText(text, Math.min(size, 255), workers)).isPresent();
    }
  }

  private static long[] shifted(long[] values, long[] sa, int offset) {
    return Arrays.stream(sa).map(p -> values[Math.floorMod(p + offset, sa.length)]).toArray();
  }
}
