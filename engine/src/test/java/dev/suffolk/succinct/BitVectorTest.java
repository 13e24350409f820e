package dev.suffolk.succinct;

import static dev.suffolk.succinct.Models.assertAnswers;
import static dev.suffolk.succinct.Models.assertOutOfRange;
import static dev.suffolk.succinct.Models.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of {@link BitVector}, for every kind, against brute force. */
class BitVectorTest {
  private static final List<BitVectorKind> KINDS =
      Stream.concat(
              Models.KINDS.stream(),
              Stream.of(
                  new BitVectorKind.Hybrid(8, 1),
                  new BitVectorKind.Hybrid(32, 1 << 20),
                  new BitVectorKind.Hybrid(64, 128)))
          .toList();

  static List<BitVectorKind> kinds() {
    return KINDS;
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void lengthsAroundEveryBoundary(BitVectorKind kind) {
    SplittableRandom random = new SplittableRandom(1);
    for (int boundary :
        new int[] {1, 63, 64, 256, 448, 2016, 2048, 4032, 4096, 8192, 16384, 28672, 32768}) {
      for (int length = boundary - 1; length <= boundary + 1; length++) {
        int last = length - 1;
        check(kind, bits(length, i -> false));
        check(kind, bits(length, i -> true));
        check(kind, bits(length, i -> i != last));
        check(kind, bits(length, i -> i == 0 || i == last));
        check(kind, bits(length, i -> random.nextBoolean()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void blocksWithEveryNumberOfOnesAndRuns(BitVectorKind kind) {
    SplittableRandom random = new SplittableRandom(2);
    boolean[] bits = new boolean[256 * 257 * 3];
    for (int count = 0; count <= 256; count++) {
      int block = 3 * 256 * count;
      random.ints(0, 256).distinct().limit(count).forEach(i -> bits[block + i] = true);
      for (int i = 0; i < 256; i++) {
        bits[block + 256 + i] = bits[block + 255 + i] ^ bits[block + i];
        bits[block + 512 + i] = (i < count) ^ (count % 2 == 0);
      }
    }
    check(kind, bits);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void clustersFarApart(BitVectorKind kind) {
    check(kind, bits(150_000, i -> i % 70_000 < 300));
    check(kind, bits(150_000, i -> i % 70_000 >= 300));
  }

  @Property(seed = "3", tries = 40)
  void mixedBits(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean[] bits = Models.mixedBits(random, random.nextInt(40_000));
    KINDS.forEach(kind -> check(kind, bits));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyWayOfAppendingSurvivesSaving(BitVectorKind kind, @TempDir Path folder)
      throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    boolean[] bits = Models.mixedBits(random, 100_000);
    Path file = folder.resolve("bits");
    try (Arena arena = new Arena()) {
      long ones = positionsOf(true, bits).length;
      BitVector.Builder builder = BitVector.builder(arena, kind, bits.length, ones);
      for (int at = 0; at < bits.length; ) {
        at = appendSome(builder, bits, at, random);
      }
      builder.build().save(file);
    }
    try (Arena arena = new Arena()) {
      BitVector opened = BitVector.open(arena, file);
      assertThat(opened.kind()).isEqualTo(kind);
      assertThat(Files.size(file) - opened.totalBytes()).isBetween(64L, 700L);
      check(opened, bits);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void argumentsOutOfRangeThrow(BitVectorKind kind) {
    try (Arena arena = new Arena()) {
      BitVector vector = Models.bitVector(arena, kind, bits(10, i -> i < 3));
      long[] two = new long[2];
      assertOutOfRange(
          () -> vector.get(-1),
          () -> vector.get(10),
          () -> vector.rank1(11),
          () -> vector.rank0(-1),
          () -> vector.rank1AndBit(10),
          () -> vector.rank1Range(5, 4, two),
          () -> vector.rank0Range(0, 11, two),
          () -> vector.select1(3),
          () -> vector.select1(-1),
          () -> vector.select0(7),
          () -> vector.select0(Long.MIN_VALUE),
          () -> vector.rank1(new long[] {0, 11}, two, 2),
          () -> vector.rank0(new long[] {0, -1}, two, 2),
          () -> vector.rank1AndBit(new long[] {0, 10}, two, 2),
          () -> vector.select1(new long[] {0, 3}, two, 2),
          () -> vector.select0(new long[] {0, 7}, two, 2),
          () -> vector.rank1(new long[3], two, 3),
          () -> vector.rank1(two, two, -1));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void misuseIsRefused(BitVectorKind kind) {
    BitVector closed;
    try (Arena arena = new Arena()) {
      assertThatIllegalArgumentException().isThrownBy(() -> BitVector.builder(arena, kind, -1));
      assertThatIllegalArgumentException().isThrownBy(() -> BitVector.builder(arena, kind, 1, 2));
      assertThatIllegalStateException().isThrownBy(BitVector.builder(arena, kind, 9, 1)::build);
      BitVector.Builder builder = BitVector.builder(arena, kind, 9).appendOneAt(4);
      assertThatIllegalArgumentException().isThrownBy(() -> builder.appendOneAt(4));
      assertThatIllegalArgumentException().isThrownBy(() -> builder.appendBits(0, 65));
      assertThatIllegalStateException().isThrownBy(() -> builder.appendRun(true, 5));
      closed = builder.build();
      check(closed, bits(9, i -> i == 4));
      assertThatIllegalStateException().isThrownBy(builder::build);
    }
    assertThatIllegalStateException().isThrownBy(() -> closed.rank1(5));
  }

  @Test
  void hybridBlocksTakeTheShortestEncoding() {
    assertThat(encodedBytesPerBlock(i -> i % 256 < 100)).as("two runs").isZero();
    assertThat(encodedBytesPerBlock(i -> i % 64 < 32)).as("eight runs").isEqualTo(6);
    assertThat(encodedBytesPerBlock(i -> i % 32 == 5)).as("eight ones").isEqualTo(8);
    assertThat(encodedBytesPerBlock(i -> i % 32 != 5)).as("eight zeros").isEqualTo(8);
    assertThat(encodedBytesPerBlock(i -> i % 2 == 0)).as("plain").isEqualTo(32);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 128, 1000})
  void hybridSelectTablesKeepToTheirBudget(int divisor) {
    try (Arena arena = new Arena()) {
      boolean[] bits = Models.mixedBits(new SplittableRandom(5), 1 << 20);
      Map<String, Long> sizes =
          Models.bitVector(arena, new BitVectorKind.Hybrid(16, divisor), bits).componentBytes();
      long budget = bits.length / divisor / 8;
      assertThat(sizes.get("select0 table")).isBetween(budget / 2, budget);
      assertThat(sizes.get("select1 table")).isBetween(budget / 2, budget);
    }
  }

  private static long encodedBytesPerBlock(IntPredicate bit) {
    try (Arena arena = new Arena()) {
      BitVector vector = Models.bitVector(arena, BitVectorKind.hybrid(), bits(256 * 100, bit));
      return vector.componentBytes().get("block encodings") / 100;
    }
  }

  private static int appendSome(
      BitVector.Builder builder, boolean[] bits, int from, SplittableRandom random) {
    int end = from;
    if (random.nextBoolean()) {
      long word = -1;
      for (int most = Math.min(bits.length, from + random.nextInt(65)); end < most; end++) {
        word ^= bits[end] ? 0 : 1L << (end - from);
      }
      builder.appendBits(word, end - from);
      return end;
    }
    while (end < bits.length && bits[end] == bits[from]) {
      end++;
    }
    if (end < bits.length && bits[end] && random.nextBoolean()) {
      builder.appendOneAt(end);
      return end + 1;
    }
    builder.appendRun(bits[from], end - from);
    return end;
  }

  private static boolean[] bits(int length, IntPredicate bit) {
    boolean[] bits = new boolean[length];
    IntStream.range(0, length).forEach(i -> bits[i] = bit.test(i));
    return bits;
  }

  private static long[] positionsOf(boolean bit, boolean[] bits) {
    return IntStream.range(0, bits.length).filter(i -> bits[i] == bit).asLongStream().toArray();
  }

  private static void check(BitVectorKind kind, boolean[] bits) {
    try (Arena arena = new Arena()) {
      check(Models.bitVector(arena, kind, bits), bits);
    }
  }

  private static void check(BitVector vector, boolean[] bits) {
    long[] ones = new long[bits.length + 1];
    long[] zeros = new long[bits.length + 1];
    long[] probes = new long[bits.length];
    for (int i = 0; i < bits.length; i++) {
      ones[i + 1] = ones[i] + (bits[i] ? 1 : 0);
      zeros[i + 1] = i + 1 - ones[i + 1];
      probes[i] = ones[i] + ones[i + 1];
    }
    assertThat(vector.length()).isEqualTo(bits.length);
    assertThat(vector.ones()).isEqualTo(ones[bits.length]);
    assertThat(Arrays.mismatch(bits(bits.length, vector::get), bits)).isEqualTo(-1);
    assertAnswers(ones, vector::rank1, vector::rank1);
    assertAnswers(zeros, vector::rank0, vector::rank0);
    assertAnswers(probes, vector::rank1AndBit, vector::rank1AndBit);
    assertAnswers(positionsOf(true, bits), vector::select1, vector::select1);
    assertAnswers(positionsOf(false, bits), vector::select0, vector::select0);
    long[] ranks = new long[2];
    for (int from = 0; from <= bits.length; from += 37) {
      int to = Math.min(bits.length, from + from % 400);
      vector.rank1Range(from, to, ranks);
      assertSame(ranks, new long[] {ones[from], ones[to]});
      vector.rank0Range(from, to, ranks);
      assertSame(ranks, new long[] {zeros[from], zeros[to]});
    }
  }
}
