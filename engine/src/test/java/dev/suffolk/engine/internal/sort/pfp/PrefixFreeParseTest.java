package dev.suffolk.engine.internal.sort.pfp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.NativeMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class PrefixFreeParseTest {
  @Property(seed = "1", tries = 600, shrinking = ShrinkingMode.OFF)
  void givesTheRowsAndRunsOfBruteForce(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = random.nextBoolean() ? SampleText.random(random, 1500) : variants(random);
    if (sample.alphabetSize() > 1 << 16) {
      return;
    }
    Tuning tuning =
        new Tuning(
            2 << random.nextInt(5),
            1 + random.nextInt(300),
            1 + random.nextInt(600),
            SampleText.positionWidth(random));
    var shape =
        new PrefixFreeParse.Shape(sample.length(), (int) sample.alphabetSize(), true, tuning);
    try (Arena arena = new Arena();
        Workers workers = new Workers(new int[] {1, 2, 7}[random.nextInt(3)]);
        PrefixFreeParse parse =
            PrefixFreeParse.of(
                ScannedText.resident(sample.text(arena)),
                shape,
                Long.MAX_VALUE,
                Span.whole(workers))) {
      long[] sa = sample.suffixArray();
      long[] bwt = new long[sa.length];
      long[] counts = new long[shape.codes()];
      for (int row = 0; row < sa.length; row++) {
        bwt[row] = sample.symbols()[(int) (sa[row] + sa.length - 1) % sa.length];
        counts[(int) bwt[row]]++;
      }
      assertArrayEquals(counts, parse.counts());
      long[][] rows = collect(parse.rows(workers), sa.length, random, arena);
      assertArrayEquals(new long[][] {sa, sample.documentArray(sa), bwt}, rows);
      checkRuns(parse, sa, bwt, 1 << random.nextInt(9), workers);
    }
  }

  @Example
  void choosesLongPhrasesOnlyForRepetitiveText() {
    try (Arena arena = new Arena();
        Workers workers = new Workers(2)) {
      Span span = Span.whole(workers);
      assertThat(Repetitiveness.phraseLength(copies(arena, 1 << 15), span)).isPresent();
      // Copies of an odd length meet the sampled positions at every shift.
      assertThat(Repetitiveness.phraseLength(copies(arena, 30_011), span)).isPresent();
      assertThat(Repetitiveness.phraseLength(copies(arena, 1 << 20), span)).isEmpty();
      for (String period : List.of("n", "ab")) {
        IntArray uncut = SampleText.of(period.repeat(1 << 21)).text(arena);
        assertThat(Repetitiveness.phraseLength(ScannedText.resident(uncut), span)).isEmpty();
      }
    }
  }

  @Example
  void keepsToItsMemoryOrGivesUp() {
    long memory = 3 << 20;
    try (Arena arena = new Arena();
        Workers workers = new Workers(2)) {
      ScannedText repetitive = copies(arena, 1 << 15);
      ScannedText noise = copies(arena, 1 << 21);
      var shape = new PrefixFreeParse.Shape(noise.symbols().length(), 6, false, Tuning.of(32));
      long before = NativeMemory.current();
      NativeMemory.resetPeak();
      assertThat(PrefixFreeParse.of(noise, shape, memory, Span.whole(workers))).isNull();
      try (var parse = PrefixFreeParse.of(repetitive, shape, memory, Span.whole(workers))) {
        assertThat(parse).isNotNull();
      }
      assertThat(NativeMemory.peak() - before).isLessThan(memory);
      assertThat(NativeMemory.current()).isEqualTo(before);
    }
  }

  /** Returns two million random bases, which repeat after a period. */
  private static ScannedText copies(Arena arena, int period) {
    SplittableRandom random = new SplittableRandom(period);
    IntArray text = IntArray.allocate(arena, (1 << 21) + 1, Width.BITS_8);
    for (int i = 0; i < text.length() - 1; i++) {
      text.set(i, i < period ? 2 + random.nextInt(4) : text.get(i - period));
    }
    return ScannedText.resident(text);
  }

  /** Returns pieces of one string, each with a few changes. */
  private static SampleText variants(SplittableRandom random) {
    char[] ancestor = new char[random.nextInt(200)];
    for (int i = 0; i < ancestor.length; i++) {
      ancestor[i] = (char) ('a' + random.nextInt(3));
    }
    String[] documents = new String[1 + random.nextInt(60)];
    for (int i = 0; i < documents.length; i++) {
      char[] copy = random.nextInt(8) == 0 ? ancestor : ancestor.clone();
      for (int left = random.nextInt(3); left > 0 && copy.length > 0; left--) {
        copy[random.nextInt(copy.length)] = (char) ('a' + random.nextInt(4));
      }
      int cut = random.nextInt(4) == 0 ? random.nextInt(copy.length + 1) : 0;
      documents[i] = new String(copy, random.nextBoolean() ? cut : 0, copy.length - cut);
    }
    return SampleText.of(documents);
  }

  private static long[][] collect(RowScan scan, int rows, SplittableRandom random, Arena arena) {
    IntArray sa = IntArray.allocate(arena, rows, SampleText.positionWidth(random));
    IntArray da = IntArray.allocate(arena, rows, Width.BITS_32);
    IntArray bwt = IntArray.allocate(arena, rows, Width.BITS_16);
    for (long from = 0, to; from < rows; from = to) {
      to = from + 1 + random.nextLong(rows - from);
      scan.fill(from, sa.slice(from, to), da.slice(from, to), bwt.slice(from, to));
    }
    return new long[][] {sa.toArray(), da.toArray(), bwt.toArray()};
  }

  private static void checkRuns(
      PrefixFreeParse parse, long[] sa, long[] bwt, int distance, Workers workers) {
    List<Long> codes = new ArrayList<>();
    List<Long> sampledRows = new ArrayList<>();
    RunSink sink =
        new RunSink() {
          @Override
          public long sampleDistance() {
            return distance;
          }

          @Override
          public void run(int code, long rows, long firstPosition, long lastPosition) {
            assertThat(rows).isBetween(1L, code < Symbols.FIRST_LETTER ? 1L : sa.length);
            assertEquals(sa[codes.size()], firstPosition);
            codes.addAll(Collections.nCopies((int) rows, (long) code));
            assertEquals(sa[codes.size() - 1], lastPosition);
          }

          @Override
          public void sample(long row, long position) {
            assertEquals(sa[(int) row], position);
            sampledRows.add(row);
          }
        };
    parse.feedRuns(sink, Span.whole(workers));
    assertEquals(Arrays.stream(bwt).boxed().toList(), codes);
    assertEquals(
        LongStream.range(0, sa.length)
            .filter(row -> sa[(int) row] % distance == 0)
            .boxed()
            .toList(),
        sampledRows);
  }
}
