package dev.suffolk.io.internal.scratch;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.Permissions;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.BufferViews;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;

/**
 * A temporary file that many threads may use at once. On Unix it loses its name as it is opened, so
 * not even {@code kill -9} leaves it behind.
 */
public final class ScratchFile implements AutoCloseable {
  private static final int PAGE_BYTES = 4 << 10;
  private static final long STEP_BYTES = 64 << 20;

  private final Path folder;
  private final FileChannel channel;

  public ScratchFile(Path folder) {
    this.folder = folder;
    Path file = folder.resolve(".suffolk-scratch." + UUID.randomUUID());
    try {
      this.channel =
          FileChannel.open(
              file,
              Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
              Permissions.ownerOnly(folder, false));
    } catch (IOException failure) {
      throw failed("write", failure);
    }
  }

  /** Returns the next offset at which a page starts, where large writes are quickest. */
  public static long aligned(long offset) {
    return (offset + PAGE_BYTES - 1) & -PAGE_BYTES;
  }

  public void write(long offset, Segment bytes) {
    for (long done = 0; done < bytes.size(); done += STEP_BYTES) {
      write(offset + done, step(bytes, done));
    }
  }

  public void read(long offset, Segment bytes) {
    for (long done = 0; done < bytes.size(); done += STEP_BYTES) {
      read(offset + done, step(bytes, done));
    }
  }

  /** Writes what remains of a buffer. */
  public void write(long offset, ByteBuffer bytes) {
    try {
      for (long at = offset; bytes.hasRemaining(); ) {
        at += channel.write(bytes, at);
      }
    } catch (IOException failure) {
      throw failed("write", failure);
    }
  }

  /** Fills what remains of a buffer. */
  public void read(long offset, ByteBuffer bytes) {
    try {
      for (long at = offset; bytes.hasRemaining(); ) {
        int count = channel.read(bytes, at);
        if (count < 0) {
          throw new EOFException("it was cut short");
        }
        at += count;
      }
    } catch (IOException failure) {
      throw failed("read", failure);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw failed("write", failure);
    }
  }

  private static ByteBuffer step(Segment bytes, long from) {
    return BufferViews.of(bytes.slice(from, Math.min(bytes.size(), from + STEP_BYTES)));
  }

  private RuntimeException failed(String action, IOException failure) {
    return IoFailures.of(action + " a temporary file in", folder, failure);
  }
}
