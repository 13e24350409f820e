package dev.suffolk.sparse;

import dev.suffolk.memory.IntArray;

/** Chosen suffixes of a text in order, from {@link LcpQueries#sort}. It lives as its arena does. */
public final class SparseSuffixArray {
  private final IntArray sa;
  private final IntArray lcp;

  SparseSuffixArray(IntArray sa, IntArray lcp) {
    this.sa = sa;
    this.lcp = lcp;
  }

  /** Returns the positions, in the order of their suffixes. */
  public IntArray sa() {
    return sa;
  }

  /**
   * Returns the bytes that each row's suffix shares with the one before it, and 0 for the first.
   */
  public IntArray lcp() {
    return lcp;
  }
}
