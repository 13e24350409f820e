package dev.suffolk.succinct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of {@link RangeMinimum}, in both forms. */
class RangeMinimumTest {
  @Test
  void edges() {
    for (int length : new int[] {0, 1, 2, 255, 256, 257, 2047, 2048, 2049, 20_000}) {
      check(new long[length]);
      check(LongStream.range(0, length).map(i -> i << 40).toArray());
      check(LongStream.range(0, length).map(i -> -1 - i).toArray());
      check(LongStream.range(0, length).map(i -> i % 700).toArray());
      check(LongStream.range(0, length).map(i -> Math.min(i, length - i) * i).toArray());
    }
  }

  @Property(seed = "1", tries = 30)
  void randomValuesAndWalks(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = random.nextInt(1 << random.nextInt(4, 17));
    long[] values = random.longs(length, 0, 2L << random.nextInt(62)).toArray();
    check(values);
    for (int i = 0; i < length; i++) {
      values[i] = i == 0 ? 0 : values[i - 1] + random.nextInt(-2, 3);
    }
    check(values);
  }

  @Test
  void survivesSaving(@TempDir Path folder) throws IOException {
    long[] values = new SplittableRandom(2).longs(100_000, 0, 1000).toArray();
    try (Arena arena = new Arena()) {
      RangeMinimum.sparseTable(arena, IntArray.of(arena, values)).save(folder.resolve("table"));
      Models.fill(RangeMinimum.succinct(arena, values.length), values).save(folder.resolve("bits"));
      check(RangeMinimum.open(arena, folder.resolve("table")), values);
      RangeMinimum succinct = RangeMinimum.open(arena, folder.resolve("bits"));
      check(succinct, values);
      assertThat(8.0 * succinct.totalBytes() / values.length).isBetween(2.0, 2.4);
    }
  }

  private static void check(long[] values) {
    try (Arena arena = new Arena()) {
      check(RangeMinimum.sparseTable(arena, IntArray.of(arena, values)), values);
      check(Models.fill(RangeMinimum.succinct(arena, values.length), values), values);
    }
  }

  private static void check(RangeMinimum minimum, long[] values) {
    int length = values.length;
    assertThat(minimum.length()).isEqualTo(length);
    SplittableRandom random = new SplittableRandom(length);
    for (int round = 0; round < 6 && length > 0; round++) {
      int from = round == 0 ? 0 : random.nextInt(length);
      long[] expected = new long[length - from];
      for (int last = from, least = from; last < length; last++) {
        least = Long.compareUnsigned(values[last], values[least]) < 0 ? last : least;
        expected[last - from] = least;
      }
      LongStream ends = LongStream.rangeClosed(from + 1, length);
      Models.assertSame(ends.map(to -> minimum.indexOfMinimum(from, to)).toArray(), expected);
    }
    Models.assertOutOfRange(
        () -> minimum.indexOfMinimum(0, 0),
        () -> minimum.indexOfMinimum(-1, length),
        () -> minimum.indexOfMinimum(0, length + 1));
  }
}
