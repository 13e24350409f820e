package dev.suffolk.succinct;

import static dev.suffolk.succinct.Models.assertOutOfRange;
import static dev.suffolk.succinct.Models.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of {@link WaveletTree}, for every shape over every bitvector. */
class WaveletTreeTest {
  enum Shape {
    HUFFMAN,
    BALANCED,
    POINTERLESS;

    WaveletTree build(Arena arena, BitVectorKind kind, long[] symbols, long alphabetSize) {
      SequenceBuilder<WaveletTree> builder =
          switch (this) {
            case HUFFMAN -> WaveletTree.huffman(arena, kind, Models.counts(symbols, alphabetSize));
            case BALANCED ->
                WaveletTree.balanced(arena, kind, Models.counts(symbols, alphabetSize));
            case POINTERLESS -> WaveletTree.pointerless(arena, kind, symbols.length, alphabetSize);
          };
      IntArray array = IntArray.of(arena, symbols);
      Arrays.stream(symbols, 0, symbols.length / 3).forEach(builder::append);
      return builder.appendAll(array.slice(symbols.length / 3, symbols.length)).build();
    }
  }

  @ParameterizedTest
  @EnumSource
  void edges(Shape shape) {
    check(shape, new long[0], 1);
    check(shape, new long[0], 5);
    check(shape, new long[300], 1);
    check(shape, new long[] {3}, 4);
    check(shape, new long[] {257, 257, 257}, 258);
    check(shape, new long[] {1, 0}, 2);
    check(shape, LongStream.range(0, 258).toArray(), 258);
    check(shape, "abracadabra".chars().asLongStream().toArray(), 256);
  }

  @Property(seed = "1", tries = 12)
  void skewedSequences(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long alphabetSize = 1 + random.nextInt(random.nextBoolean() ? 8 : 258);
    long[] symbols = Models.skewedSymbols(random, random.nextInt(9000), alphabetSize);
    Arrays.stream(Shape.values()).forEach(shape -> check(shape, symbols, alphabetSize));
  }

  @Test
  void fibonacciCountsMakeDeepHuffmanTree() {
    LongStream.Builder symbols = LongStream.builder();
    for (long symbol = 0, count = 1, next = 1; symbol < 19; symbol++) {
      for (long i = 0; i < count; i++) {
        symbols.add(symbol);
      }
      next += count;
      count = next - count;
    }
    check(Shape.HUFFMAN, symbols.build().toArray(), 19);
  }

  @ParameterizedTest
  @ValueSource(longs = {5_000_000, (1L << 32) + 1, 1L << 61})
  void pointerlessTakesHugeAlphabets(long alphabetSize) {
    long[] symbols = Models.skewedSymbols(new SplittableRandom(2), 1100, alphabetSize);
    symbols[7] = alphabetSize - 1;
    check(Shape.POINTERLESS, symbols, alphabetSize);
  }

