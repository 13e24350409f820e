package dev.suffolk.engine.internal.succinct.sequence;

import dev.suffolk.engine.internal.succinct.bits.LaneArrays;
import dev.suffolk.engine.internal.succinct.bits.Stored;
import dev.suffolk.succinct.SortedSequence;

/** The checks and the batching that both forms of sorted sequence share. */
public abstract class AbstractSortedSequence extends Stored implements SortedSequence {
  public static final long MAX_BOUND = (1L << 62) - 1;

  /** Keeps the number of each unit of 64 values within the 32 bits of a select sample. */
  public static final long MAX_LENGTH = 1L << 37;

  public final long length;
  public final long bound;

  public AbstractSortedSequence(long length, long bound) {
    this.length = length;
    this.bound = bound;
  }

  /** Replaces each of the lanes' queries with the value at that index. */
  public abstract void getAll(LaneArrays lanes, int count);

  /** Replaces each of the lanes' queries with the rank of that value. */
  public abstract void rankAll(LaneArrays lanes, int count);

  @Override
  public final long length() {
    return length;
  }

  @Override
  public final long bound() {
    return bound;
  }

  @Override
  public final void get(long[] indexes, long[] values, int count) {
    LaneArrays.check(indexes, length, values, count);
    answer(indexes, values, count, false);
  }

  @Override
  public final void rank(long[] values, long[] ranks, int count) {
    LaneArrays.check(values, bound + 1, ranks, count);
    answer(values, ranks, count, true);
  }

  private void answer(long[] queries, long[] answers, int count, boolean ranks) {
    LaneArrays lanes = LaneArrays.ofThread();
    for (int done = 0, size; done < count; done += size) {
      size = Math.min(LaneArrays.COUNT, count - done);
      System.arraycopy(queries, done, lanes.queries, 0, size);
      if (ranks) {
        rankAll(lanes, size);
      } else {
        getAll(lanes, size);
      }
      System.arraycopy(lanes.queries, 0, answers, done, size);
    }
  }
}
