package dev.suffolk.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of {@link PackedArray}. */
class PackedArrayTest {
  @Test
  void everyWidthKeepsItsValues(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    for (int width = 0; width <= 64; width++) {
      long largest = width == 0 ? 0 : -1L >>> -width;
      long[] values =
          random.longs(130 + width).map(v -> v % 5 == 0 ? largest : v & largest).toArray();
      try (Arena arena = new Arena()) {
        Path file = folder.resolve("width" + width);
        Models.fill(PackedArray.builder(arena, values.length, width), values).save(file);
        PackedArray array = PackedArray.open(arena, file);
        assertThat(array.width()).isEqualTo(PackedArray.widthFor(largest)).isEqualTo(width);
        Models.assertSame(LongStream.range(0, array.length()).map(array::get).toArray(), values);
        Models.assertOutOfRange(() -> array.get(-1), () -> array.get(values.length));
      }
    }
  }

  @Test
  void whatDoesNotFitIsRefused() {
    try (Arena arena = new Arena()) {
      assertThat(PackedArray.builder(arena, 0, 9).build().length()).isZero();
      assertThatIllegalArgumentException().isThrownBy(() -> PackedArray.builder(arena, 1, 65));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> PackedArray.builder(arena, 1, 3).append(8));
    }
  }
}
