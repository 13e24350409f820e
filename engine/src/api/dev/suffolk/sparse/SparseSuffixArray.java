// Written by .ci/RenewApi.java.
package dev.suffolk.sparse;

import dev.suffolk.memory.IntArray;

public final class SparseSuffixArray {
  SparseSuffixArray() {}
  public IntArray sa() { throw null; }
  public IntArray lcp() { throw null; }
}
