package dev.suffolk.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.arrays.Homes.Home;
import dev.suffolk.arrays.Homes.Placed;
import dev.suffolk.engine.internal.SampleText;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.NativeMemory;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Calls on arrays of any width, in any memory, and the calls that must be refused. */
class CallersArraysTest {
  private static final Resources NO_PASS =
      Resources.defaults()
          .withListener(
              new ProgressListener() {
                @Override
                public void phase(String name) {
                  throw new AssertionError("the call began " + name);
                }
              });

  @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
  void everyResultReachesAnyArrayThatHoldsIt(@ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    SampleText sample = SampleText.random(random, random.nextInt(4) == 0 ? 5000 : 300);
    Resources threads = Resources.defaults().withThreads(1 + random.nextInt(4));
    long[] rows = sample.suffixArray();
    int n = rows.length;
    long[] inverse = new long[n];
    IntStream.range(0, n).forEach(row -> inverse[(int) rows[row]] = row);
    try (Homes homes = new Homes()) {
      Check check = new Check(homes, random);
      IntArray text = check.place(sample.symbols(), sample.symbols()).array();
      IntArray sa = check.fills(rows, out -> SuffixArrays.sort(text, out, threads));
      check.fills(inverse, out -> SuffixArrays.isa(text, sa, out, threads));
      check.fills(
          byRow(n, row -> inverse[(int) (rows[row] + n - 1) % n]),
          out -> SuffixArrays.lf(text, sa, out, threads));
      check.fills(
          byRow(n, row -> inverse[(int) (rows[row] + 1) % n]),
          out -> SuffixArrays.psi(text, sa, out, threads));
      check.fills(
          byRow(n, row -> sample.symbols()[(int) (rows[row] + n - 1) % n]),
          out -> SuffixArrays.bwt(text, sa, out, threads));
      check.fills(
          byRow(n, row -> row == 0 ? 0 : sample.commonPrefix((int) rows[row - 1], (int) rows[row])),
          out -> SuffixArrays.lcp(text, sa, out, threads));
      for (DocumentArrayMethod method : DocumentArrayMethod.values()) {
        check.fills(
            sample.documentArray(rows),
            DocumentArrayBuilder.of(text, sa).method(method).resources(threads)::fill);
        assertArrayEquals(rows, sa.toArray());
      }
    }
  }

  @Test
  void eightBitsHoldThePositionsOf256Symbols() {
    SampleText sample = SampleText.of("ab".repeat(100), "b".repeat(53));
    long[] rows = sample.suffixArray();
    try (Arena arena = new Arena()) {
      IntArray text = SampleText.copy(arena, sample.symbols(), Width.BITS_64);
      IntArray sa = IntArray.allocate(arena, 256, Width.BITS_8);
      SuffixArrays.sort(text, sa, Resources.defaults());
      assertArrayEquals(rows, sa.toArray());
      IntArray lf = SuffixArrays.lf(arena, text, sa, Resources.defaults());
      IntArray psi = SuffixArrays.psi(arena, text, sa, Resources.defaults());
      for (int row = 0; row < 256; row++) {
        assertThat(sa.get(lf.get(row))).isEqualTo((rows[row] + 255) % 256);
        assertThat(psi.get(lf.get(row))).isEqualTo(row);
      }
      for (DocumentArrayMethod method : DocumentArrayMethod.values()) {
        IntArray da = DocumentArrayBuilder.of(text, sa).method(method).build(arena);
        assertArrayEquals(sample.documentArray(rows), da.toArray());
      }
    }
  }

  /** Stops at each report of progress in turn, until a run makes no more of them. */
  @Property(seed = "2", tries = 20, shrinking = ShrinkingMode.OFF)
  void aStoppedWalkLeavesTheSuffixArrayWhole(@ForAll Home home, @ForAll boolean interrupts)
      throws IOException {
    SampleText sample = SampleText.of("abracadabra,cadaver,".repeat(150).split(","));
    long[] rows = sample.suffixArray();
    try (Homes homes = new Homes()) {
      Placed sa = homes.place(home, rows, Width.BITS_32);
      DocumentArrayBuilder builder =
          DocumentArrayBuilder.of(sample.text(homes.arena), sa.array())
              .method(DocumentArrayMethod.LF)
              .verification(false)
              .lanes(1);
      int reports = 0;
      for (Stopper stopper; ; reports++) {
        stopper = new Stopper(reports, interrupts, sa, rows);
        builder.resources(Resources.defaults().withThreads(1 + reports % 2).withListener(stopper));
        Throwable stop = catchThrowable(() -> builder.build(homes.arena));
        assertThat(Thread.interrupted()).isEqualTo(interrupts && stopper.left < 0);
        assertArrayEquals(rows, sa.array().toArray());
        if (stop == null) {
          break;
        }
        assertThat(stop)
            .isInstanceOf(interrupts ? CancellationException.class : ArithmeticException.class);
      }
      assertThat(reports).isGreaterThan(3);
    }
  }

