package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;

/**
 * The LCP array in text order, by the Phi method of Kärkkäinen, Manzini and Puglisi.
 *
 * <p>Each position first holds that of the suffix in the row above, then the length that the two
 * share. A length is at least the one before it less one, which makes the time linear.
 *
 * @param lengths {@code lengths[SA[i]] == LCP[i]}, or only evenly spaced entries of that array
 * @param longest the greatest of them
 */
public record Plcp(IntArray lengths, long longest) {
  /** Each stretch starts its first comparison from nothing, so they must be few. */
  private static final long STRETCHES_PER_THREAD = 8;

  private static final int BLOCK = 256;

  /** Trusts the text, which is in Suffolk's codes, and its suffix array. */
  public static Plcp compute(Arena arena, IntArray text, IntArray sa, Workers workers) {
    return sample(arena, text, RowPasses.held(sa), 0, Span.whole(workers));
  }

  /** Fills an array of the suffix array's width with the lengths from a position on. */
  public static void fill(IntArray text, RowPasses rows, long first, IntArray lengths, Span span) {
    measure(text, rows, 0, first, RawArray.writing(lengths), span);
  }

  /** Computes the lengths at the multiples of {@code 2^shift} alone. */
  public static Plcp sample(Arena arena, IntArray text, RowPasses rows, int shift, Span span) {
    IntArray sa = rows.sa();
    RawArray lengths = RawArray.allocate(arena, ((sa.length() - 1) >>> shift) + 1, sa.width());
    return new Plcp(lengths.checked(), measure(text, rows, shift, 0, lengths, span));
  }

  /** Fills the samples from the {@code first} on, and returns the greatest. */
  private static long measure(
      IntArray text, RowPasses rows, int shift, long first, RawArray lengths, Span span) {
    Workers workers = span.workers();
    RawArray sa = RawArray.reading(rows.sa());
    rows.forRanges(
        sa.length(),
        1 << 13,
        span.part(0, 0.5),
        (from, to, worker) ->
            storePredecessors(sa, from, (int) (to - from), shift, first, lengths));
    long[] longest = new long[workers.count()];
    span.part(0.5, 1)
        .forRanges(
            lengths.length(),
            lengths.length() / (STRETCHES_PER_THREAD * workers.count()) + 1,
            (from, to, worker) -> {
              long found =
                  new Stretch(RawArray.reading(text), lengths, shift, first).measure(from, to);
              longest[worker] = Math.max(longest[worker], found);
            });
    return Arrays.stream(longest).max().orElseThrow();
  }

  /** The terminator has no predecessor and takes itself, with which it shares nothing. */
  private static void storePredecessors(
      RawArray sa, long from, int rows, int shift, long first, RawArray phi) {
    long between = ~(-1L << shift);
    long samples = phi.length();
    long above = sa.get(Math.max(0, from - 1));
    for (int i = 0; i < rows; i++) {
      long position = sa.get(from + i);
      long sample = (position >>> shift) - first;
      // One test, since most rows fail one of the three conditions in no pattern.
      if ((-(position & between) | sample | (samples - 1 - sample)) >= 0) {
        phi.set(sample, above);
      }
      above = position;
    }
  }

  private static final class Stretch {
    private final RawArray text;
    private final RawArray lengths;
    private final int shift;
    private final long firstSample;
    private final SharedPrefixes prefixes;
    private final long[] ahead = new long[BLOCK];
    private long shared;
    private long longest;

    Stretch(RawArray text, RawArray lengths, int shift, long firstSample) {
      this.firstSample = firstSample;
      this.text = text;
      this.lengths = lengths;
      this.shift = shift;
      this.prefixes = new SharedPrefixes(text);
    }

    long measure(long from, long to) {
      for (long first = from; first < to; first += BLOCK) {
        int count = (int) Math.min(BLOCK, to - first);
        touch(first, count);
        measureBlock(first, count);
      }
      return longest;
    }

    /** Brings into cache the text near where each comparison will start. */
    private void touch(long first, int count) {
      lengths.read(first, count, ahead);
      for (int i = 0; i < count; i++) {
        long known = Math.max(0, shared - ((long) i << shift));
        ahead[i] = Math.min(ahead[i] + known, text.length() - 1);
      }
      text.prefetch(ahead, count);
    }

    private void measureBlock(long first, int count) {
      long known = shared;
      long most = longest;
      for (int i = 0; i < count; i++) {
        known +=
            prefixes.length(
                ((firstSample + first + i) << shift) + known, lengths.get(first + i) + known);
        lengths.set(first + i, known);
        most = Math.max(most, known);
        known -= 1L << shift;
        known &= ~(known >> 63);
      }
      shared = known;
      longest = most;
    }
  }
}