  @Test
  void pointerlessOverSuffixArrayServesItsInverse() {
    long[] sa = {18, 6, 12, 17, 5, 11, 9, 15, 3, 7, 13, 1, 10, 0, 16, 4, 8, 14, 2};
    try (Arena arena = new Arena()) {
      WaveletTree tree =
          WaveletTree.pointerless(arena, BitVectorKind.plain(), sa.length, sa.length)
              .appendAll(IntArray.of(arena, sa))
              .build();
      for (int row = 0; row < sa.length; row++) {
        assertThat(tree.select(sa[row], 0)).isEqualTo(row);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void survivesSaving(Shape shape, @TempDir Path folder) throws IOException {
    long[] symbols = Models.skewedSymbols(new SplittableRandom(3), 5000, 258);
    try (Arena arena = new Arena()) {
      shape.build(arena, BitVectorKind.hybrid(), symbols, 258).save(folder.resolve("tree"));
      check(WaveletTree.open(arena, folder.resolve("tree")), symbols);
    }
  }

  @ParameterizedTest
  @EnumSource
  void argumentsOutOfRangeThrow(Shape shape) {
    try (Arena arena = new Arena()) {
      WaveletTree tree = shape.build(arena, BitVectorKind.plain(), new long[] {0, 2, 2}, 3);
      long[] four = new long[4];
      assertOutOfRange(
          () -> tree.get(3),
          () -> tree.getAndRank(-1, four),
          () -> tree.count(3),
          () -> tree.rank(3, 0),
          () -> tree.rank(0, 4),
          () -> tree.rankRange(0, 2, 1, four),
          () -> tree.select(1, 0),
          () -> tree.select(2, 2),
          () -> tree.select(2, -1),
          () -> tree.quantile(0, 3, 3),
          () -> tree.median(1, 1),
          () -> tree.isLeaf(0),
          () -> tree.symbol(99),
          () -> tree.left(tree.left(tree.left(tree.root()))),
          () -> tree.expand(tree.root(), 0, 4, four),
          () -> tree.getAndRank(new long[] {3}, four, four, 1),
          () -> tree.rank(new long[] {3}, four, four, 1),
          () -> tree.rankRange(new long[1], new long[] {2}, new long[] {1}, 1),
          () -> tree.select(new long[] {0}, new long[] {1}, four, 1));
    }
  }

  @Test
  void symbolsMustMatchWhatWasAnnounced() {
    try (Arena arena = new Arena()) {
      SequenceBuilder<WaveletTree> builder =
          WaveletTree.huffman(arena, BitVectorKind.plain(), new long[] {1, 0, 1}).append(0);
      assertThatIllegalArgumentException().isThrownBy(() -> builder.append(0));
      assertThatIllegalArgumentException().isThrownBy(() -> builder.append(1));
      assertThatIllegalArgumentException().isThrownBy(() -> builder.append(3));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> builder.appendAll(IntArray.of(arena, 0, 2)));
      assertThatIllegalStateException().isThrownBy(builder::build);
      check(builder.append(2).build(), new long[] {0, 2});
      assertThatIllegalArgumentException()
          .isThrownBy(() -> WaveletTree.balanced(arena, BitVectorKind.plain(), new long[] {-1, 2}));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> WaveletTree.pointerless(arena, BitVectorKind.plain(), 1, 5).append(5));
    }
  }

  @ParameterizedTest
  @EnumSource
  void interruptStopsTheBuild(Shape shape) {
    try (Arena arena = new Arena()) {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> shape.build(arena, BitVectorKind.plain(), new long[] {0, 1}, 2))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static void check(Shape shape, long[] symbols, long alphabetSize) {
    for (BitVectorKind kind : Models.KINDS) {
      try (Arena arena = new Arena()) {
        check(shape.build(arena, kind, symbols, alphabetSize), symbols);
      }
    }
  }

  private static void check(WaveletTree tree, long[] symbols) {
    assertThat(tree.length()).isEqualTo(symbols.length);
    checkEveryPosition(tree, symbols);
    checkRanks(tree, symbols);
    SplittableRandom random = new SplittableRandom(symbols.length);
    for (int i = 0; i < 8 && symbols.length > 0; i++) {
      int from = i == 0 ? 0 : random.nextInt(symbols.length);
      int to = i == 0 ? symbols.length : 1 + random.nextInt(from, symbols.length);
      long[] sorted = Arrays.stream(symbols, from, to).sorted().toArray();
      for (int k : new int[] {0, random.nextInt(sorted.length), sorted.length - 1}) {
        assertThat(tree.quantile(from, to, k)).isEqualTo(sorted[k]);
      }
      assertThat(tree.median(from, to)).isEqualTo(sorted[(sorted.length - 1) / 2]);
      assertSame(expandFully(tree, tree.root(), from, to).sorted().toArray(), sorted);
    }
  }

  private static void checkEveryPosition(WaveletTree tree, long[] symbols) {
    int length = symbols.length;
    long[] positions = LongStream.range(0, length).toArray();
    Map<Long, Long> seen = new TreeMap<>();
    long[] ranks = Arrays.stream(symbols).map(c -> seen.merge(c, 1L, Long::sum) - 1).toArray();
    long[] answer = new long[2];
    for (int i = 0; i < length; i++) {
      tree.getAndRank(i, answer);
      assertSame(
          new long[] {answer[0], answer[1], tree.get(i), tree.select(symbols[i], ranks[i])},
          new long[] {symbols[i], ranks[i], symbols[i], i});
    }
    seen.forEach((symbol, count) -> assertThat(tree.count(symbol)).isEqualTo(count));
    long[] found = new long[length];
    long[] inPlace = positions.clone();
    tree.getAndRank(inPlace, found, inPlace, length);
    assertSame(found, symbols);
    assertSame(inPlace, ranks);
    tree.select(symbols, inPlace, inPlace, length);
    assertSame(inPlace, positions);
  }

  private static void checkRanks(WaveletTree tree, long[] symbols) {
    SplittableRandom random = new SplittableRandom(1);
    int count = 150;
    long[] asked = random.longs(count, 0, tree.alphabetSize()).toArray();
    long[] froms = random.longs(count, 0, symbols.length + 1).toArray();
    long[] tos = Arrays.stream(froms).map(i -> random.nextLong(i, symbols.length + 1)).toArray();
    for (int i = 1; i < count; i += 3) {
      tos[i] = Math.min(symbols.length, froms[i] + i % 4);
    }
    froms[0] = 0;
    tos[0] = symbols.length;
    long[][] expected = new long[2][count];
    long[] answer = new long[2];
    for (int i = 0; i < count; i++) {
      asked[i] = i % 2 == 0 && i < symbols.length ? symbols[i] : asked[i];
      for (int position = 0; position < tos[i]; position++) {
        expected[0][i] += symbols[position] == asked[i] && position < froms[i] ? 1 : 0;
        expected[1][i] += symbols[position] == asked[i] ? 1 : 0;
      }
      tree.rankRange(asked[i], froms[i], tos[i], answer);
      assertSame(answer, new long[] {expected[0][i], expected[1][i]});
      assertThat(tree.rank(asked[i], tos[i])).isEqualTo(expected[1][i]);
    }
    long[] ranks = new long[count];
    tree.rank(asked, tos, ranks, count);
    assertSame(ranks, expected[1]);
    tree.rankRange(asked, froms, tos, count);
    assertSame(froms, expected[0]);
    assertSame(tos, expected[1]);
  }

  private static LongStream expandFully(WaveletTree tree, long node, long from, long to) {
    if (from == to || tree.isLeaf(node)) {
      return LongStream.range(from, to).map(i -> tree.symbol(node));
    }
    long[] ranges = new long[4];
    tree.expand(node, from, to, ranges);
    assertThat(tree.symbol(node))
        .isEqualTo(Math.min(tree.symbol(tree.left(node)), tree.symbol(tree.right(node))));
    return LongStream.concat(
        expandFully(tree, tree.left(node), ranges[0], ranges[1]),
        expandFully(tree, tree.right(node), ranges[2], ranges[3]));
  }
}
