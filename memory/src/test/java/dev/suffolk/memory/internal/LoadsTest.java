package dev.suffolk.memory.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadsTest {
  @Test
  void padsTheWordsThatTheEndCutsShort() {
    try (Arena arena = new Arena()) {
      Segment bytes = arena.allocate(9);
      bytes.putLong(1, 0x0807_0605_0403_0201L);
      long[] inside = {1, 0};
      long[] cut = {1, 2, 8};
      Loads.words(bytes, inside, 2);
      Loads.words(bytes, cut, 3);
      assertThat(inside).containsExactly(0x0807_0605_0403_0201L, 0x0706_0504_0302_0100L);
      assertThat(cut).containsExactly(0x0807_0605_0403_0201L, 0x08_0706_0504_0302L, 8);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {Long.MIN_VALUE, -1, 16, Long.MAX_VALUE})
  void refusesAPlaceOutside(long place) {
    try (Arena arena = new Arena()) {
      IntArray array = IntArray.allocate(arena, 16, Width.BITS_8);
      assertThatThrownBy(() -> Loads.entries(array, new long[] {0, place}, 2))
          .isInstanceOf(IndexOutOfBoundsException.class);
      assertThatThrownBy(() -> Loads.words(array.segment(), new long[] {0, place}, 2))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
