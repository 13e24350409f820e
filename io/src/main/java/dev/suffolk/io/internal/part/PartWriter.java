package dev.suffolk.io.internal.part;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Writes one stored file front to back: numbers, and blocks of bytes aligned to 64.
 *
 * <p>The header goes in last, so a file closed without {@link #finish} never opens. Plain writes,
 * not a mapping, make a full disk an exception.
 */
public final class PartWriter implements Closeable {
  static final int BLOCK_ALIGNMENT = 64;

  private final StreamedFile file;
  private final String kind;
  private final UUID identity;
  private final CRC32C checksum = new CRC32C();
  private ByteBuffer buffer = StreamedFile.firstBuffer().position(PartHeader.BYTES);
  private long blockBytesDue;
  private @Nullable Runnable afterEachBuffer;
  private @Nullable BlockSums sums;

  /** Creates a file, which must not exist. */
  public PartWriter(Path file, String kind, UUID identity) throws IOException {
    this.kind = kind;
    this.identity = identity;
    this.file = new StreamedFile(file);
  }

  /**
   * Makes do with a few buffers, and runs an action after every two megabytes or less, in which the
   * caller can give back what it has written.
   */
  public void holdLittle(Runnable action) {
    file.useFewBuffers();
    afterEachBuffer = action;
  }

  /** Also hands the payload to some block sums. It must come before the first field. */
  public void sumBlocks(BlockSums target) {
    sums = target;
  }

  /** Never waits for the disk, for a file that is about to be read once and deleted. */
  public void stayInCache() {
    file.stayInCache();
  }

  /** Leaves the bytes in the page cache as well as on the disk. */
  public void useCache() {
    file.useCache();
  }

  public void writeLong(long value) throws IOException {
    requireWholeBlock();
    padTo(Long.BYTES);
    if (buffer.remaining() < Long.BYTES) {
      flush();
    }
    buffer.putLong(value);
  }

  /** Writes a short text, as its length and its bytes. */
  public void writeString(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    writeLong(bytes.length);
    for (byte next : bytes) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      buffer.put(next);
    }
  }

  public void writeBlock(Segment bytes) throws IOException {
    beginBlock(bytes.size());
    append(bytes);
  }

  public void writeArray(IntArray array) throws IOException {
    beginArray(array.length(), array.width());
    append(array.segment());
  }

  /** Starts an array whose bytes will come through {@link #append}. */
  public void beginArray(long length, Width width) throws IOException {
    writeLong(width.bytes());
    beginBlock(length * width.bytes());
  }

  /** Starts a block whose bytes will come through {@link #append}. */
  public void beginBlock(long bytes) throws IOException {
    writeLong(bytes);
    padTo(BLOCK_ALIGNMENT);
    blockBytesDue = bytes;
  }

  /** Adds the next piece of the block or array that was begun. */
  public void append(Segment piece) throws IOException {
    if (piece.size() > blockBytesDue) {
      throw new IllegalStateException("more bytes than the block announced");
    }
    blockBytesDue -= piece.size();
    for (long offset = 0; offset < piece.size(); ) {
      if (!buffer.hasRemaining()) {
        flush();
      }
      int bytes = (int) Math.min(buffer.remaining(), piece.size() - offset);
      if (buffer.isDirect()) {
        piece.getBytes(offset, buffer.slice(buffer.position(), bytes));
      } else {
        piece.getBytes(offset, buffer.array(), buffer.arrayOffset() + buffer.position(), bytes);
      }
      buffer.position(buffer.position() + bytes);
      offset += bytes;
    }
  }

  /** Completes the file, syncs it to the disk and closes it. */
  public PartHeader finish() throws IOException {
    requireWholeBlock();
    padTo(Long.BYTES);
    addBufferToChecksum();
    long payloadBytes = file.size() + buffer.position() - PartHeader.BYTES;
    PartHeader header = new PartHeader(kind, identity, payloadBytes, (int) checksum.getValue());
    file.finish(buffer, header.encode());
    close();
    return header;
  }

  @Override
  public void close() throws IOException {
    // The buffer's memory is about to be freed: any later write must fail without touching it.
    buffer = ByteBuffer.allocate(0);
    file.close();
  }

  private void requireWholeBlock() {
    if (blockBytesDue != 0) {
      throw new IllegalStateException("the block lacks " + blockBytesDue + " bytes");
    }
  }

  private void padTo(int alignment) {
    // The buffer is flushed only when full, and its size is a multiple of every alignment.
    while (buffer.position() % alignment != 0) {
      buffer.put((byte) 0);
    }
  }

  private void flush() throws IOException {
    if (buffer.capacity() == 0) {
      throw new IllegalStateException("the file is closed");
    }
    addBufferToChecksum();
    buffer = file.exchange(buffer);
    if (afterEachBuffer != null) {
      afterEachBuffer.run();
    }
  }

  private void addBufferToChecksum() {
    int from = file.size() == 0 ? PartHeader.BYTES : 0;
    ByteBuffer payload = buffer.slice(from, buffer.position() - from);
    if (sums != null) {
      sums.add(payload);
    }
    checksum.update(payload);
  }
}
