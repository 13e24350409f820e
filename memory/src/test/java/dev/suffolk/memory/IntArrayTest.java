package dev.suffolk.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IntArrayTest {
  @Property(seed = "1", tries = 200)
  void checkedAndRawViewsAgreeWithAHeapArray(@ForAll Width width, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = 1 + random.nextInt(100);
    long[] values = random.longs(length).map(value -> value >>> -width.bits()).toArray();
    long[] indexes = random.longs(length, 0, length).toArray();
    try (Arena arena = new Arena()) {
      IntArray array = IntArray.allocate(arena, length + 2, width).slice(1, length + 1);
      RawArray raw = RawArray.writing(array);
      raw.write(0, length, values);
      assertThat(array.toArray()).isEqualTo(values);
      values[0] = -1L >>> -width.bits();
      array.set(0, values[0]);
      long[] read = new long[length];
      raw.read(0, length, read);
      assertThat(read).isEqualTo(values);
      raw.gather(indexes, length, read);
      assertThat(read).isEqualTo(Arrays.stream(indexes).map(i -> values[(int) i]).toArray());
    }
  }

  @Example
  void widthsChangeAtTheirLimits() {
    assertThat(Width.holding(255)).isEqualTo(Width.BITS_8);
    assertThat(Width.holding(256)).isEqualTo(Width.BITS_16);
    assertThat(Width.holding(65_536)).isEqualTo(Width.BITS_32);
    assertThat(Width.holding(1L << 32)).isEqualTo(Width.BITS_64);
    assertThat(Width.forPositions((1L << 32) - 1)).isEqualTo(Width.BITS_32);
    assertThat(Width.forPositions(1L << 32)).isEqualTo(Width.BITS_64);
  }

  @Example
  void refusesWhatDoesNotFit() {
    try (Arena arena = new Arena()) {
      IntArray array = IntArray.of(arena, 1, 300);
      assertThat(array.width()).isEqualTo(Width.BITS_16);
      assertThatThrownBy(() -> array.set(0, 65_536)).isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(() -> array.get(Long.MIN_VALUE))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> IntArray.over(array.segment(), Width.BITS_64))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
