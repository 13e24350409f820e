package dev.suffolk.engine.internal.shard;

import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.agrona.UnsafeApi;

/**
 * Counts how many suffixes of the text before a shard fall into each gap between the shard's own. A
 * suffix's <em>rank</em> is the number of the shard's suffixes below it, and backward search over
 * the shard's BWT gives it from that of the suffix one symbol shorter.
 *
 * <p>A gap's counter has 16 bits and lies beside the line that the next step reads, so that both
 * are on one page. Any number of threads may count at once.
 */
final class Gaps {
  private static final int COUNTERS_PER_LINE = 1 << DigitRanks.LINE_BITS;
  private static final int REPORT_EVERY = 1 << 20;

  private final long length;
  private final DigitRanks[] passes;

  /** A gap for each time that its counter has wrapped round: 8 bytes for 65,536 steps at most. */
  private final LongStream.Builder wrapped = LongStream.builder();

  /** Takes the BWT without the terminator's row, and gives its memory back to the system. */
  Gaps(Arena arena, IntArray bwt, int codes, Workers workers) {
    this.length = bwt.length();
    this.passes = new DigitRanks[passes(codes)];
    try (Arena scratch = new Arena()) {
      RawArray source = RawArray.reading(bwt);
      for (int pass = 0; pass < passes.length; pass++) {
        int spare = pass == 0 ? COUNTERS_PER_LINE * Character.BYTES : 0;
        passes[pass] = new DigitRanks(arena, source, pass * DigitRanks.DIGIT_BITS, spare, workers);
        RawArray sorted = source;
        if (pass + 1 < passes.length) {
          sorted = RawArray.allocate(scratch, length, bwt.width());
          passes[pass].distribute(source, sorted, workers);
        }
        source.checked().segment().release();
        source = sorted;
      }
    }
  }

  /** Returns the most bytes a symbol that it holds while it is made, the BWT included. */
  static int bytesPerSymbol(int codes) {
    int code = Width.holding(codes - 1).bytes();
    return Character.BYTES + Math.max(passes(codes) + code, passes(codes) - 1 + 2 * code);
  }

  /**
   * Puts a code before each of some suffixes, and counts the longer ones. The result only keeps
   * loads alive.
   */
  long extend(long[] ranks, int[] codes, int count) {
    long loaded = 0;
    passes[0].step(ranks, codes, count);
    for (int pass = 1; pass < passes.length; pass++) {
      loaded += passes[pass].touch(ranks, count);
      passes[pass].step(ranks, codes, count);
    }
    // An earlier document's separator is below all of the shard's suffixes.
    for (int i = 0; i < count; i++) {
      ranks[i] &= (Symbols.SEPARATOR - codes[i]) >> 31;
    }
    loaded += touch(ranks, count);
    count(ranks, count);
    return loaded;
  }

  /** Writes the count before each row, and that after the last. */
  void writeTo(TapeWriter tape, Span span) {
    PrimitiveIterator.OfLong wraps =
        LongStream.concat(wrapped.build().sorted(), LongStream.of(-1)).iterator();
    long nextWrap = wraps.nextLong();
    for (long gap = 0; gap <= length; gap++) {
      long count = UnsafeApi.getChar(counterOf(gap));
      for (; nextWrap == gap; nextWrap = wraps.nextLong()) {
        count += 1 << Character.SIZE;
      }
      tape.appendNumber(count);
      if (gap % REPORT_EVERY == 0) {
        span.report((double) gap / length);
      }
    }
  }

  private static int passes(int codes) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(codes - 1);
    return (bits + DigitRanks.DIGIT_BITS - 1) / DigitRanks.DIGIT_BITS;
  }

  private long touch(long[] ranks, int count) {
    DigitRanks first = passes[0];
    long sum = 0;
    for (int i = 0; i < count; i++) {
      long line = first.lineOf(ranks[i]);
      sum += UnsafeApi.getLong(line) + UnsafeApi.getChar(line + counterOffset(ranks[i]));
    }
    return sum;
  }

  private void count(long[] ranks, int count) {
    for (int i = 0; i < count; i++) {
      // Masked, because JDK 17's compiled form of this call doesn't extend the sign.
      if ((UnsafeApi.getAndAddShort(null, counterOf(ranks[i]), (short) 1) & 0xFFFF) == 0xFFFF) {
        synchronized (wrapped) {
          wrapped.add(ranks[i]);
        }
      }
    }
  }

  private long counterOf(long gap) {
    return passes[0].lineOf(gap) + counterOffset(gap);
  }

  private static long counterOffset(long gap) {
    return DigitRanks.LINE_BYTES + Character.BYTES * (gap & (COUNTERS_PER_LINE - 1));
  }
}
