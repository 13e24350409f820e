package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The LCP array in row order, from every 32nd entry of the {@link Plcp}, or every 64th if entries
 * have 64 bits.
 *
 * <p>The sample before a suffix, less the distance to it, is known to match, and the text gives the
 * rest. That takes at most 32 comparisons a row on average, which are four machine words, and reads
 * at random in the text and a small table, where the whole array would be four times the text.
 */
public final class SampledLcp {
  private static final int BLOCK = 1024;
  private static final int RELEASE_EVERY = 1 << 19;

  /** Fewer comparisons than this are long ones, which go faster alone. */
  private static final int FEWEST_IN_LOCKSTEP = 32;

  private final RawArray text;
  private final RawArray sa;
  private final RowPasses passes;
  private final int shift;
  private final long betweenSamples;
  private final RawArray samples;
  private final long longestSample;
  private final SharedPrefixes prefixes;
  private final Workers workers;

  private SampledLcp(Arena arena, IntArray text, RowPasses passes, Workers workers) {
    IntArray sa = passes.sa();
    this.passes = passes;
    this.betweenSamples = sa.width().bits() - 1L;
    this.shift = Long.bitCount(betweenSamples);
    Plcp plcp = Plcp.sample(arena, text, passes, shift, Span.whole(workers));
    this.text = RawArray.reading(text);
    this.sa = RawArray.reading(sa);
    this.samples = RawArray.reading(plcp.lengths());
    this.longestSample = plcp.longest();
    this.prefixes = new SharedPrefixes(this.text);
    this.workers = workers;
  }

  /** Trusts the text and its suffix array. Rows may be asked for in any order, and again. */
  public static RowArray rows(Arena arena, IntArray text, IntArray sa, Workers workers) {
    return rows(arena, text, RowPasses.held(sa), workers);
  }

  /** Does the same. The caller releases the rows of the suffix array that it asks for. */
  public static RowArray rows(Arena arena, IntArray text, RowPasses passes, Workers workers) {
    return new SampledLcp(arena, text, passes, workers).rows();
  }

  /** Returns the most memory that it holds, given the size of the suffix array. */
  public static long bytes(long saBytes) {
    return saBytes / Integer.SIZE + Long.BYTES;
  }

  private RowArray rows() {
    return RowArray.of(
        sa.length(),
        narrowestWidth(),
        workers,
        (firstRow, out, from, to) -> {
          Block block = new Block();
          for (long first = from; first < to; first += BLOCK) {
            int count = (int) Math.min(BLOCK, to - first);
            out.write(first, count, block.measure(firstRow + first, count));
          }
        });
  }

  /** No length exceeds the next sample's by more than the distance to it, which mostly decides. */
  private Width narrowestWidth() {
    Width least = Width.holding(longestSample);
    if (least.holds(longestSample + betweenSamples) || least.holds(longestDocument())) {
      return least;
    }
    AtomicLong longest = new AtomicLong();
    passes.forRanges(
        sa.length(),
        1 << 14,
        Span.whole(workers).part(1, 1),
        (from, to, worker) -> longest.accumulateAndGet(longestIn(from, to), Math::max));
    return Width.holding(longest.get());
  }

  /** The separators are in the rows after the first, in text order. */
  private long longestDocument() {
    long longest = 0;
    long start = 0;
    for (long row = 1; row < sa.length() && text.get(sa.get(row)) == Symbols.SEPARATOR; row++) {
      longest = Math.max(longest, sa.get(row) - start);
      start = sa.get(row) + 1;
      if (row % RELEASE_EVERY == 0) {
        passes.release().rows(row - RELEASE_EVERY, row);
      }
    }
    return Math.max(longest, text.length() - 1 - start);
  }

  private long longestIn(long from, long to) {
    Block block = new Block();
    long longest = 0;
    for (long first = from; first < to; first += BLOCK) {
      int count = (int) Math.min(BLOCK, to - first);
      long[] lengths = block.measure(first, count);
      longest = Math.max(longest, Arrays.stream(lengths, 0, count).max().orElseThrow());
    }
    return longest;
  }

  /** Rows whose comparisons advance a word at a time in lockstep, so that their misses overlap. */
  private final class Block {
    private final long[] positions = new long[BLOCK];
    private final long[] above = new long[BLOCK];
    private final long[] lengths = new long[BLOCK];
    private final long[] words = new long[2 * BLOCK];
    private final int[] open = new int[BLOCK];

    long[] measure(long firstRow, int count) {
      sa.read(firstRow, count, positions);
      System.arraycopy(positions, 0, above, 1, count - 1);
      // The terminator is compared with itself, and shares nothing.
      above[0] = sa.get(Math.max(0, firstRow - 1));
      startFromSamples(count);
      int left = count;
      while (left >= FEWEST_IN_LOCKSTEP) {
        left = listPositions(left);
        prefixes.loadWords(words, 2 * left);
        left = compareWords(left);
      }
      for (int i = 0; i < left; i++) {
        finishAlone(open[i]);
      }
      return lengths;
    }

    private void startFromSamples(int count) {
      for (int row = 0; row < count; row++) {
        lengths[row] = positions[row] >>> shift;
        open[row] = row;
      }
      samples.gather(lengths, count, lengths);
      for (int row = 0; row < count; row++) {
        long known = lengths[row] - (positions[row] & betweenSamples);
        lengths[row] = known & ~(known >> 63);
      }
    }

    private int listPositions(int count) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = open[i];
        long own = positions[row] + lengths[row];
        long other = above[row] + lengths[row];
        if (prefixes.hasWords(own, other)) {
          words[2 * kept] = other;
          words[2 * kept + 1] = own;
          open[kept++] = row;
        } else {
          finishAlone(row);
        }
      }
      return kept;
    }

    private int compareWords(int count) {
      int lastLane = prefixes.perWord() - 1;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int row = open[i];
        int shared = prefixes.inWords(words[2 * i], words[2 * i + 1]);
        lengths[row] += shared;
        open[kept] = row;
        kept += (lastLane - shared) >>> 31;
      }
      return kept;
    }

    private void finishAlone(int row) {
      lengths[row] += prefixes.length(positions[row] + lengths[row], above[row] + lengths[row]);
    }
  }
}
