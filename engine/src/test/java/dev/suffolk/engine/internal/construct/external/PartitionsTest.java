package dev.suffolk.engine.internal.construct.external;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.construct.PartitionRowSorter;
import dev.suffolk.engine.internal.construct.external.PartitionPlan.Limits;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.engine.internal.sort.scatter.ScatterTuning;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PartitionFolder;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Partitions that are cut anywhere, and placed and merged in any room, give the rows of one sort.
 */
class PartitionsTest {
  private static final ScatterTuning ALWAYS_SCATTER = new ScatterTuning(0, 100, 64, 1, 4, 4, 8, 16);

  @TempDir Path folder;

  static LongStream seeds() {
    return new Random(16).longs(120);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void cutsInsideRunsAndRepeats(long seed) {
    Random random = new Random(seed);
    int scale = seed % 12 == 0 ? 60_000 : 500;
    Case sample = new Case(random, scale);
    assertThat(sample.sort(sample.limits(random), phase -> {})).isDeepEqualTo(sample.expected);
  }

  @Test
  void aStopInAnyPhaseRepeatsNoFinishedWork() {
    Case sample = new Case(new Random(3), 500);
    Limits limits = new Limits(sample.codes.length / 5, sample.codes.length / 2, 3);
    List<String> phases = new ArrayList<>();
    sample.sort(limits, phases::add);
    for (int stop = 1; stop < phases.size(); stop++) {
      int[] left = {stop};
      Consumer<String> stopping =
          phase -> {
            if (left[0]-- == 0) {
              throw new CancellationException(phase);
            }
          };
      assertThatThrownBy(() -> sample.sort(limits, stopping)).hasMessage(phases.get(stop));
      List<String> resumed = new ArrayList<>();
      assertThat(sample.sort(limits, resumed::add)).isDeepEqualTo(sample.expected);
      List<String> finished = phases.subList(0, stop);
      assertThat(count(resumed, "writing"))
          .isEqualTo(count(phases, "writing") - count(finished, "writing"));
      if (phases.get(stop).startsWith("merging")) {
        assertThat(count(resumed, "placing")).isZero();
      } else if (count(finished, "placing") >= count(phases, "sorting")) {
        assertThat(count(resumed, "placing")).isLessThan(count(phases, "placing"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void aStoppedSortResumesInOtherRoom(int seed) {
    Random random = new Random(seed);
    Case sample = new Case(random, 500);
    String stopIn = seed % 2 == 0 ? "sorting partition 3" : "merging";
    Consumer<String> stopping =
        phase -> {
          if (phase.startsWith(stopIn)) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () ->
                sample.sort(new Limits(sample.codes.length / 6, sample.codes.length, 4), stopping))
        .isInstanceOf(CancellationException.class);
    assertThat(sample.sort(sample.limits(random), phase -> {})).isDeepEqualTo(sample.expected);
  }

  private static long count(List<String> phases, String word) {
    return phases.stream().filter(phase -> phase.startsWith(word)).count();
  }

  /** Documents of noise, runs, periods, Fibonacci words and copies of what came before. */
  private final class Case {
    final int alphabet;
    final int threads;
    final DocumentArrayMethod method;
    final long[] codes;
    final long[] starts;
    final long[][] expected;

    Case(Random random, int scale) {
      int letters = new int[] {1, 2, 4, 6, 7, 40, 253, 256}[random.nextInt(8)];
      this.alphabet = Symbols.FIRST_LETTER + letters;
      this.threads = 1 + random.nextInt(4);
      this.method =
          random.nextBoolean()
              ? DocumentArrayMethod.LOOKUP
              : DocumentArrayMethod.values()[random.nextInt(5)];
      List<Integer> written = new ArrayList<>();
      List<Integer> text = new ArrayList<>();
      LongStream.Builder bounds = LongStream.builder().add(0);
      while (text.size() < 3 * scale || text.get(text.size() - 1) != Symbols.SEPARATOR) {
        List<Integer> piece = piece(random, letters, 1 + random.nextInt(scale), written);
        written.addAll(piece);
        text.addAll(piece);
        while (random.nextInt(3) == 0) {
          text.add(Symbols.SEPARATOR);
          bounds.add(text.size());
        }
      }
      text.add(Symbols.TERMINATOR);
      this.codes = text.stream().mapToLong(code -> code).toArray();
      this.starts = bounds.build().toArray();
      this.expected = sortWhole();
    }

    Limits limits(Random random) {
      long capacity = codes.length / (1 + random.nextInt(random.nextInt(8) == 0 ? 25 : 8));
      long memory = random.nextBoolean() ? 1 << 24 : 3 * capacity + random.nextInt(codes.length);
      return new Limits(capacity, memory, 2 + random.nextInt(12));
    }

    long[][] sort(Limits limits, Consumer<String> phases) {
      ProgressListener listener =
          new ProgressListener() {
            @Override
            public void phase(String name) {
              phases.accept(name);
            }
          };
      Resources resources = Resources.defaults().withThreads(threads).withListener(listener);
      long[][] rows = new long[3][codes.length];
      try (Arena arena = new Arena();
          Job job = new Job(resources, () -> {});
          PartitionFolder tapes =
              PartitionFolder.open(folder, IndexTarget.check(folder.resolve("x"), false))) {
        PartitionCuts cuts = new PartitionCuts(IntArray.of(arena, starts));
        PartitionPlan plan = new PartitionPlan(alphabet, method, true);
        Partitions partitions = new Partitions(plan, limits, text(arena), cuts, tapes, job);
        partitions.cut(List.of());
        partitions.sortAndPlace(
            new PartitionRowSorter(
                method, threads > 1 ? ALWAYS_SCATTER : ScatterTuning.USUAL, codes.length));
        partitions.merge(
            threads % 2 == 0 ? Width.BITS_64 : Width.BITS_32,
            false,
            (firstRow, pieces) -> {
              for (int array = 0; array < rows.length; array++) {
                long[] piece = pieces.get(array).toArray();
                System.arraycopy(piece, 0, rows[array], (int) firstRow, piece.length);
              }
            });
        tapes.keep(false);
      }
      return rows;
    }

    private IntArray text(Arena arena) {
      IntArray text = IntArray.allocate(arena, codes.length, Width.holding(alphabet - 1));
      RawArray.writing(text).write(0, codes.length, codes);
      return text;
    }

    private long[][] sortWhole() {
      try (Arena arena = new Arena();
          Workers workers = new Workers(1)) {
        IntArray sa = IntArray.allocate(arena, codes.length, Width.BITS_32);
        SuffixSorter.sort(text(arena), alphabet, sa, workers);
        long[] positions = sa.toArray();
        LongUnaryOperator documentAt =
            position -> Math.abs(Arrays.binarySearch(starts, position) + 1) - 1;
        LongUnaryOperator codeBefore = position -> codes[Math.floorMod(position - 1, codes.length)];
        return new long[][] {
          positions,
          Arrays.stream(positions).map(documentAt).toArray(),
          Arrays.stream(positions).map(codeBefore).toArray()
        };
      }
    }
  }

  private static List<Integer> piece(Random random, int letters, int length, List<Integer> before) {
    IntSupplier letter = () -> Symbols.FIRST_LETTER + random.nextInt(letters);
    int form = random.nextInt(6);
    if (form < 2 && !before.isEmpty()) {
      return List.copyOf(before.subList(random.nextInt(before.size()) * form, before.size()));
    }
    int[] period =
        IntStream.generate(letter).limit(form == 2 ? length : 1 + random.nextInt(3)).toArray();
    double golden = (Math.sqrt(5) - 1) / 2;
    return IntStream.range(0, length)
        .map(i -> form == 3 ? (int) ((i + 1) * golden) - (int) (i * golden) : i)
        .mapToObj(i -> period[i % period.length])
        .toList();
  }
}
