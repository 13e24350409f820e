package dev.suffolk.engine.internal.sort.scatter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ScatterTest {
  @Property(seed = "1", tries = 500, shrinking = ShrinkingMode.OFF)
  void windowsOfAnySizeGiveTheSuffixArrayAndTheBwt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = SampleText.random(random, random.nextInt(8) == 0 ? 6000 : 400);
    try (Arena arena = new Arena();
        Workers workers = new Workers(new int[] {1, 2, 2, 7}[random.nextInt(4)]);
        PhraseParse parse = new PhraseParse(sample.length(), null, forced(random))) {
      IntArray text = sample.text(arena);
      boolean suits = text.width().bytes() <= 2 && text.length() > 1;
      assertThat(parse.read(text, sample.alphabetSize(), Long.MAX_VALUE, Span.whole(workers)))
          .isEqualTo(suits);
      if (suits) {
        IntArray sa = IntArray.allocate(arena, text.length(), SampleText.positionWidth(random));
        IntArray bwt = IntArray.allocate(arena, text.length(), text.width());
        fill(parse.sort(Span.whole(workers)), sa, bwt, random);
        long[] expected = sample.suffixArray();
        assertArrayEquals(expected, sa.toArray());
        assertArrayEquals(
            Arrays.stream(expected)
                .map(position -> text.get(Math.floorMod(position - 1, text.length())))
                .toArray(),
            bwt.toArray());
      }
    }
  }

  @Property(seed = "2", tries = 20, shrinking = ShrinkingMode.OFF)
  void sortsLongRunsAndEqualDocumentsWithinTheArray(@ForAll long seed) {
    for (SampleText sample :
        List.of(
            SampleText.of("n".repeat(3000) + "t" + "n".repeat(2000) + "a", "n".repeat(3000)),
            SampleText.of("ab".repeat(700)),
            SampleText.of("", "", "a", "", "ba", ""),
            SampleText.of("gattaca,".repeat(300).split(",")))) {
      try (Arena arena = new Arena();
          Workers workers = new Workers(3)) {
        IntArray sa = IntArray.allocate(arena, sample.length(), Width.BITS_32);
        assertThat(
                WholeScatter.sort(
                    sample.text(arena),
                    sample.alphabetSize(),
                    sa,
                    Long.MAX_VALUE,
                    forced(new SplittableRandom(seed)),
                    Span.whole(workers)))
            .isTrue();
        assertArrayEquals(sample.suffixArray(), sa.toArray());
      }
    }
  }

  @Example
  void takesDnaAndDeclinesNoiseOneLongRunAndTooLittleMemory() {
    assertThat(takes(4, Long.MAX_VALUE)).isTrue();
    assertThat(takes(4, 1 << 20)).isFalse();
    assertThat(takes(200, Long.MAX_VALUE)).isFalse();
    assertThat(takes(1, Long.MAX_VALUE)).isFalse();
  }

  private static boolean takes(int letters, long memory) {
    SplittableRandom random = new SplittableRandom(letters);
    ScatterTuning given = ScatterTuning.USUAL;
    ScatterTuning usual =
        new ScatterTuning(
            2,
            1,
            given.chunkSymbols(),
            given.mostPhrases(),
            given.mostLetters(),
            given.slots(),
            given.tableBytes(),
            given.lowBits());
    try (Arena arena = new Arena();
        Workers workers = new Workers(2);
        PhraseParse parse = new PhraseParse(1 << 21, null, usual)) {
      IntArray text = IntArray.allocate(arena, 1 << 21, Width.BITS_8);
      for (long i = 0; i < text.length() - 1; i++) {
        text.set(i, 2 + random.nextInt(letters));
      }
      return parse.read(text, letters + 2, memory, Span.whole(workers));
    }
  }

  private static ScatterTuning forced(SplittableRandom random) {
    return new ScatterTuning(
        2,
        1,
        64 << random.nextInt(4),
        1,
        3,
        8,
        new double[] {0.05, 1, 100}[random.nextInt(3)],
        2 + random.nextInt(15));
  }

  private static void fill(Scatter scatter, IntArray sa, IntArray bwt, SplittableRandom random) {
    long most = 1 + sa.length() / (1 + random.nextInt(20));
    // Windows of one size are marked eight at a time, and any other size is marked anew.
    boolean alike = random.nextBoolean();
    for (long row = 0; row < sa.length(); ) {
      long room = scatter.leastWindow() + (alike ? most : random.nextLong(most));
      long end = Math.min(sa.length(), row + room);
      Scatter.Window window = scatter.next(sa.slice(row, end), bwt.slice(row, end));
      fill(window, random.nextDouble());
      fill(window, 1);
      scatter.completeBwt(bwt.slice(row, row + window.length()));
      row += window.length();
    }
  }

  private static void fill(Scatter.Window window, double share) {
    IntStream.range(0, window.slices()).parallel().forEach(slice -> window.fill(slice, share));
  }
}
