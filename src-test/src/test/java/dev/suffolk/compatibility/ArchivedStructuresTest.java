package dev.suffolk.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.PlcpArray;
import dev.suffolk.succinct.RangeMinimum;
import dev.suffolk.succinct.SortedSequence;
import dev.suffolk.succinct.Structure;
import dev.suffolk.succinct.WaveletTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each structure that format 1 can save still opens. The fixtures hold the values of the formulas
 * below, and are never built again.
 */
class ArchivedStructuresTest {
  private static final int BITS = 6000;
  private static final int VALUES = 600;

  @AutoClose private final Arena arena = new Arena();

  /** Few ones, then runs, then noise: a hybrid vector encodes each in its own way. */
  static boolean bit(long i) {
    return i < 2000 ? i % 97 == 0 : i < 4000 ? i / 50 % 2 == 0 : i * i * i % 1009 < 500;
  }

  static long symbol(long i) {
    return i * i % 101 % 20;
  }

  static long sorted(long i) {
    return i * i / 7;
  }

  static long plcp(long i) {
    return 49 - i % 50;
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "hybrid", "rrr", "elias-fano"})
  void bitVector(String kind) throws IOException {
    BitVector bits = BitVector.open(arena, verified("bits-" + kind));

    long ones = 0;
    for (long i = 0; i < BITS; i++) {
      assertThat(bits.rank1(i)).isEqualTo(ones);
      assertThat(bit(i) ? bits.select1(ones++) : bits.select0(i - ones)).isEqualTo(i);
    }
    assertThat(bits.ones()).isEqualTo(ones);
  }

  @ParameterizedTest
  @ValueSource(strings = {"huffman", "balanced", "pointerless"})
  void waveletTree(String shape) throws IOException {
    WaveletTree tree = WaveletTree.open(arena, verified("tree-" + shape));

    assertSame(tree::get, ArchivedStructuresTest::symbol);
    assertSame(i -> tree.select(symbol(i), tree.rank(symbol(i), i)), i -> i);
  }

  @ParameterizedTest
  @ValueSource(strings = {"elias-fano", "elias-delta"})
  void sortedSequence(String form) throws IOException {
    SortedSequence sequence = SortedSequence.open(arena, verified("sorted-" + form));

    assertSame(sequence::get, ArchivedStructuresTest::sorted);
    assertSame(i -> sequence.successor(sorted(i)), ArchivedStructuresTest::sorted);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sparse-table", "succinct"})
  void rangeMinimum(String form) throws IOException {
    RangeMinimum minimum = RangeMinimum.open(arena, verified("minimum-" + form));

    assertSame(
        i -> minimum.indexOfMinimum(i / 2, i + 1),
        i ->
            LongStream.rangeClosed(i / 2, i)
                .reduce(i / 2, (least, next) -> symbol(next) < symbol(least) ? next : least));
  }

  @Test
  void packedAndPlcpArrays() throws IOException {
    assertSame(PackedArray.open(arena, verified("packed"))::get, ArchivedStructuresTest::symbol);
    assertSame(PlcpArray.open(arena, verified("plcp"))::get, ArchivedStructuresTest::plcp);
  }

  private static Path verified(String name) throws IOException {
    Path file = Path.of("src/test/resources/archived/1-structures", name);
    Structure.verify(file);
    return file;
  }

  private static void assertSame(LongUnaryOperator stored, LongUnaryOperator expected) {
    assertThat(LongStream.range(0, VALUES).map(stored).toArray())
        .isEqualTo(LongStream.range(0, VALUES).map(expected).toArray());
  }
}
