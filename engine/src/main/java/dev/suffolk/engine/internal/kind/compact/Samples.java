package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.CompactOptions.Sampling;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.PackedArray;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stored entries of the suffix array and of its inverse.
 *
 * <p>In text order, a bitvector marks the rows whose positions the distance divides, a sample is
 * the quotient, and an inverse sample is a mark's rank. In suffix order both are stored as they
 * are. Where other rows are marked too, a sample is the position itself. A <em>probe</em> of a row
 * is twice the number of its sample, plus one, or else even.
 */
public final class Samples {
  public static final String PART = "sa-samples";
  public static final String INVERSE_PART = "isa-samples";

  /** How many times farther apart the inverse's samples are. */
  static final int INVERSE_FACTOR = 2;

  private final PartReader part;
  private final PartReader inversePart;
  private final int distance;
  private final int inverseDistance;

  /** What a stored sample is multiplied by. */
  private final int unit;

  private final @Nullable BitVector marks;
  private final PackedArray positions;
  private final PackedArray rows;

  private Samples(
      StoredIndex stored, long symbols, boolean marked, int distance, int inverseDistance) {
    this.part = stored.part(PART);
    this.inversePart = stored.part(INVERSE_PART);
    this.distance = distance;
    this.inverseDistance = inverseDistance;
    boolean evenlySpaced = distance != inverseDistance;
    this.unit = marked && evenlySpaced ? distance : 1;
    this.marks = marked ? Structures.readBitVector(part) : null;
    this.positions = Structures.readPackedArray(part);
    this.rows = Structures.readPackedArray(inversePart);
    if ((evenlySpaced && positions.length() != count(symbols, distance))
        || (marks != null && (marks.length() != symbols || marks.ones() != positions.length()))) {
      throw part.corrupt("it doesn't suit the collection");
    }
    if (rows.length() != count(symbols, inverseDistance())) {
      throw inversePart.corrupt("it doesn't suit the collection");
    }
  }

  /** Opens samples that are evenly spaced, as some options say. */
  static Samples even(StoredIndex stored, CompactOptions options, long symbols) {
    boolean marked = options.sampling() == Sampling.TEXT;
    return new Samples(
        stored, symbols, marked, options.sample(), INVERSE_FACTOR * options.sample());
  }

  /** Opens samples of any marked rows, among which are those of the inverse's samples. */
  public static Samples uneven(StoredIndex stored, int inverseDistance, long symbols) {
    return new Samples(stored, symbols, true, inverseDistance, inverseDistance);
  }

  /** Returns how many multiples of a distance lie below a length. */
  public static long count(long length, long distance) {
    return (length + distance - 1) / distance;
  }

  public int inverseDistance() {
    return inverseDistance;
  }

  /** Returns the first marked row at or after one, or {@link Long#MAX_VALUE} if there is none. */
  public long nextMarked(long row) {
    long before = probe(row) >>> 1;
    return marks == null || before == marks.ones() ? Long.MAX_VALUE : marks.select1(before);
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
    return positions.get(probe >>> 1) * unit;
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

  /** Finds the rows of some samples in text order, by their numbers. */
  void rowsOf(long[] numbers, long[] found, int count) {
    Objects.requireNonNull(marks).select1(numbers, found, count);
  }

  boolean inTextOrder() {
    return marks != null;
  }

  int distance() {
    return distance;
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
