package dev.suffolk.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class DocumentArrayBuilderTest {
  /** A text as some other tool would write it, and its arrays by brute force. */
  private record Foreign(long[] symbols, long separator, boolean plain, long[] sa, long[] da) {
    static Foreign random(SplittableRandom random, int longest) {
      SampleText sample = SampleText.random(random, longest);
      boolean plain = random.nextBoolean();
      long separator = random.nextLong(Math.min(sample.alphabetSize(), 12));
      long[] sa = sample.suffixArray();
      long[] symbols = sample.symbols().clone();
      if (symbols.length > 1 && random.nextBoolean()) {
        symbols = Arrays.copyOf(symbols, symbols.length - 1);
        sa = Arrays.copyOfRange(sa, 1, sa.length);
      }
      // Letters up to the separator's new code move down one, so they keep their order.
      for (int i = 0; i < symbols.length; i++) {
        long symbol = symbols[i];
        symbols[i] =
            symbol == 1 ? separator : symbol > 1 && symbol <= separator ? symbol - 1 : symbol;
      }
      sa = plain ? plainOrder(symbols) : sa;
      return new Foreign(symbols, separator, plain, sa, sample.documentArray(sa));
    }

    private static long[] plainOrder(long[] text) {
      return IntStream.range(0, text.length)
          .boxed()
          .sorted((a, b) -> Arrays.compare(text, a, text.length, text, b, text.length))
          .mapToLong(i -> i)
          .toArray();
    }

    DocumentArrayBuilder builder(Arena arena, IntArray rows, SplittableRandom random) {
      IntArray narrowest = IntArray.of(arena, symbols);
      return DocumentArrayBuilder.of(narrowest, rows)
          .separator(separator)
          .plainOrder(plain)
          .lanes(random.nextBoolean() ? 1 : 1 + random.nextInt(70))
          .resources(Resources.defaults().withThreads(1 + random.nextInt(4)));
    }
  }

  @Property(seed = "1", tries = 500, shrinking = ShrinkingMode.OFF)
  void everyMethodAgreesWithBruteForceInEveryOrder(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Foreign foreign = Foreign.random(random, random.nextInt(12) == 0 ? 40_000 : 400);
    try (Arena arena = new Arena()) {
      IntArray sa = SampleText.copy(arena, foreign.sa, SampleText.positionWidth(random));
      for (DocumentArrayMethod method : DocumentArrayMethod.values()) {
        DocumentArrayBuilder builder = foreign.builder(arena, sa, random).method(method);
        IntArray da = IntArray.allocate(arena, sa.length(), SampleText.positionWidth(random));
        builder.fill(da);
        assertArrayEquals(foreign.da, da.toArray(), method.name());
        assertArrayEquals(
            foreign.da, builder.verification(false).build(arena).toArray(), method.name());
        assertArrayEquals(foreign.sa, sa.toArray(), method.name());
      }
    }
  }

  @Property(seed = "2", tries = 500, shrinking = ShrinkingMode.OFF)
  void aWrongSuffixArrayIsRefusedAndLeftAlone(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Foreign foreign = Foreign.random(random, 300);
    try (Arena arena = new Arena()) {
      IntArray sa = SampleText.copy(arena, foreign.sa, SampleText.positionWidth(random));
      SampleText.damage(sa, random);
      long[] damaged = sa.toArray();
      DocumentArrayBuilder builder =
          foreign.builder(arena, sa, random).method(DocumentArrayMethod.LF);
      IntArray da = IntArray.allocate(arena, sa.length(), Width.BITS_32);
      Throwable refusal = catchThrowable(() -> builder.fill(da));
      if (refusal == null) {
        // A terminator is optional, so its moving among the separators can be another valid order.
        assertThat(foreign.plain).isFalse();
        assertThat(damaged[0]).isNotEqualTo(foreign.sa[0]);
        assertThat(damaged).containsExactlyInAnyOrder(foreign.sa);
      } else {
        assertThat(refusal).isInstanceOf(BadInputException.class);
      }
      assertArrayEquals(damaged, sa.toArray());
    }
  }

  /** Kernels assert their bounds in tests, so a wild access would show as an AssertionError. */
  @Property(seed = "3", tries = 500, shrinking = ShrinkingMode.OFF)
  void anUncheckedWrongSuffixArrayCausesNoWildAccess(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Foreign foreign = Foreign.random(random, 300);
    try (Arena arena = new Arena()) {
      for (DocumentArrayMethod method : DocumentArrayMethod.values()) {
        IntArray sa = SampleText.copy(arena, foreign.sa, SampleText.positionWidth(random));
        for (int faults = 1 + random.nextInt(20); faults > 0; faults--) {
          sa.set(random.nextLong(sa.length()), random.nextLong(sa.length()));
        }
        if (random.nextInt(4) == 0) {
          SampleText.damage(sa, random);
        }
        DocumentArrayBuilder builder = foreign.builder(arena, sa, random).method(method);
        Throwable outcome = catchThrowable(() -> builder.verification(false).build(arena));
        assertThat(outcome == null || outcome instanceof BadInputException)
            .as("%s", outcome)
            .isTrue();
      }
    }
  }

  @Property(seed = "4", tries = 5)
  void anOutputThatIsTooNarrowIsRefused(@ForAll DocumentArrayMethod method) {
    SampleText sample = SampleText.of("a,".repeat(300).split(","));
    try (Arena arena = new Arena()) {
      IntArray sa = SampleText.copy(arena, sample.suffixArray(), Width.BITS_32);
      DocumentArrayBuilder builder = DocumentArrayBuilder.of(sample.text(arena), sa).method(method);
      assertThatThrownBy(() -> builder.fill(IntArray.allocate(arena, sa.length(), Width.BITS_8)))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
