package dev.suffolk.succinct;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** A small structure of each stored form, with a way to open it and to run all its queries. */
record Specimen<T extends Structure>(
    String name, Function<Arena, T> build, Opener<T> opener, Queries<T> queries) {
  private static final int LENGTH = 6000;

  /** Spans more than one batch of lanes. */
  private static final int BATCH = 130;

  interface Opener<T> {
    T open(Arena arena, Path file) throws IOException;
  }

  interface Queries<T> {
    /** Returns queries that allocate nothing, each of which gives a number. */
    List<LongSupplier> of(T structure);
  }

  @Override
  public String toString() {
    return name;
  }

  static List<Specimen<?>> all() {
    SplittableRandom random = new SplittableRandom(1);
    boolean[] bits = Models.mixedBits(random, 5 * LENGTH);
    long[] symbols = Models.skewedSymbols(random, LENGTH, 20);

    List<Specimen<?>> all = new ArrayList<>();
    for (BitVectorKind kind : Models.KINDS) {
      all.add(
          new Specimen<>(
              "bits " + kind,
              a -> Models.bitVector(a, kind, bits),
              BitVector::open,
              Specimen::ofBits));
      for (WaveletTreeTest.Shape shape :
          List.of(WaveletTreeTest.Shape.HUFFMAN, WaveletTreeTest.Shape.POINTERLESS)) {
        all.add(
            new Specimen<>(
                shape + " " + kind,
                a -> shape.build(a, kind, symbols, 20),
                WaveletTree::open,
                Specimen::ofTree));
      }
    }
    addArrays(all, symbols, random.longs(LENGTH, 0, 99_999).sorted().toArray());
    return all;
  }

  private static void addArrays(List<Specimen<?>> all, long[] symbols, long[] sorted) {
    all.add(
        new Specimen<>(
            "Elias-Fano",
            a -> Models.fill(SortedSequence.eliasFano(a, LENGTH, 99_999), sorted),
            SortedSequence::open,
            Specimen::ofSequence));
    all.add(
        new Specimen<>(
            "Elias-delta",
            a -> Models.fill(SortedSequence.eliasDelta(a, LENGTH, 99_999, 16), sorted),
            SortedSequence::open,
            Specimen::ofSequence));
    all.add(
        new Specimen<>(
            "packed",
            a -> Models.fill(PackedArray.builder(a, LENGTH, 5), symbols),
            PackedArray::open,
            array -> List.of(each(array.length(), array::get))));
    all.add(
        new Specimen<>(
            "PLCP",
            a ->
                Models.fill(
                    PlcpArray.builder(a, new BitVectorKind.Hybrid(8, 16), LENGTH),
                    LongStream.range(0, LENGTH).map(i -> 49 - i % 50).toArray()),
            PlcpArray::open,
            plcp -> List.of(each(plcp.length(), plcp::get), batch(plcp.length(), plcp::get))));
    all.add(
        new Specimen<>(
            "sparse table",
            a -> RangeMinimum.sparseTable(a, IntArray.of(a, symbols)),
            RangeMinimum::open,
            Specimen::ofMinimum));
    all.add(
        new Specimen<>(
            "succinct minimum",
            a -> Models.fill(RangeMinimum.succinct(a, LENGTH), symbols),
            RangeMinimum::open,
            Specimen::ofMinimum));
  }

  private static List<LongSupplier> ofBits(BitVector bits) {
    long[] ranks = new long[2];
    return List.of(
        each(bits.length(), bits::rank1),
        each(bits.length(), bits::rank1AndBit),
        each(bits.ones(), bits::select1),
        each(bits.zeros(), bits::select0),
        each(
            bits.length() - 9,
            i -> {
              bits.rank1Range(i, i + 9, ranks);
              return ranks[0] + ranks[1];
            }),
        batch(bits.length(), bits::rank1),
        batch(bits.ones(), bits::select1),
        batch(bits.zeros(), bits::select0));
  }

  private static List<LongSupplier> ofTree(WaveletTree tree) {
    long[] spare = new long[BATCH];
    long[] zeros = new long[BATCH];
    return List.of(
        each(tree.length(), tree::get),
        each(tree.length(), i -> tree.rank(i % 20, i)),
        each(100, i -> tree.select(i % 3, i)),
        each(tree.length(), i -> tree.median(i / 2, i + 1)),
        each(
            tree.length(),
            i -> {
              tree.rankRange(1, i / 2, i, spare);
              tree.expand(tree.root(), i / 2, i, spare);
              return spare[3];
            }),
        batch(tree.length(), (in, out, count) -> tree.getAndRank(in, spare, out, count)),
        batch(100, (in, out, count) -> tree.select(zeros, in, out, count)),
        batch(
            tree.length(),
            (in, out, count) -> {
              Arrays.fill(spare, 0);
              tree.rankRange(zeros, spare, in, count);
            }));
  }

  private static List<LongSupplier> ofSequence(SortedSequence sequence) {
    return List.of(
        each(sequence.length(), sequence::get),
        each(sequence.bound(), sequence::successor),
        batch(sequence.length(), sequence::get),
        batch(sequence.bound(), sequence::rank));
  }

  private static List<LongSupplier> ofMinimum(RangeMinimum minimum) {
    return List.of(each(minimum.length(), i -> minimum.indexOfMinimum(i / 9, i + 1)));
  }

  private static LongSupplier each(long bound, LongUnaryOperator query) {
    return batch(
        bound,
        (in, out, count) -> {
          for (int i = 0; i < count; i++) {
            out[i] = query.applyAsLong(in[i]);
          }
        });
  }

  /** Returns a hash of the answers to queries spread evenly over {@code [0, bound)}. */
  private static LongSupplier batch(long bound, Models.Batch batch) {
    long[] queries = new long[BATCH];
    return () -> {
      for (int i = 0; i < BATCH; i++) {
        queries[i] = (bound - 1) * i / (BATCH - 1);
      }
      batch.answer(queries, queries, BATCH);
      return Arrays.hashCode(queries);
    };
  }
}
