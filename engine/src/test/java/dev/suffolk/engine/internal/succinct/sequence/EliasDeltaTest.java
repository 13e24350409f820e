package dev.suffolk.engine.internal.succinct.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.suffolk.engine.internal.succinct.bits.BitWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EliasDeltaTest {
  @Test
  void codesOfEveryWidthComeBack() {
    long[] values =
        IntStream.range(0, 64)
            .boxed()
            .flatMapToLong(bit -> LongStream.of(1L << bit, -1L >>> bit, (1L << bit) + 1))
            .toArray();
    try (Arena arena = new Arena()) {
      BitWriter writer = new BitWriter(arena, 0);
      Arrays.stream(values).forEach(value -> EliasDelta.write(writer, value));
      assertThatIllegalArgumentException().isThrownBy(() -> EliasDelta.write(writer, 0));
      Segment bits = writer.finish();
      long position = 0;
      for (long value : values) {
        assertThat(EliasDelta.read(bits, position)).isEqualTo(value);
        position += EliasDelta.length(value);
      }
      assertThat(position).isEqualTo(writer.position());
    }
  }

  @Test
  void codesHaveEliasLengths() {
    assertThat(LongStream.of(1, 2, 3, 4, 7, 8, 15, 16).mapToInt(EliasDelta::length))
        .containsExactly(1, 4, 4, 5, 5, 8, 8, 9);
  }
}
