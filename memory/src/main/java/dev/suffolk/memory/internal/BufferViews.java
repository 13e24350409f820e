package dev.suffolk.memory.internal;

import dev.suffolk.memory.Segment;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.agrona.BufferUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.UnsafeApi;
import org.agrona.concurrent.UnsafeBuffer;

/** A segment as a buffer, of the JDK or of Agrona. */
public final class BufferViews {
  private BufferViews() {}

  /** Returns a view that becomes empty when the arena closes. */
  public static MutableDirectBuffer agrona(Segment segment) {
    if (segment.size() > Integer.MAX_VALUE) {
      throw new UnsupportedOperationException(
          "a buffer holds less than 2 GiB, and the segment has " + segment.size() + " bytes");
    }
    UnsafeBuffer view = new UnsafeBuffer(segment.address(), (int) segment.size());
    ForeignMapping.lend(Mappings.of(segment), () -> view.wrap(new byte[0]));
    return view;
  }

  /**
   * Returns a view of a segment below 2 GiB for a channel, which Java 17 has no call to make. It
   * must not be used once the arena has closed.
   */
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
