// Written by .ci/RenewApi.java.
package dev.suffolk.memory;

import java.util.function.Consumer;

public final class IntArray {
  IntArray() {}
  public static IntArray allocate(Arena arena, long length, Width width) { throw null; }
  public static IntArray of(Arena arena, long... values) { throw null; }
  public static IntArray over(Segment segment, Width width) { throw null; }
  public long length() { throw null; }
  public Width width() { throw null; }
  public Segment segment() { throw null; }
  public IntArray slice(long from, long to) { throw null; }
  public long get(long index) { throw null; }
  public void set(long index, long value) { throw null; }
  public void writeAtRandom(Consumer<IntArray> work) { throw null; }
  public long[] toArray() { throw null; }
}
