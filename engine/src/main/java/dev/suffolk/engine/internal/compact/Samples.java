package dev.suffolk.engine.internal.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PackedArray;
import org.jspecify.annotations.Nullable;

/**
 * The stored entries of the suffix array and of its inverse.
 *
 * <p>In text order, a bitvector marks the rows whose positions the distance divides, a sample is
 * the quotient, and an inverse sample is a mark's rank. In suffix order both are stored as they
 * are. A <em>probe</em> of a row is twice the number of its sample, plus one, or else even.
 */
final class Samples {
  static final String PART = "sa-samples";
  static final String INVERSE_PART = "isa-samples";

  /** How many times farther apart the inverse's samples are. */
  static final int INVERSE_FACTOR = 2;

  private final PartReader part;
  private final PartReader inversePart;
  private final int distance;
  private final @Nullable BitVector marks;
  private final PackedArray positions;
  private final PackedArray rows;

  Samples(StoredIndex stored, CompactOptions options, long symbols) {
    this.part = stored.part(PART);
    this.inversePart = stored.part(INVERSE_PART);
    this.distance = options.sample();
    this.marks = options.sampling() == Sampling.TEXT ? Structures.readBitVector(part) : null;
    this.positions = Structures.readPackedArray(part);
    this.rows = Structures.readPackedArray(inversePart);
    if (positions.length() != count(symbols, distance)
        || (marks != null && (marks.length() != symbols || marks.ones() != positions.length()))) {
      throw part.corrupt("it doesn't suit the collection");
    }
    if (rows.length() != count(symbols, inverseDistance())) {
      throw inversePart.corrupt("it doesn't suit the collection");
    }
  }

  /** Returns how many multiples of a distance lie below a length. */
  static long count(long length, long distance) {
    return (length + distance - 1) / distance;
  }

  int inverseDistance() {
    return INVERSE_FACTOR * distance;
  }

  long probe(long row) {
    return marks != null ? marks.rank1AndBit(row) : probeInSuffixOrder(row);
  }

  void probe(long[] rows, long[] probes, int count) {
    if (marks != null) {
      marks.rank1AndBit(rows, probes, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      probes[i] = probeInSuffixOrder(rows[i]);
    }
  }

  static boolean isHit(long probe) {
    return (probe & 1) != 0;
  }

  /** Returns the position of a row whose probe is a hit. */
  long position(long probe) {
    long stored = positions.get(probe >>> 1);
    return marks != null ? stored * distance : stored;
  }

  /** Replaces each of the first {@code count} numbers of inverse samples with its row. */
  void toRows(long[] numbers, int count) {
    for (int i = 0; i < count; i++) {
      numbers[i] = rows.get(numbers[i]);
    }
    if (marks != null) {
      marks.select1(numbers, numbers, count);
    }
  }

  /** Tells whether the suffix array's entry for a row is among those that must be stored. */
  boolean covers(long row, long position) {
    return (marks != null ? position : row) % distance == 0;
  }

  int width() {
    return positions.width();
  }

  int inverseWidth() {
    return rows.width();
  }

  PartReader part() {
    return part;
  }

  PartReader inversePart() {
    return inversePart;
  }

  private long probeInSuffixOrder(long row) {
    long number = row / distance;
    return 2 * number + (number * distance == row ? 1 : 0);
  }
}
