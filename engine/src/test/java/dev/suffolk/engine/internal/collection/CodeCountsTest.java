package dev.suffolk.engine.internal.collection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CodeCountsTest {
  @Property(seed = "1", tries = 200)
  void countsAnySliceOfEitherWidth(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Width width = random.nextBoolean() ? Width.BITS_8 : Width.BITS_16;
    try (Arena arena = new Arena();
        Job job = new Job(Resources.defaults(), () -> {})) {
      IntArray whole = IntArray.allocate(arena, 8 + random.nextInt(1 << random.nextInt(15)), width);
      IntArray text = whole.slice(random.nextInt(8), whole.length());
      long[] expected = new long[1 << width.bits()];
      for (long i = 0; i < text.length(); i++) {
        int value = random.nextInt(expected.length);
        text.set(i, value);
        expected[value]++;
      }
      assertThat(CodeCounts.histogram(text, random.nextBoolean(), job)).isEqualTo(expected);
    }
  }
}
