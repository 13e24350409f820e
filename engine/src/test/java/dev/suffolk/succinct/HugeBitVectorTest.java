package dev.suffolk.succinct;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.memory.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind past 2^32 bits and past 2^32 ones, against a model of a few long runs. */
class HugeBitVectorTest {
  private static final long TWO_TO_32 = 1L << 32;

  static List<BitVectorKind> kinds() {
    return Models.KINDS;
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void pastFourBillionOnes(BitVectorKind kind) {
    check(kind, true);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void pastFourBillionZeros(BitVectorKind kind) {
    check(kind, false);
  }

  /** The vector is all one bit, but for exceptions around each multiple of 2^30 and at its end. */
  private static void check(BitVectorKind kind, boolean common) {
    long length = TWO_TO_32 + 200_001;
    boolean[] mixed = Models.mixedBits(new SplittableRandom(1), 40_000);
    long[] exceptions =
        LongStream.of(20_000, 1L << 30, 1L << 31, 3L << 30, TWO_TO_32, length - 20_000)
            .flatMap(
                middle ->
                    IntStream.range(0, mixed.length)
                        .filter(i -> mixed[i])
                        .mapToLong(i -> middle - 20_000 + i))
            .toArray();
    long commons = length - exceptions.length;
    assertThat(commons).isGreaterThan(TWO_TO_32);
    try (Arena arena = new Arena()) {
      BitVector.Builder builder =
          BitVector.builder(arena, kind, length, common ? commons : exceptions.length);
      long next = 0;
      for (long exception : exceptions) {
        builder.appendRun(common, exception - next).append(!common);
        next = exception + 1;
      }
      BitVector vector = builder.appendRun(common, length - next).build();
      long[] ranks = LongStream.range(0, exceptions.length).toArray();
      checkBit(vector, !common, exceptions, ranks);
      long[] others =
          LongStream.concat(
                  new SplittableRandom(2).longs(5000, 0, length),
                  Arrays.stream(exceptions).flatMap(p -> LongStream.of(p + 1, p + 70_000)))
              .filter(p -> p < length && Arrays.binarySearch(exceptions, p) < 0)
              .toArray();
      ranks = Arrays.stream(others).map(p -> p + Arrays.binarySearch(exceptions, p) + 1).toArray();
      checkBit(vector, common, others, ranks);
      assertThat(common ? vector.rank1(length) : vector.rank0(length)).isEqualTo(commons);
      long last = common ? vector.select1(commons - 1) : vector.select0(commons - 1);
      assertThat(vector.get(last)).isEqualTo(common);
      assertThat(last + Arrays.binarySearch(exceptions, last) + 1).isEqualTo(commons - 1);
    }
  }

  private static void checkBit(BitVector vector, boolean bit, long[] positions, long[] ranks) {
    assertThat(Arrays.stream(positions).allMatch(p -> vector.get(p) == bit)).isTrue();
    if (bit) {
      Models.assertAnswers(positions, ranks, vector::rank1, vector::rank1);
      Models.assertAnswers(ranks, positions, vector::select1, vector::select1);
    } else {
      Models.assertAnswers(positions, ranks, vector::rank0, vector::rank0);
      Models.assertAnswers(ranks, positions, vector::select0, vector::select0);
    }
  }
}
