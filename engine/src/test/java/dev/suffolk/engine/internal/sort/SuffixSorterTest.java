package dev.suffolk.engine.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.NativeMemory;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class SuffixSorterTest {
  @Example
  void sortsTheWorkedExamples() {
    assertThat(sort(SampleText.of("banana", "anaba", "anan")))
        .containsExactly(18, 6, 12, 17, 5, 11, 9, 15, 3, 7, 13, 1, 10, 0, 16, 4, 8, 14, 2);
    assertThat(sort(SampleText.of("GA", "", "AG"))).containsExactly(7, 2, 3, 6, 1, 4, 5, 0);
    assertThat(sort(SampleText.of("CT", "AT", "CT"))).containsExactly(9, 2, 5, 8, 3, 0, 6, 1, 4, 7);
    assertThat(sort(SampleText.of("", "", ""))).containsExactly(3, 0, 1, 2);
  }

  @Property(seed = "1", tries = 4000, shrinking = ShrinkingMode.OFF)
  void agreesWithBruteForceOnEveryPath(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = SampleText.random(random, random.nextInt(8) == 0 ? 12_000 : 600);
    assertArrayEquals(sample.suffixArray(), sortWithTinyBlocks(sample, random));
  }

  @Property(seed = "2", tries = 30, shrinking = ShrinkingMode.OFF)
  void sortsPeriodicTexts(@ForAll long seed) {
    String shorter = "a";
    String fibonacci = "ab";
    while (fibonacci.length() < 2000) {
      String longer = fibonacci + shorter;
      shorter = fibonacci;
      fibonacci = longer;
    }
    for (SampleText sample :
        new SampleText[] {
          SampleText.of(fibonacci),
          SampleText.of("ab".repeat(700)),
          SampleText.of("n".repeat(700) + "t" + "n".repeat(700) + "a"),
          SampleText.of("gattaca,".repeat(300).split(","))
        }) {
      assertArrayEquals(
          sample.suffixArray(), sortWithTinyBlocks(sample, new SplittableRandom(seed)));
    }
  }

  @Property(seed = "3", tries = 6, shrinking = ShrinkingMode.OFF)
  void sortsLongerTextsAsItIsTuned(@ForAll long seed) {
    SampleText sample = SampleText.random(new SplittableRandom(seed), 400_000);
    assertArrayEquals(sample.suffixArray(), sort(sample));
  }

  @Example
  void needsLittleScratchEvenForTwoCopiesOfNoise() {
    int half = 1 << 20;
    SplittableRandom random = new SplittableRandom(4);
    try (Arena arena = new Arena();
        Workers workers = new Workers(2)) {
      IntArray text = IntArray.allocate(arena, 2 * half + 1, Width.BITS_8);
      for (int i = 0; i < half; i++) {
        text.set(i, 2 + random.nextInt(254));
        text.set(half + i, text.get(i));
      }
      IntArray sa = IntArray.allocate(arena, text.length(), Width.BITS_32);
      long before = NativeMemory.current();
      NativeMemory.resetPeak();
      SuffixSorter.sort(text, 256, sa, workers);
      assertThat(NativeMemory.peak() - before).isLessThan(text.length() / 3);
      assertThat(NativeMemory.current()).isEqualTo(before);
    }
  }

  private static long[] sort(SampleText sample) {
    return sort(sample, Width.BITS_32, 2, Tuning.forThreads(2));
  }

  private static long[] sortWithTinyBlocks(SampleText sample, SplittableRandom random) {
    Tuning tuning =
        new Tuning(
            64 << random.nextInt(4),
            1 << random.nextInt(6),
            random.nextBoolean() ? 0 : 512,
            2 << random.nextInt(9),
            16,
            random.nextBoolean() ? 0 : 1L << 31);
    Width width = SampleText.positionWidth(random);
    return sort(sample, width, new int[] {1, 2, 2, 7}[random.nextInt(4)], tuning);
  }

  private static long[] sort(SampleText sample, Width width, int threads, Tuning tuning) {
    try (Arena arena = new Arena();
        Workers workers = new Workers(threads)) {
      IntArray sa = IntArray.allocate(arena, sample.length(), width);
      // Nothing may depend on the array being zero.
      for (long row = 0; row < sa.length(); row++) {
        sa.set(row, 0xFFFF_FFF0L);
      }
      new SuffixSorter(workers, tuning).sort(sample.text(arena), sample.alphabetSize(), sa);
      return sa.toArray();
    }
  }
}
