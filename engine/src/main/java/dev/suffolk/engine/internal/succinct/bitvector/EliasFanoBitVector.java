package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Layout;
import dev.suffolk.engine.internal.succinct.bits.Tag;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.succinct.BitVectorKind;
import java.util.function.LongUnaryOperator;

/**
 * A bitvector as the Elias-Fano sequence of its ones' positions: Okanohara and Sadakane's SD array.
 *
 * <p>Select1 is one access to the sequence. Select0 bisects the ones between two samples.
 */
public final class EliasFanoBitVector extends AbstractBitVector {
  /** The select0 table counts in units of 64 ones, and has an entry for about every second one. */
  private static final int UNIT_SHIFT = 6;

  private static final int ONES_PER_TABLE_BIT = 4;

  private final EliasFanoSequence positions;
  private final SelectSamples zeroSamples;

  private EliasFanoBitVector(EliasFanoSequence positions, SelectSamples zeroSamples) {
    super(positions.bound, positions.length);
    this.positions = positions;
    this.zeroSamples = zeroSamples;
  }

  static EliasFanoBitVector of(Arena arena, EliasFanoSequence positions) {
    long zeros = positions.bound - positions.length;
    LongUnaryOperator zerosBefore =
        unit -> {
          long one = unit << UNIT_SHIFT;
          return one < positions.length ? positions.get(one) - one : zeros;
        };
    long budget = positions.length / ONES_PER_TABLE_BIT;
    return new EliasFanoBitVector(
        positions, SelectSamples.build(arena, units(positions), zeros, budget, zerosBefore));
  }

  public static EliasFanoBitVector read(PartReader reader) {
    Tag.read(reader, Tag.ELIAS_FANO_SEQUENCE);
    EliasFanoSequence positions = EliasFanoSequence.read(reader);
    if (positions.length > positions.bound) {
      throw reader.corrupt("a bitvector has more ones than bits");
    }
    long zeros = positions.bound - positions.length;
    return new EliasFanoBitVector(positions, SelectSamples.read(reader, units(positions), zeros));
  }

  @Override
  public Layout layout() {
    Layout layout = new Layout(Tag.ELIAS_FANO_BITS).nested("", positions);
    zeroSamples.describe(layout, "select0 table");
    return layout;
  }

  @Override
  public BitVectorKind kind() {
    return BitVectorKind.eliasFano();
  }

  @Override
  public long probe(long position) {
    return positions.probe(position);
  }

  @Override
  public void probe(LaneArrays lanes, int count) {
    positions.probeAll(lanes, count);
  }

  @Override
  public long select(long bit, long rank) {
    if (bit == 1) {
      return positions.get(rank);
    }
    positions.requireOpen();
    long from = zeroSamples.first(rank) << UNIT_SHIFT;
    long to = Math.min(ones, (zeroSamples.last(rank) + 1) << UNIT_SHIFT);
    while (from < to) {
      long middle = (from + to) >>> 1;
      if (positions.get(middle) - middle <= rank) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return rank + from;
  }

  /** The ones go to the sequence as a batch. A zero's search stays within a few cache lines. */
  @Override
  public void select(LaneArrays lanes, int count) {
    long[] queries = lanes.queries;
    long[] asked = lanes.blocks;
    int batched = 0;
    for (int i = 0; i < count; i++) {
      asked[i] = queries[i];
      queries[batched] = asked[i] >>> 1;
      batched += (int) asked[i] & 1;
    }
    positions.getAll(lanes, batched);
    for (int i = count - 1; i >= 0; i--) {
      queries[i] = (asked[i] & 1) == 1 ? queries[--batched] : select(0, asked[i] >>> 1);
    }
  }

  private static long units(EliasFanoSequence positions) {
    return (positions.length >>> UNIT_SHIFT) + 1;
  }
}
