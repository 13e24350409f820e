// Written by .ci/RenewApi.java.
package dev.suffolk.memory;

import java.nio.ByteBuffer;
import net.openhft.chronicle.bytes.BytesStore;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

public final class Segment {
  Segment() {}
  public long size() { throw null; }
  public long address() { throw null; }
  public boolean isWritable() { throw null; }
  public Segment slice(long from, long to) { throw null; }
  public byte getByte(long offset) { throw null; }
  public void putByte(long offset, byte value) { throw null; }
  public short getShort(long offset) { throw null; }
  public void putShort(long offset, short value) { throw null; }
  public int getInt(long offset) { throw null; }
  public void putInt(long offset, int value) { throw null; }
  public long getLong(long offset) { throw null; }
  public void putLong(long offset, long value) { throw null; }
  public void getBytes(long offset, byte[] target, int targetOffset, int length) { throw null; }
  public void getBytes(long offset, ByteBuffer target) { throw null; }
  public void putBytes(long offset, byte[] source, int sourceOffset, int length) { throw null; }
  public void putBytes(long offset, Segment source) { throw null; }
  public void clear() { throw null; }
  public void release() { throw null; }
  public BytesStore<?, Void> asBytesStore() { throw null; }
  public DirectBuffer asDirectBuffer() { throw null; }
  public MutableDirectBuffer asMutableDirectBuffer() { throw null; }
}
