package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.io.internal.store.TapeReader;
import java.util.List;

/**
 * Which partition each row of a block comes from. The last partition picks its rows by its gaps,
 * the one before it picks among those that are left, and the first takes the rest.
 */
final class MergeOrder {
  static final int BLOCK = 1 << 16;

  /**
   * The block's rows, from 0: those of the last partition in order, then those of the one before.
   */
  final int[] rows;

  /** How many of them each partition has. */
  final int[] counts;

  private final int[] free;

  MergeOrder(int partitions, int size) {
    this.rows = new int[size];
    this.counts = new int[partitions];
    this.free = new int[size];
  }

  /**
   * Shares out the rows {@code [from, to)} of the block.
   *
   * @param gaps the tapes of all partitions but the first
   * @param due for each of those, how many rows of earlier partitions come before its next
   */
  void assign(int from, int to, List<TapeReader> gaps, long[] due) {
    int left = to - from;
    for (int i = 0; i < left; i++) {
      free[i] = from + i;
    }
    int seated = 0;
    for (int partition = gaps.size(); partition > 0; partition--) {
      TapeReader tape = gaps.get(partition - 1);
      int before = seated;
      long next = due[partition - 1];
      for (; next < left; next += 1 + tape.readNumber()) {
        rows[seated++] = free[(int) next];
        free[(int) next] = -1;
      }
      due[partition - 1] = next - left;
      counts[partition] = seated - before;
      left = seated == before ? left : closeUp(left);
    }
    System.arraycopy(free, 0, rows, seated, left);
    counts[0] = left;
  }

  private int closeUp(int size) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int row = free[i];
      free[kept] = row;
      kept += ~row >>> 31;
    }
    return kept;
  }
}
