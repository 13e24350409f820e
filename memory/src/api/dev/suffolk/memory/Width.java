// Written by .ci/RenewApi.java.
package dev.suffolk.memory;

public enum Width {
  BITS_8,
  BITS_16,
  BITS_32,
  BITS_64;
  public static Width holding(long value) { throw null; }
  public static Width forPositions(long textLength) { throw null; }
  public static Width ofBytes(long bytes) { throw null; }
  public int bytes() { throw null; }
  public int bits() { throw null; }
  public boolean holds(long value) { throw null; }
}
