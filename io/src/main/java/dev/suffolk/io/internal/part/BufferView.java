package dev.suffolk.io.internal.part;

import dev.suffolk.memory.Segment;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.BufferUtil;
import org.agrona.UnsafeApi;

/** Lends a segment to a channel, which takes only buffers. Java 17 has no call for this. */
final class BufferView {
  private static final long CAPACITY_FIELD = capacityField();

  private BufferView() {}

  /** Returns a buffer over a segment's bytes. Using it after the arena closes kills the JVM. */
  static ByteBuffer of(Segment segment) {
    // A duplicate owns no memory, so the collector won't try to free the segment's.
    ByteBuffer view = ByteBuffer.allocateDirect(0).duplicate();
    UnsafeApi.putLong(view, BufferUtil.BYTE_BUFFER_ADDRESS_FIELD_OFFSET, segment.address());
    UnsafeApi.putInt(view, CAPACITY_FIELD, Math.toIntExact(segment.size()));
    return view.clear().order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long capacityField() {
    try {
      return UnsafeApi.objectFieldOffset(Buffer.class.getDeclaredField("capacity"));
    } catch (NoSuchFieldException changed) {
      throw new LinkageError("this JDK's buffers have no capacity field", changed);
    }
  }
}
