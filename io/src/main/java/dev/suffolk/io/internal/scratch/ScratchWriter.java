package dev.suffolk.io.internal.scratch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes numbers to a scratch file front to back, through a buffer. It is for one thread. */
public final class ScratchWriter {
  private static final int BUFFER_BYTES = 64 << 10;

  private final ScratchFile file;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private long bufferStart;

  public ScratchWriter(ScratchFile file, long offset) {
    this.file = file;
    this.bufferStart = offset;
  }

  public void putLong(long value) {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putLong(value);
  }

  public void flush() {
    int count = buffer.position();
    file.write(bufferStart, buffer.flip());
    buffer.clear();
    bufferStart += count;
  }
}
