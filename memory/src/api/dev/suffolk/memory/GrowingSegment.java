// Written by .ci/RenewApi.java.
package dev.suffolk.memory;

public final class GrowingSegment {
  GrowingSegment() {}
  public long size() { throw null; }
  public Segment segment() { throw null; }
  public void appendByte(byte value) { throw null; }
  public void appendLong(long value) { throw null; }
  public void append(byte[] source, int sourceOffset, int length) { throw null; }
  public long extend(long bytes) { throw null; }
}
