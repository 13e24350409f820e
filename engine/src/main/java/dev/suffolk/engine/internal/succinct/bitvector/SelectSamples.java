package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.memory.internal.Region;
import dev.suffolk.succinct.PackedArray;
import java.util.function.LongUnaryOperator;
import org.agrona.UnsafeApi;

/**
 * Where every 2^k-th one, or zero, lies among a vector's units: its lines or superblocks.
 *
 * <p>An entry is a unit's number in fixed point. The fraction lets a query interpolate between two
 * entries, and so nearly always try the right unit first. Its vector checks that the arena is open.
 */
final class SelectSamples {
  private static final int MOST_FRACTION_BITS = 8;

  /** A wrong guess is mostly one unit off, so a search walks this far before it bisects. */
  private static final int STEPS_BEFORE_BISECTING = 3;

  private static final int UNITS_BETWEEN_DROPS = 1 << 13;

  private final Region entries;
  private final int intervalShift;
  private final long intervalMask;
  private final int fractionBits;

  private SelectSamples(Segment entries, int intervalShift, long units) {
    this.entries = new Region(entries, 2 * Integer.BYTES);
    this.intervalShift = intervalShift;
    this.intervalMask = Bits.mask(intervalShift);
    this.fractionBits = Math.min(MOST_FRACTION_BITS, Integer.SIZE - PackedArray.widthFor(units));
  }

  /**
   * Samples {@code targets} bits into a table of at most {@code budgetBits}, or of two entries.
   *
   * @param before gives the target bits before each unit, and at least all of them after the last
   */
  static SelectSamples build(
      Arena arena, long units, long targets, long budgetBits, LongUnaryOperator before) {
    int shift = 0;
    while (entryCount(targets, shift) > Math.max(2, budgetBits / Integer.SIZE)) {
      shift++;
    }
    long count = entryCount(targets, shift);
    SelectSamples samples = new SelectSamples(arena.allocate(count * Integer.BYTES), shift, units);
    long unit = -1;
    long start = 0;
    long end = 0;
    for (long entry = 0; entry < count && targets > 0; entry++) {
      long rank = Math.min(entry << shift, targets - 1);
      while (end <= rank) {
        if ((unit + 1) % UNITS_BETWEEN_DROPS == 0) {
          Mappings.dropPages(arena);
        }
        start = end;
        end = before.applyAsLong(++unit + 1);
      }
      long scale = 1L << samples.fractionBits;
      long fraction = Math.min(scale - 1, (long) ((rank - start + 0.5) / (end - start) * scale));
      samples.entries.segment.putInt(entry * Integer.BYTES, (int) (unit * scale + fraction));
    }
    return samples;
  }

  static SelectSamples read(PartReader reader, long units, long targets) {
    int shift = (int) reader.readLong(0, 62);
    Segment entries = Layout.readBlock(reader, entryCount(targets, shift) * Integer.BYTES);
    return new SelectSamples(entries, shift, units);
  }

  void describe(Layout layout, String name) {
    layout.number(intervalShift).block(name, entries.segment);
  }

  /** Returns the unit that most likely holds the target bit of a rank. */
  long guess(long rank) {
    return interpolate(rank) >>> fractionBits;
  }

  /** Returns that unit with some bits of fraction: a position, if a unit has so many bits. */
  long guessFraction(long rank, int bits) {
    return interpolate(rank) << bits >>> fractionBits;
  }

  /** Returns the first unit that can hold it. */
  long first(long rank) {
    return (pair(rank) & 0xFFFF_FFFFL) >>> fractionBits;
  }

  /** Returns the last unit that can hold it. */
  long last(long rank) {
    return pair(rank) >>> 32 >>> fractionBits;
  }

  /** Returns the unit in {@code [first, last]} to try after {@code misses} wrong ones. */
  static long retry(long wrongUnit, long first, long last, int misses) {
    if (first > last) {
      throw Layout.damaged();
    }
    if (misses > STEPS_BEFORE_BISECTING) {
      return (first + last) >>> 1;
    }
    return wrongUnit < first ? first : last;
  }

  private long interpolate(long rank) {
    long pair = pair(rank);
    long first = pair & 0xFFFF_FFFFL;
    return first + ((((pair >>> 32) - first) * (rank & intervalMask)) >>> intervalShift);
  }

  private long pair(long rank) {
    return UnsafeApi.getLong(entries.at((rank >>> intervalShift) * Integer.BYTES));
  }

  private static long entryCount(long targets, int shift) {
    return (Math.max(0, targets - 1) >>> shift) + 2;
  }
}
