package dev.suffolk.engine.internal.sparse.verify;

import dev.suffolk.memory.IntArray;

/**
 * That the {@code lengths[i]} bytes from {@code lefts[i]} and {@code rights[i]} match, for all i.
 */
public record Claims(IntArray lefts, IntArray rights, IntArray lengths) {
  long count() {
    return lengths.length();
  }

  long left(long claim) {
    return lefts.get(claim);
  }

  long right(long claim) {
    return rights.get(claim);
  }

  public long length(long claim) {
    return lengths.get(claim);
  }
}
