package dev.suffolk.memory.internal;

import dev.suffolk.memory.Segment;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;

/** A channel takes only buffers, and Java 17 has no call that makes one over given memory. */
public final class BufferViews {
  private BufferViews() {}

  /** Returns a view of a segment below 2 GiB. It must not be used once the arena has closed. */
  public static ByteBuffer of(Segment segment) {
    // A duplicate owns no memory, so the collector won't try to free the segment's.
    ByteBuffer view = ByteBuffer.allocateDirect(0).duplicate();
    try {
      long capacityField = UnsafeApi.objectFieldOffset(Buffer.class.getDeclaredField("capacity"));
      UnsafeApi.putInt(view, capacityField, Math.toIntExact(segment.size()));
    } catch (NoSuchFieldException changed) {
      throw new LinkageError("this JDK's buffers have no capacity field", changed);
    }
    UnsafeApi.putLong(view, BufferUtil.BYTE_BUFFER_ADDRESS_FIELD_OFFSET, segment.address());
    return view.clear().order(ByteOrder.LITTLE_ENDIAN);
  }
}
