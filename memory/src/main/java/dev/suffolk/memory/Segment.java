package dev.suffolk.memory;

import dev.suffolk.memory.internal.BlockChecks;
import dev.suffolk.memory.internal.BufferViews;
import dev.suffolk.memory.internal.Mapping;
import dev.suffolk.memory.internal.StoreViews;
import java.nio.ByteBuffer;
import java.util.Objects;
import net.openhft.chronicle.bytes.BytesStore;
import org.agrona.BufferUtil;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.UnsafeApi;

/**
 * A range of native bytes, of any size, that an {@link Arena} owns. Values are little-endian and
 * need no alignment.
 *
 * <p>Access out of bounds throws {@link IndexOutOfBoundsException}, access after the arena closed
 * throws {@link IllegalStateException}, and a store to a read-only file throws {@link
 * UnsupportedOperationException}.
 */
public final class Segment {
  final Mapping mapping;
  private final long address;
  private final long size;

  Segment(Mapping mapping, long address, long size) {
    this.mapping = mapping;
    this.address = address;
    this.size = size;
  }

  /** Returns the size in bytes. */
  public long size() {
    return size;
  }

  /** Returns the address of the first byte, which is valid until the arena closes. */
  public long address() {
    return range(0, size);
  }

  /** Tells whether stores are allowed. */
  public boolean isWritable() {
    return mapping.writable;
  }

  /** Returns a view of the bytes in {@code [from, to)}. */
  public Segment slice(long from, long to) {
    return new Segment(
        mapping, start() + Objects.checkFromIndexSize(from, to - from, size), to - from);
  }

  /** Returns the byte at a byte offset. */
  public byte getByte(long offset) {
    return UnsafeApi.getByte(readable(offset, Byte.BYTES));
  }

  /** Stores a byte at a byte offset. */
  public void putByte(long offset, byte value) {
    UnsafeApi.putByte(writable(offset, Byte.BYTES), value);
  }

  /** Returns the short at a byte offset. */
  public short getShort(long offset) {
    return UnsafeApi.getShort(readable(offset, Short.BYTES));
  }

  /** Stores a short at a byte offset. */
  public void putShort(long offset, short value) {
    UnsafeApi.putShort(writable(offset, Short.BYTES), value);
  }

  /** Returns the int at a byte offset. */
  public int getInt(long offset) {
    return UnsafeApi.getInt(readable(offset, Integer.BYTES));
  }

  /** Stores an int at a byte offset. */
  public void putInt(long offset, int value) {
    UnsafeApi.putInt(writable(offset, Integer.BYTES), value);
  }

  /** Returns the long at a byte offset. */
  public long getLong(long offset) {
    return UnsafeApi.getLong(readable(offset, Long.BYTES));
  }

  /** Stores a long at a byte offset. */
  public void putLong(long offset, long value) {
    UnsafeApi.putLong(writable(offset, Long.BYTES), value);
  }

  /** Copies {@code length} bytes from an offset into an array. */
  public void getBytes(long offset, byte[] target, int targetOffset, int length) {
    UnsafeApi.copyMemory(
        null, range(offset, length), target, inArray(target, targetOffset, length), length);
  }

  /** Fills what remains of a direct buffer with the bytes from an offset. */
  public void getBytes(long offset, ByteBuffer target) {
    if (!target.isDirect() || target.isReadOnly()) {
      throw new IllegalArgumentException("the buffer must be direct and writable");
    }
    int length = target.remaining();
    UnsafeApi.copyMemory(
        range(offset, length), BufferUtil.address(target) + target.position(), length);
    target.position(target.limit());
  }

  /** Copies {@code length} bytes of an array to an offset. */
  public void putBytes(long offset, byte[] source, int sourceOffset, int length) {
    requireWritable();
    UnsafeApi.copyMemory(
        source, inArray(source, sourceOffset, length), null, range(offset, length), length);
  }

  /** Copies all of a segment to an offset. The two may overlap. */
  public void putBytes(long offset, Segment source) {
    requireWritable();
    UnsafeApi.copyMemory(source.address(), range(offset, source.size), source.size);
  }

  /** Sets every byte to zero. */
  public void clear() {
    requireWritable();
    UnsafeApi.setMemory(address(), size, (byte) 0);
  }

  /**
   * Lets the system take back this range's resident pages. A file's bytes stay readable, with any
   * changes; the contents of memory from {@link Arena#allocate} become undefined.
   */
  public void release() {
    mapping.release(start() - mapping.address, size);
  }

  /**
   * Returns the same bytes as a store of Chronicle Bytes, with no copy. It needs no releasing, and
   * must not be used once the arena has closed. That of a read-only file refuses writes.
   *
   * @throws UnsupportedOperationException for read-only memory that came from {@code Arena.wrap}
   */
  public BytesStore<?, Void> asBytesStore() {
    return StoreViews.of(this);
  }

  /**
   * Returns the same bytes as an Agrona buffer to read, with no copy. It is empty once the arena
   * has closed.
   *
   * @throws UnsupportedOperationException from 2 GiB on, which a buffer can't hold: take slices
   */
  public DirectBuffer asDirectBuffer() {
    return BufferViews.agrona(this);
  }

  /** As {@link #asDirectBuffer}, to read and write. The segment must be writable. */
  public MutableDirectBuffer asMutableDirectBuffer() {
    requireWritable();
    return BufferViews.agrona(this);
  }

  long start() {
    if (mapping.freed) {
      throw new IllegalStateException("the memory has been closed");
    }
    return address;
  }

  /**
   * A stored file's bytes are checked against their checksums before any way of reading gets them.
   */
  private long checked(long at, long bytes) {
    BlockChecks checks = mapping.unchecked;
    if (checks != null) {
      checks.require(at, bytes);
    }
    return at;
  }

  private long readable(long offset, int bytes) {
    return checked(start() + Objects.checkIndex(offset, size - bytes + 1), bytes);
  }

  private long writable(long offset, int bytes) {
    requireWritable();
    return readable(offset, bytes);
  }

  private long range(long offset, long bytes) {
    return checked(start() + Objects.checkFromIndexSize(offset, bytes, size), bytes);
  }

  private void requireWritable() {
    if (!mapping.writable) {
      throw new UnsupportedOperationException("the segment is read-only");
    }
  }

  private static long inArray(byte[] array, int offset, int length) {
    return BufferUtil.ARRAY_BASE_OFFSET + Objects.checkFromIndexSize(offset, length, array.length);
  }
}