  @Test
  void aCallThatCannotWorkIsRefusedBeforeItsFirstPhase() throws IOException {
    SampleText sample = SampleText.of("a,".repeat(300).split(","));
    try (Homes homes = new Homes()) {
      Placed text = homes.place(Home.FILE, sample.symbols(), Width.BITS_64);
      Placed sa = homes.place(Home.FILE, sample.suffixArray(), Width.BITS_32);
      IntArray narrow = IntArray.allocate(homes.arena, sample.length(), Width.BITS_8);
      DocumentArrayBuilder builder =
          DocumentArrayBuilder.of(text.stored(), sa.stored()).resources(NO_PASS);
      List<ThrowingCallable> calls =
          List.of(
              () -> SuffixArrays.sort(text.array(), text.array(), NO_PASS),
              () -> SuffixArrays.sort(text.stored(), text.array(), NO_PASS),
              () -> SuffixArrays.sort(text.array(), sa.stored(), NO_PASS),
              () -> SuffixArrays.sort(text.array(), narrow, NO_PASS),
              () -> SuffixArrays.isa(text.array(), sa.array(), sa.array(), NO_PASS),
              () -> SuffixArrays.lf(text.array(), sa.array(), narrow, NO_PASS),
              () -> SuffixArrays.bwt(text.array(), sa.array(), narrow.slice(0, 9), NO_PASS),
              () -> DocumentArrayBuilder.of(text.array(), narrow),
              () -> builder.separator(Long.MAX_VALUE),
              () -> builder.fill(narrow),
              () -> builder.fill(sa.array()),
              () -> builder.method(DocumentArrayMethod.ISA).fill(text.array()),
              () -> builder.method(DocumentArrayMethod.LF).build(homes.arena));
      calls.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call));
      assertArrayEquals(sample.symbols(), text.array().toArray());
    }
  }

  @Test
  void theCountersOfASparseAlphabetCountAgainstTheBudget() {
    try (Arena arena = new Arena()) {
      IntArray text = IntArray.of(arena, 1 << 26, 2, 1, 0);
      IntArray sa = IntArray.of(arena, 3, 2, 1, 0);
      Resources tight = NO_PASS.withMemory(ResourceLimits.resident() + (150 << 20));
      List<ThrowingCallable> calls =
          List.of(
              () -> SuffixArrays.sort(arena, text, tight),
              () -> SuffixArrays.verify(text, sa, tight),
              () -> SuffixArrays.psi(arena, text, sa, tight),
              () -> DocumentArrayBuilder.of(text, sa).resources(tight).build(arena),
              () -> SuffixArrays.sort(arena, IntArray.of(arena, 1L << 47, 0), NO_PASS));
      calls.forEach(call -> assertThatThrownBy(call).isInstanceOf(NoRoomException.class));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anArrayCountsAgainstTheBudgetOnce() {
    try (Arena arena = new Arena()) {
      IntArray text = IntArray.allocate(arena, 128 << 20, Width.BITS_8);
      CallArrays arrays = new CallArrays(text);
      Resources tight = NO_PASS.withMemory(ResourceLimits.resident() + (110 << 20));
      assertThatThrownBy(() -> arrays.requireMemory(tight, "it", 0))
          .isInstanceOf(NoRoomException.class);
      text.segment().clear();
      arrays.requireMemory(NO_PASS.withMemory(ResourceLimits.resident() + (110 << 20)), "it", 0);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void algorithmOneTakesTheSameWorkspaceInFiles() throws IOException {
    SampleText sample = SampleText.of("abracadabra,cadaver,".repeat(150).split(","));
    try (Homes homes = new Homes()) {
      long[] peaks = new long[2];
      for (Home home : List.of(Home.ANONYMOUS, Home.FILE)) {
        IntArray sa = homes.place(home, sample.suffixArray(), Width.BITS_32).array();
        IntArray da = homes.place(home, new long[sample.length()], Width.BITS_32).array();
        DocumentArrayBuilder builder =
            DocumentArrayBuilder.of(sample.text(homes.arena), sa).verification(false);
        NativeMemory.resetPeak();
        builder.method(DocumentArrayMethod.LF).fill(da);
        peaks[home.ordinal()] = NativeMemory.peak() - NativeMemory.current();
      }
      assertThat(peaks[1]).isEqualTo(peaks[0]);
    }
  }

  private static long[] byRow(int rows, IntToLongFunction value) {
    return IntStream.range(0, rows).mapToLong(value).toArray();
  }

  private record Check(Homes homes, SplittableRandom random) {
    Placed place(long[] contents, long[] toHold) throws IOException {
      int least = Width.holding(Arrays.stream(toHold).max().orElseThrow()).ordinal();
      Width width = Width.values()[random.nextInt(least, Width.values().length)];
      return homes.place(Home.values()[random.nextInt(Home.values().length)], contents, width);
    }

    IntArray fills(long[] expected, Consumer<IntArray> call) throws IOException {
      Placed out = place(random.longs(expected.length, 0, 256).toArray(), expected);
      call.accept(out.array());
      assertArrayEquals(expected, out.array().toArray());
      assertArrayEquals(expected, out.stored().toArray());
      return out.array();
    }
  }

  /** Also sees that a file is whole at each report, as a kill would leave it. */
  private static final class Stopper implements ProgressListener {
    private final boolean interrupts;
    private final Placed sa;
    private final long[] rows;
    private int left;

    Stopper(int reports, boolean interrupts, Placed sa, long[] rows) {
      this.left = reports;
      this.interrupts = interrupts;
      this.sa = sa;
      this.rows = rows;
    }

    @Override
    public void progress(double fraction) {
      if (sa.stored() != sa.array()) {
        assertArrayEquals(rows, sa.stored().toArray());
      }
      if (left-- == 0) {
        if (!interrupts) {
          throw new ArithmeticException();
        }
        Thread.currentThread().interrupt();
      }
    }
  }
}
