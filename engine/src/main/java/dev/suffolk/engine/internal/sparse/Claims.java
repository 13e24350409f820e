package dev.suffolk.engine.internal.sparse;

import dev.suffolk.memory.IntArray;

/**
 * That the {@code lengths[i]} bytes from {@code lefts[i]} and {@code rights[i]} match, for all i.
 */
record Claims(IntArray lefts, IntArray rights, IntArray lengths) {
  long count() {
    return lengths.length();
  }

  long left(long claim) {
    return lefts.get(claim);
  }

  long right(long claim) {
    return rights.get(claim);
  }

  long length(long claim) {
    return lengths.get(claim);
  }
}
