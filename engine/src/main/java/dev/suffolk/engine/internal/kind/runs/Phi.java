package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.internal.BlockChecks;
import dev.suffolk.succinct.PackedArray;
import java.util.Objects;

/**
 * Gives the position in the row above a position's own: the Phi function of Kärkkäinen, Manzini and
 * Puglisi, sampled as in Gagie, Navarro and Prezza's r-index.
 *
 * <p>The positions of the runs' first rows cut the text into <em>segments</em>, and within one Phi
 * only adds a constant. As in Cobas, Gagie and Navarro's sr-index, only the segments longer than
 * the sample distance are stored. In the others it has no answer, but then the row above is within
 * that many steps of a sample.
 */
final class Phi {
  static final String PART = "phi";
  static final long UNKNOWN = -1;

  private final PartReader part;
  private final long symbols;

  /** For each bucket of positions, and then for all: how many bounds lie before it. */
  private final PackedColumn table;

  /**
   * After one unused entry, the start and the end of each stored segment. An entry has the low bits
   * of that <em>bound</em>, and below them half of the bits of what the segment adds. So the cache
   * line that finds a segment also holds the answer.
   */
  private final PackedColumn bounds;

  private final int halfBits;
  private final int lowBits;

  Phi(PartReader part, long symbols) {
    this.part = part;
    this.symbols = symbols;
    this.bounds = PackedColumn.read(part);
    this.halfBits = halfBits(symbols);
    this.lowBits = bounds.width() - halfBits;
    if (lowBits < 0 || bounds.length() % 2 == 0) {
      throw part.corrupt("it doesn't suit the collection");
    }
    this.table = PackedColumn.read(part, (symbols >>> lowBits) + 2);
  }

  static int halfBits(long symbols) {
    return (PackedArray.widthFor(symbols - 1) + 1) / 2;
  }

  /** Returns the bits of a position within its bucket, which then has two to four segments. */
  static int lowBits(long symbols, long segments) {
    int wanted = PackedArray.widthFor(symbols / Math.max(1, segments)) + 1;
    return Math.min(wanted, PackedColumn.WIDEST - halfBits(symbols));
  }

  /** Stores the answers for the first {@code count} positions in another array. */
  void above(long[] positions, long[] answers, int count) {
    // These two passes only load what the last will read, so that the cache misses overlap.
    for (int i = 0; i < count; i++) {
      long bucket = Objects.checkIndex(positions[i], symbols) >>> lowBits;
      answers[i] = (table.peek(bucket) + table.peek(bucket + 1)) / 2;
    }
    for (int i = 0; i < count; i++) {
      answers[i] = bounds.peek(Math.min(answers[i], bounds.length() - 1));
    }
    boolean pending = BlockChecks.arePending(bounds.bits());
    for (int i = 0; i < count; i++) {
      answers[i] = above(positions[i], pending);
    }
  }

  int width() {
    return 2 * halfBits;
  }

  PartReader part() {
    return part;
  }

  private long above(long position, boolean pending) {
    long bucket = position >>> lowBits;
    if (pending) {
      table.check(bucket, bucket + 1);
      bounds.check(table.peek(bucket), Math.min(table.peek(bucket + 1) + 1, bounds.length() - 1));
    }
    long last = Objects.checkIndex(table.peek(bucket + 1), bounds.length());
    long first = Objects.checkIndex(table.peek(bucket), last + 1);
    long half = ~(-1L << halfBits);
    long bound = bounds.lastAtMost(first, last, (position << halfBits | half) & bounds.mask());
    if (bound % 2 == 0) {
      return UNKNOWN;
    }
    long shift = (bounds.peek(bound + 1) & half) << halfBits | (bounds.peek(bound) & half);
    long sum = position + shift - symbols;
    return sum + (symbols & sum >> 63);
  }
}
