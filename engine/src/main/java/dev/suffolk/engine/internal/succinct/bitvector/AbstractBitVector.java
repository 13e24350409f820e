package dev.suffolk.engine.internal.succinct.bitvector;

import dev.suffolk.engine.internal.succinct.bits.Bits;
import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.succinct.BitVector;
import java.util.Objects;

/**
 * The checks and the batching that all bitvectors share, around the four kernels of each.
 *
 * <p>Kernels take their arguments on trust, but read only where a checked offset reaches.
 */
public abstract class AbstractBitVector extends Stored implements BitVector {
  /** Keeps the number of any line or superblock within the 32 bits of a select sample. */
  public static final long MAX_LENGTH = 1L << 40;

  public final long length;
  public final long ones;

  AbstractBitVector(long length, long ones) {
    this.length = length;
    this.ones = ones;
  }

  /** Returns {@link #rank1AndBit}. The position may be the length, where the bit is zero. */
  public abstract long probe(long position);

  /** Replaces each of the lanes' queries with its {@link #probe}. */
  public abstract void probe(LaneArrays lanes, int count);

  public abstract long select(long bit, long rank);

  /** Replaces each of the lanes' queries, {@code 2 * rank + bit}, with its position. */
  public abstract void select(LaneArrays lanes, int count);

  /** Stores the ranks of both ends of a range. Backward search mostly narrows it to one bit. */
  public void rankBoth(long from, long to, long[] ranks) {
    long probe = probe(from);
    ranks[0] = probe >>> 1;
    ranks[1] = to - from <= 1 ? (probe >>> 1) + (probe & (to - from) & 1) : probe(to) >>> 1;
  }

  @Override
  public final long length() {
    return length;
  }

  @Override
  public final long ones() {
    return ones;
  }

  @Override
  public final boolean get(long position) {
    return (rank1AndBit(position) & 1) != 0;
  }

  @Override
  public long rank1(long position) {
    return probe(Objects.checkIndex(position, length + 1)) >>> 1;
  }

  @Override
  public final void rank1Range(long from, long to, long[] ranks) {
    Objects.checkFromToIndex(from, to, length);
    rankBoth(from, to, ranks);
  }

  @Override
  public final void rank1(long[] positions, long[] ranks, int count) {
    LaneArrays.check(positions, length + 1, ranks, count);
    probeAll(positions, ranks, count, 1, 1);
  }

  @Override
  public final void rank0(long[] positions, long[] ranks, int count) {
    LaneArrays.check(positions, length + 1, ranks, count);
    probeAll(positions, ranks, count, 1, 0);
  }

  @Override
  public final long rank1AndBit(long position) {
    return probe(Objects.checkIndex(position, length));
  }

  @Override
  public final void rank1AndBit(long[] positions, long[] answers, int count) {
    LaneArrays.check(positions, length, answers, count);
    probeAll(positions, answers, count, 0, 1);
  }

  @Override
  public long select1(long rank) {
    return select(1, Objects.checkIndex(rank, ones));
  }

  @Override
  public final void select1(long[] ranks, long[] positions, int count) {
    LaneArrays.check(ranks, ones, positions, count);
    selectAll(1, ranks, positions, count);
  }

  @Override
  public final long select0(long rank) {
    return select(0, Objects.checkIndex(rank, length - ones));
  }

  @Override
  public final void select0(long[] ranks, long[] positions, int count) {
    LaneArrays.check(ranks, length - ones, positions, count);
    selectAll(0, ranks, positions, count);
  }

  private void probeAll(long[] positions, long[] answers, int count, int droppedBits, long bit) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      System.arraycopy(positions, done, lanes.queries, 0, size);
      probe(lanes, size);
      for (int i = 0; i < size; i++) {
        answers[done + i] =
            Bits.countOf(bit, lanes.queries[i] >>> droppedBits, positions[done + i]);
      }
    }
  }

  private void selectAll(long bit, long[] ranks, long[] positions, int count) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      for (int i = 0; i < size; i++) {
        lanes.queries[i] = 2 * ranks[done + i] + bit;
      }
      select(lanes, size);
      System.arraycopy(lanes.queries, 0, positions, done, size);
    }
  }
}
