package dev.suffolk.engine.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffolk.ProgressListener;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.Effort;
import dev.suffolk.engine.internal.sparse.fingerprint.KarpRabin;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.heap.PositionHeap;
import dev.suffolk.engine.internal.sparse.sort.SortedSuffixes;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** With a tiny prime, wrong answers come, every one is caught, and Las Vegas ends right. */
class CollisionTest {
  private static final int TRIALS = 120;
  private static final int LENGTH = 3000;
  private static final ProgressListener SILENT = new ProgressListener() {};

  private final Random random = new Random(9);
  private final Workers workers = new Workers(2);
  private int wrong;

  @AfterEach
  void stopWorkers() {
    workers.close();
  }

  @Property(tries = 100, seed = "61")
  void theFullPrimesArithmeticIsExact(@ForAll long left, @ForAll long right) {
    BigInteger prime = BigInteger.ONE.shiftLeft(61).subtract(BigInteger.ONE);
    BigInteger one = BigInteger.valueOf(left).mod(prime);
    BigInteger other = BigInteger.valueOf(right).mod(prime);
    KarpRabin hash = new KarpRabin(Tuning.seeded(left));

    assertThat(hash.times(one.longValue(), other.longValue()))
        .isEqualTo(one.multiply(other).mod(prime).longValue());
    assertThat(hash.minus(one.longValue(), other.longValue()))
        .isEqualTo(one.subtract(other).mod(prime).longValue());
    stopWorkers();
  }

  @Test
  void lcpQueries() {
    inTrials(
        (arena, bytes, text) -> {
          long[] lefts = random.longs(20, 0, LENGTH).toArray();
          long[] rights = random.longs(20, 0, LENGTH).toArray();
          long[] expected = new long[lefts.length];
          Arrays.setAll(expected, i -> HardTexts.shared(bytes, lefts[i], rights[i]));
          BatchedLcp batch =
              new BatchedLcp(text, IntArray.of(arena, lefts), IntArray.of(arena, rights));
          check(
              effort -> batch.answer(arena, effort),
              answers -> Arrays.equals(answers.toArray(), expected),
              answers -> batch.areRight(answers, tiny(), workers));
        });
  }

  @Test
  void suffixArrays() {
    inTrials(
        (arena, bytes, text) -> {
          long[] positions = risingPositions(1 + random.nextInt(60));
          long[] sa = HardTexts.sorted(bytes, positions);
          check(
              effort -> SortedSuffixes.sort(arena, text, IntArray.of(arena, positions), effort),
              sorted ->
                  Arrays.equals(sorted.sa().toArray(), sa)
                      && Arrays.equals(sorted.lcp().toArray(), HardTexts.lcp(bytes, sa)),
              sorted -> sorted.areRight(text, tiny(), workers));
        });
  }

  @Test
  void positionHeaps() {
    inTrials(
        (arena, bytes, text) -> {
          long[] positions = risingPositions(1 + random.nextInt(600));
          List<List<Long>> expected = NaiveHeap.arrays(bytes, positions);
          Predicate<PositionHeap> isExpected = heap -> NaiveHeap.arrays(heap).equals(expected);
          Function<Effort, PositionHeap> build =
              effort -> PositionHeap.build(arena, text, IntArray.of(arena, positions), effort);
          assertThat(build.apply(new Effort(Tuning.seeded(1), false, workers, SILENT)))
              .matches(isExpected);
          check(build, isExpected, heap -> heap.isRight(text, tiny(), workers));
        });
  }

  private interface Trial {
    void run(Arena arena, byte[] bytes, Text text);
  }

  private void inTrials(Trial trial) {
    for (int i = 0; i < TRIALS; i++) {
      HardTexts kind = HardTexts.values()[i % HardTexts.values().length];
      byte[] bytes = kind.make(LENGTH, random.nextInt(40), random);
      try (Arena arena = new Arena()) {
        trial.run(arena, bytes, Text.whole(arena, HardTexts.offHeap(arena, bytes)));
      }
    }
    assertThat(wrong).as("wrong Monte Carlo results").isBetween(10, TRIALS - 10);
  }

  private <T> void check(
      Function<Effort, T> build, Predicate<T> isExpected, Predicate<T> verifier) {
    Tuning tuning = tiny();
    T monteCarlo = build.apply(new Effort(tuning, false, workers, SILENT));
    assertThat(verifier.test(monteCarlo)).isEqualTo(isExpected.test(monteCarlo));
    wrong += isExpected.test(monteCarlo) ? 0 : 1;

    assertThat(build.apply(new Effort(tuning, true, workers, SILENT))).matches(isExpected);
  }

  /** The primes 7 and 31. */
  private Tuning tiny() {
    return new Tuning(random.nextLong(), random.nextBoolean() ? 3 : 5, 2 + random.nextInt(3), 0);
  }

  private long[] risingPositions(int count) {
    return random.longs(count, 0, LENGTH).distinct().sorted().toArray();
  }
}
