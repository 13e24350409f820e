package dev.suffolk.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of {@link PlcpArray}, over every bitvector. */
class PlcpArrayTest {
  @Property(seed = "1", tries = 30)
  void holdsTheArrayOfAnyText(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String piece = Long.toString(random.nextLong(Long.MAX_VALUE), 2 + random.nextInt(3));
    check(plcpOf(piece.repeat(random.nextInt(20)) + piece.substring(random.nextInt(20))));
  }

  @Test
  void edges() {
    check(plcpOf(""));
    check(plcpOf("a"));
    check(plcpOf("a".repeat(700)));
  }

  @Test
  void refusesWhatNoTextHasAndSurvivesSaving(@TempDir Path folder) throws IOException {
    try (Arena arena = new Arena()) {
      SequenceBuilder<PlcpArray> builder = PlcpArray.builder(arena, BitVectorKind.hybrid(), 4);
      builder.append(3);
      assertThatIllegalArgumentException().isThrownBy(() -> builder.append(1));
      assertThatIllegalArgumentException().isThrownBy(() -> builder.append(4));
      Models.fill(builder, 2, 1, 0).save(folder.resolve("plcp"));
      PlcpArray opened = PlcpArray.open(arena, folder.resolve("plcp"));
      Models.assertAnswers(new long[] {3, 2, 1, 0}, opened::get, opened::get);
    }
  }

  private static long[] plcpOf(String text) {
    List<String> suffixes =
        IntStream.range(0, text.length()).mapToObj(text::substring).sorted().toList();
    long[] plcp = new long[text.length()];
    for (int row = 1; row < plcp.length; row++) {
      plcp[text.length() - suffixes.get(row).length()] =
          Arrays.mismatch(suffixes.get(row - 1).toCharArray(), suffixes.get(row).toCharArray());
    }
    return plcp;
  }

  private static void check(long[] plcp) {
    for (BitVectorKind kind : Models.KINDS) {
      try (Arena arena = new Arena()) {
        PlcpArray array = Models.fill(PlcpArray.builder(arena, kind, plcp.length), plcp);
        assertThat(array.length()).isEqualTo(plcp.length);
        Models.assertAnswers(plcp, array::get, array::get);
        Models.assertOutOfRange(() -> array.get(-1), () -> array.get(plcp.length));
      }
    }
  }
}
