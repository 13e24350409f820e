package dev.suffolk.server.internal.run;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An answer that waits for its client: on the heap if it is short, and otherwise in a temporary
 * file. So a client that reads slowly holds one small buffer, and neither a thread nor an index.
 *
 * <p>It is written whole, and then read once.
 */
public final class Spool extends OutputStream {
  private static final Path TMP =
      Path.of(
          Stream.ofNullable(System.getenv("TMPDIR"))
              .filter(folder -> new File(folder).isDirectory())
              .findAny()
              .orElse(System.getProperty("java.io.tmpdir")));

  /** The longest answer. */
  public static final long MOST_BYTES = 256L << 20;

  private static final int MOST_ON_HEAP = 16 << 10;

  private final ByteBudget disk;
  private byte[] buffer = new byte[256];
  private int buffered;
  private @Nullable FileChannel file;
  private long spilled;
  private long read;

  public Spool(ByteBudget disk) {
    this.disk = disk;
  }

  @Override
  public void write(int value) {
    makeRoom();
    buffer[buffered++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes) {
    write(bytes, 0, bytes.length);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int count = Math.min(length - done, buffer.length - buffered);
      System.arraycopy(bytes, offset + done, buffer, buffered, count);
      buffered += count;
      done += count;
    }
  }

  /** Ends the writing. */
  void finish() {
    if (file != null) {
      spill();
    }
  }

  public long size() {
    return spilled + buffered;
  }

  public boolean isOnDisk() {
    return file != null;
  }

  public boolean isAllRead() {
    return read == size();
  }

  /** Returns the next bytes, which stay valid until the next call. */
  public ByteBuffer nextPiece() throws IOException {
    if (file == null) {
      read = buffered;
      return ByteBuffer.wrap(buffer, 0, buffered);
    }
    ByteBuffer piece = ByteBuffer.wrap(buffer);
    if (file.read(piece, read) < 0) {
      throw new IOException("the answer's temporary file was cut short");
    }
    read += piece.position();
    return piece.flip();
  }

  @Override
  public void close() {
    disk.giveBack(spilled);
    spilled = 0;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException ignored) {
      // Nothing in the file is needed any more.
    }
  }

  private void makeRoom() {
    if (buffered < buffer.length) {
      return;
    }
    if (buffer.length < MOST_ON_HEAP) {
      buffer = Arrays.copyOf(buffer, 4 * buffer.length);
    } else {
      spill();
    }
  }

  private void spill() {
    if (size() > MOST_BYTES) {
      throw Refusal.tooLarge(
          "the answer is longer than " + (MOST_BYTES >> 20) + " MiB; ask for it in parts");
    }
    ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, buffered);
    disk.take(buffered);
    spilled += buffered;
    buffered = 0;
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile(TMP, "suffolk", ""), READ, WRITE, DELETE_ON_CLOSE);
      }
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw Refusal.unavailable(
          "the server can't write this long answer to its temporary folder; ask for it in parts");
    }
  }
}
