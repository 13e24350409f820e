package dev.suffolk.succinct;

import static dev.suffolk.succinct.Models.assertAnswers;
import static dev.suffolk.succinct.Models.assertOutOfRange;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The contract of {@link SortedSequence}, in both forms. */
class SortedSequenceTest {
  private static final long LARGEST_BOUND = (1L << 62) - 1;

  @Test
  void edges() {
    check(0);
    check(LARGEST_BOUND);
    check(1, 0);
    check(1, new long[1000]);
    check(30, 4, 13, 15, 24, 26, 27, 29);
    check(LARGEST_BOUND, 0, 0, LARGEST_BOUND - 1);
    check(1000, LongStream.range(0, 1000).toArray());
    check(1L << 40, LongStream.range(0, 1000).map(i -> (1L << 39) + i / 3).toArray());
  }

  @Property(seed = "1", tries = 100)
  void randomValues(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long bound = 1 + random.nextLong(1L << random.nextInt(62));
    long[] values = Models.skewedSymbols(random, random.nextInt(1500), bound);
    Arrays.sort(values);
    check(bound, values);
  }

  @Test
  void survivesSaving(@TempDir Path folder) throws IOException {
    long[] values = new SplittableRandom(2).longs(999, 0, 50_000).sorted().toArray();
    try (Arena arena = new Arena()) {
      int form = 0;
      for (SequenceBuilder<SortedSequence> builder : builders(arena, values.length, 50_000)) {
        Path file = folder.resolve("sequence" + form++);
        Models.fill(builder, values).save(file);
        check(SortedSequence.open(arena, file), 50_000, values);
      }
    }
  }

  @Test
  void valuesMustRiseWithinTheBound() {
    try (Arena arena = new Arena()) {
      for (SequenceBuilder<SortedSequence> builder : builders(arena, 2, 10)) {
        builder.append(5);
        assertThatIllegalArgumentException().isThrownBy(() -> builder.append(4));
        assertThatIllegalArgumentException().isThrownBy(() -> builder.append(10));
        assertThatIllegalStateException().isThrownBy(builder::build);
        builder.append(5);
        assertThatIllegalStateException().isThrownBy(() -> builder.append(6));
      }
    }
  }

  private static List<SequenceBuilder<SortedSequence>> builders(
      Arena arena, long length, long bound) {
    return List.of(
        SortedSequence.eliasFano(arena, length, bound),
        SortedSequence.eliasDelta(arena, length, bound, 1),
        SortedSequence.eliasDelta(arena, length, bound, 7),
        SortedSequence.eliasDelta(arena, length, bound, 128));
  }

  private static void check(long bound, long... values) {
    try (Arena arena = new Arena()) {
      for (SequenceBuilder<SortedSequence> builder : builders(arena, values.length, bound)) {
        check(Models.fill(builder, values), bound, values);
      }
    }
  }

  private static void check(SortedSequence sequence, long bound, long[] values) {
    assertThat(sequence.length()).isEqualTo(values.length);
    assertThat(sequence.bound()).isEqualTo(bound);
    assertAnswers(values, sequence::get, sequence::get);
    LongStream near = Arrays.stream(values).flatMap(v -> LongStream.of(v / 2, v, v + 1));
    long[] queries = LongStream.concat(near, LongStream.of(0, bound)).sorted().toArray();
    long[] ranks = new long[queries.length];
    long[] successors = new long[queries.length];
    for (int i = 0, rank = 0; i < queries.length; i++) {
      while (rank < values.length && values[rank] < queries[i]) {
        rank++;
      }
      ranks[i] = rank;
      successors[i] = rank < values.length ? values[rank] : -1;
    }
    assertAnswers(queries, ranks, sequence::rank, sequence::rank);
    Models.assertSame(Arrays.stream(queries).map(sequence::successor).toArray(), successors);
    assertOutOfRange(
        () -> sequence.get(-1),
        () -> sequence.get(values.length),
        () -> sequence.rank(-1),
        () -> sequence.successor(bound + 1),
        () -> sequence.get(new long[] {values.length}, new long[1], 1),
        () -> sequence.rank(new long[] {bound + 1}, new long[1], 1));
  }
}
