package dev.suffolk.engine.internal.shard;

import dev.suffolk.io.internal.store.TapeReader;
import java.util.List;

/**
 * Which shard each row of a block comes from. The last shard picks its rows by its gaps, the one
 * before it picks among those that are left, and the first takes the rest.
 */
final class Seating {
  static final int BLOCK = 1 << 16;

  /** The block's rows, from 0: those of the last shard in order, then those of the one before. */
  final int[] rows;

  /** How many of them each shard has. */
  final int[] counts;

  private final int[] free;

  Seating(int shards, int size) {
    this.rows = new int[size];
    this.counts = new int[shards];
    this.free = new int[size];
  }

  /**
   * Shares out the rows {@code [from, to)} of the block.
   *
   * @param gaps the tapes of all shards but the first
   * @param due for each of those, how many rows of earlier shards come before its next
   */
  void assign(int from, int to, List<TapeReader> gaps, long[] due) {
    int left = to - from;
    for (int i = 0; i < left; i++) {
      free[i] = from + i;
    }
    int seated = 0;
    for (int shard = gaps.size(); shard > 0; shard--) {
      TapeReader tape = gaps.get(shard - 1);
      int before = seated;
      long next = due[shard - 1];
      for (; next < left; next += 1 + tape.readNumber()) {
        rows[seated++] = free[(int) next];
        free[(int) next] = -1;
      }
      due[shard - 1] = next - left;
      counts[shard] = seated - before;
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
