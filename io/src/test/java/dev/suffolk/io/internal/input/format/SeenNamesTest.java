package dev.suffolk.io.internal.input.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeenNamesTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5000})
  void withRoomItAgreesWithASetHoweverManyNamesRiseFirst(int rising) {
    Random random = new Random(rising);
    Set<String> model = new HashSet<>();
    try (SeenNames seen = new SeenNames(1 << 22)) {
      for (int i = 0; i < 40_000; i++) {
        String name = "SRR001." + (i < rising ? i : random.nextInt(50_000));
        assertThat(add(seen, name)).as(name).isEqualTo(model.add(name));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100_001})
  void withoutRoomItInventsNoRepeatAndStillFindsAFileGivenTwice(int bytes) {
    try (SeenNames seen = new SeenNames(bytes)) {
      int[] repeats = new int[2];
      for (int i = 0; i < 200_000; i++) {
        repeats[i / 100_000] += add(seen, "read" + i % 100_000) ? 0 : 1;
      }
      assertThat(repeats[0]).isZero();
      assertThat(repeats[1]).isBetween(500, 10_000);
    }
  }

  private static boolean add(SeenNames seen, String name) {
    return seen.add(name.getBytes(US_ASCII), name.length(), false);
  }
}
