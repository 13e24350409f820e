package dev.suffolk.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.memory.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** Seeded inputs for the contract suites, and the kinds to run them on. */
final class Models {
  static final List<BitVectorKind> KINDS =
      List.of(
          BitVectorKind.plain(),
          BitVectorKind.hybrid(),
          BitVectorKind.rrr(),
          BitVectorKind.eliasFano());

  private Models() {}

  /** Returns stretches that are uniform, sparse, dense, random or in runs, so every encoding. */
  static boolean[] mixedBits(SplittableRandom random, int length) {
    boolean[] bits = new boolean[length];
    for (int from = 0; from < length; ) {
      int to = Math.min(length, from + 1 + random.nextInt(1 << random.nextInt(15)));
      double chance = new double[] {0, 0.004, 0.03, 0.11, 0.5}[random.nextInt(5)];
      boolean inRuns = random.nextBoolean();
      boolean current = random.nextBoolean();
      for (; from < to; from++) {
        boolean change = random.nextDouble() < chance;
        bits[from] = current ^ change;
        current ^= change && inRuns;
      }
    }
    return bits;
  }

  static BitVector bitVector(Arena arena, BitVectorKind kind, boolean[] bits) {
    BitVector.Builder builder = BitVector.builder(arena, kind, bits.length);
    for (boolean bit : bits) {
      builder.append(bit);
    }
    return builder.build();
  }

  /** Returns symbols in runs, the low ones far more often than the high. */
  static long[] skewedSymbols(SplittableRandom random, int length, long alphabetSize) {
    long[] symbols = new long[length];
    for (int i = 0; i < length; i++) {
      boolean repeat = i > 0 && random.nextInt(3) == 0;
      symbols[i] = repeat ? symbols[i - 1] : random.nextLong(1 + random.nextLong(alphabetSize));
    }
    return symbols;
  }

  static long[] counts(long[] symbols, long alphabetSize) {
    long[] counts = new long[(int) alphabetSize];
    Arrays.stream(symbols).forEach(symbol -> counts[(int) symbol]++);
    return counts;
  }

  static <T extends Structure> T fill(SequenceBuilder<T> builder, long... values) {
    Arrays.stream(values).forEach(builder::append);
    return builder.build();
  }

  static void assertOutOfRange(Runnable... queries) {
    for (int i = 0; i < queries.length; i++) {
      assertThatThrownBy(queries[i]::run, "query %d", i)
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  /** A method that answers the first {@code count} queries of an array. */
  interface Batch {
    void answer(long[] queries, long[] answers, int count);
  }

  /** Checks a query against its expected answers: one by one, as a batch, and in place. */
  static void assertAnswers(
      long[] queries, long[] expected, LongUnaryOperator single, Batch batch) {
    assertSame(Arrays.stream(queries).map(single).toArray(), expected);
    long[] answers = new long[queries.length];
    batch.answer(queries, answers, queries.length);
    assertSame(answers, expected);
    long[] inPlace = queries.clone();
    batch.answer(inPlace, inPlace, inPlace.length);
    assertSame(inPlace, expected);
  }

  /** Checks the answers to the queries 0, 1, 2 and so on. */
  static void assertAnswers(long[] expected, LongUnaryOperator single, Batch batch) {
    assertAnswers(LongStream.range(0, expected.length).toArray(), expected, single, batch);
  }

  static void assertSame(long[] actual, long[] expected) {
    assertThat(actual.length).isEqualTo(expected.length);
    int first = Arrays.mismatch(actual, expected);
    if (first >= 0) {
      assertThat(actual[first]).as("answer %d", first).isEqualTo(expected[first]);
    }
  }
}
