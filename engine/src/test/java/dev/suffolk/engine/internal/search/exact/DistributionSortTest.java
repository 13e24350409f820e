package dev.suffolk.engine.internal.search.exact;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DistributionSortTest {
  @Test
  void sortsEvenClusteredAndEqualKeys() {
    Random random = new Random(18);
    for (int trial = 0; trial < 2000; trial++) {
      long spread = 1L << random.nextInt(50);
      long[] centres = random.longs(1 + random.nextInt(5), 0, 1L << random.nextInt(50)).toArray();
      long[] keys = new long[random.nextInt(1 << random.nextInt(11))];
      Arrays.setAll(keys, i -> centres[random.nextInt(centres.length)] + random.nextLong(spread));

      assertArrayEquals(Arrays.stream(keys).sorted().toArray(), DistributionSort.sorted(keys));
    }
  }
}
