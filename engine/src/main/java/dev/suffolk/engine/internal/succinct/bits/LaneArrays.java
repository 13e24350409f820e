package dev.suffolk.engine.internal.succinct.bits;

import java.util.Objects;

/**
 * One thread's room for a batch of queries that advance together.
 *
 * <p>Java has no prefetch, so a kernel first loads what every lane will need, in a loop with no
 * branch on the loaded values, and only then acts. Each layer has its own arrays, since it calls
 * the one below while they are in use.
 */
public final class LaneArrays {
  /** Enough for the misses to overlap, and few enough for their lines to stay in cache. */
  public static final int COUNT = 128;

  private static final ThreadLocal<LaneArrays> OF_THREAD = ThreadLocal.withInitial(LaneArrays::new);

  /** What a bitvector or a sequence is asked, and then what it answers. */
  public final long[] queries = new long[COUNT];

  // For the plain, hybrid and RRR kernels.
  public final long[] units = new long[COUNT];
  public final long[] blocks = new long[COUNT];
  public final long[] places = new long[COUNT];
  public final int[] headers = new int[COUNT];

  // For sorted sequences.
  public final long[] highs = new long[COUNT];

  // For wavelet trees.
  public final long[] nodes = new long[COUNT];
  public final long[] paths = new long[COUNT];
  public final long[] cursors = new long[COUNT];
  public final long[] ends = new long[COUNT];
  public final long[] starts = new long[COUNT];
  public final long[] symbols = new long[COUNT];
  public final int[] active = new int[COUNT];

  /**
   * Takes up to two early loads a lane, so that the compiler can't drop them. A sum would do that
   * too, but its waiting additions leave room for only half as many misses.
   */
  public final long[] loaded = new long[2 * COUNT];

  private LaneArrays() {}

  public static LaneArrays ofThread() {
    return OF_THREAD.get();
  }

  /** Checks a batch before any of it is overwritten: each query must be in {@code [0, bound)}. */
  public static void check(long[] queries, long bound, long[] answers, int count) {
    Objects.checkFromIndexSize(0, count, Math.min(queries.length, answers.length));
    for (int i = 0; i < count; i++) {
      Objects.checkIndex(queries[i], bound);
    }
  }
}
