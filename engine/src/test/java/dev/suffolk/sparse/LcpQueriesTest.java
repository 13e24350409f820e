package dev.suffolk.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.sparse.HardTexts;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.NativeMemory;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LcpQueriesTest {
  @Property(tries = 150, seed = "31")
  void answersEqualThoseOfComparing(@ForAll HardTexts kind, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = kind.make(random.nextInt(1 << random.nextInt(18)), random.nextInt(3), random);
    long[] lefts = random.longs(random.nextInt(200), 0, text.length + 1).toArray();
    long[] rights = random.longs(lefts.length, 0, text.length + 1).toArray();
    long[] expected = new long[lefts.length];
    Arrays.setAll(expected, i -> HardTexts.shared(text, lefts[i], rights[i]));
    try (Arena arena = new Arena()) {
      LcpQueries queries = queries(arena, text, random);
      IntArray left = IntArray.of(arena, lefts);
      IntArray right = IntArray.of(arena, rights);

      assertThat(queries.answer(arena, left, right).toArray()).isEqualTo(expected);
      assertThat(queries.verify(left, right, IntArray.of(arena, expected))).isTrue();
      if (expected.length > 0) {
        expected[random.nextInt(expected.length)] += random.nextBoolean() ? 1 : -1;
        assertThat(queries.verify(left, right, IntArray.of(arena, expected))).isFalse();
      }
    }
  }

  @Property(tries = 60, seed = "41")
  void sortsAsComparingDoes(@ForAll HardTexts kind, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = kind.make(1 + random.nextInt(150_000), random.nextInt(3), random);
    assertSorts(text, random.longs(random.nextInt(600), 0, text.length).toArray(), random);
  }

  @Test
  void sortsEnoughPositionsForEveryThread() {
    Random random = new Random(4);
    byte[] text = HardTexts.COPIES.make(100_000, 500, random);
    assertSorts(text, random.longs(80_000, 0, text.length).toArray(), random);
  }

  @Test
  void nativeWorkspaceFollowsThePositionsAndNotTheText() {
    int count = 20_000;
    long small = nativePeak(500_000, count);

    assertThat(small).isLessThan(100L * count);
    assertThat(nativePeak(5_000_000, count)).isEqualTo(small);
  }

  @Test
  void wrongArgumentsAreRefused() {
    try (Arena arena = new Arena()) {
      LcpQueries queries = LcpQueries.over(arena.allocate(5));
      IntArray one = IntArray.of(arena, 5);

      assertThatThrownBy(() -> queries.answer(arena, one, IntArray.of(arena, 6)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("position 6");
      assertThatThrownBy(() -> queries.answer(arena, IntArray.of(arena, -1), one))
          .isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> queries.verify(one, one, IntArray.of(arena, 0, 0)))
          .isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> queries.sort(arena, one)).isInstanceOf(BadInputException.class);
      assertThatThrownBy(() -> queries.withAlpha(1)).isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static long nativePeak(int length, int count) {
    try (Arena arena = new Arena()) {
      long[] positions = new long[count];
      Arrays.setAll(positions, i -> (long) i * length / count);
      IntArray chosen = IntArray.of(arena, positions);
      LcpQueries queries = LcpQueries.over(arena.allocate(length)).withSeed(1);
      long before = NativeMemory.current();
      NativeMemory.resetPeak();
      assertThat(queries.sort(arena, chosen).sa().get(0)).isEqualTo(positions[count - 1]);
      return NativeMemory.peak() - before;
    }
  }

  private static void assertSorts(byte[] text, long[] positions, Random random) {
    long[] sa = HardTexts.sorted(text, positions);
    try (Arena arena = new Arena()) {
      SparseSuffixArray sorted =
          queries(arena, text, random).sort(arena, IntArray.of(arena, positions));

      assertThat(sorted.sa().toArray()).isEqualTo(sa);
      assertThat(sorted.lcp().toArray()).isEqualTo(HardTexts.lcp(text, sa));
    }
  }

  private static LcpQueries queries(Arena arena, byte[] text, Random random) {
    return LcpQueries.over(HardTexts.offHeap(arena, text))
        .withAlpha(new int[] {2, 2, 3, 16, 1000}[random.nextInt(5)])
        .withSeed(random.nextLong())
        .withVerification(random.nextBoolean())
        .withResources(Resources.defaults().withThreads(1 + random.nextInt(4)));
  }
}
