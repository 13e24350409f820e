// Written by .ci/RenewApi.java.
package dev.suffolk.arrays;

import dev.suffolk.Resources;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;

public final class SuffixArrays {
  SuffixArrays() {}
  public static IntArray sort(Arena arena, IntArray text, Resources resources) { throw null; }
  public static void sort(IntArray text, IntArray sa, Resources resources) { throw null; }
  public static void verify(IntArray text, IntArray sa, Resources resources) { throw null; }
  public static IntArray lcp(Arena arena, IntArray text, IntArray sa, Resources resources) { throw null; }
  public static void lcp(IntArray text, IntArray sa, IntArray lcp, Resources resources) { throw null; }
  public static IntArray bwt(Arena arena, IntArray text, IntArray sa, Resources resources) { throw null; }
  public static void bwt(IntArray text, IntArray sa, IntArray bwt, Resources resources) { throw null; }
  public static IntArray isa(Arena arena, IntArray text, IntArray sa, Resources resources) { throw null; }
  public static void isa(IntArray text, IntArray sa, IntArray isa, Resources resources) { throw null; }
  public static IntArray lf(Arena arena, IntArray text, IntArray sa, Resources resources) { throw null; }
  public static void lf(IntArray text, IntArray sa, IntArray lf, Resources resources) { throw null; }
  public static IntArray psi(Arena arena, IntArray text, IntArray sa, Resources resources) { throw null; }
  public static void psi(IntArray text, IntArray sa, IntArray psi, Resources resources) { throw null; }
}
