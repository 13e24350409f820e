// Written by .ci/RenewApi.java.
package dev.suffolk.sparse;

import dev.suffolk.Resources;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;

public final class LcpQueries {
  LcpQueries() {}
  public static LcpQueries over(Segment text) { throw null; }
  public LcpQueries withAlpha(int alpha) { throw null; }
  public LcpQueries withSeed(long seed) { throw null; }
  public LcpQueries withVerification(boolean verified) { throw null; }
  public LcpQueries withResources(Resources resources) { throw null; }
  public IntArray answer(Arena arena, IntArray lefts, IntArray rights) { throw null; }
  public boolean verify(IntArray lefts, IntArray rights, IntArray answers) { throw null; }
  public SparseSuffixArray sort(Arena arena, IntArray positions) { throw null; }
}
