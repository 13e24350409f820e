package dev.suffolk.io.internal.part;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.Mappings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/**
 * A new file that is appended to and then mapped, so that it takes no anonymous memory. Full
 * buffers go to the page cache on another thread. It is for one thread.
 */
public final class Spool implements Column, AutoCloseable {
  private static final int FIRST_BUFFER = 1 << 12;
  private static final int BUFFER = 1 << 18;
  private static final int MOST_IN_FLIGHT = 3;

  private final Arena arena;
  private final Path file;
  private final Function<IOException, RuntimeException> failures;
  private final FileChannel channel;
  private final ExecutorService writer = Executors.newSingleThreadExecutor(Spool::daemon);
  private final Queue<Future<ByteBuffer>> inFlight = new ArrayDeque<>();
  private ByteBuffer buffer = newBuffer(FIRST_BUFFER);
  private long handedOver;

  /** Creates the file, which the arena will map. Faults are thrown as {@code failures} has it. */
  public Spool(Arena arena, Path file, Function<IOException, RuntimeException> failures)
      throws IOException {
    this.arena = arena;
    this.file = file;
    this.failures = failures;
    this.channel = FileChannel.open(file, CREATE_NEW, WRITE);
  }

  @Override
  public long size() {
    return handedOver + buffer.position();
  }

  @Override
  public void appendByte(byte value) {
    if (!buffer.hasRemaining()) {
      handOver();
    }
    buffer.put(value);
  }

  @Override
  public void appendLong(long value) {
    if (buffer.remaining() < Long.BYTES) {
      handOver();
    }
    buffer.putLong(value);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      if (!buffer.hasRemaining()) {
        handOver();
      }
      int piece = Math.min(length - done, buffer.remaining());
      buffer.put(bytes, offset + done, piece);
      done += piece;
    }
  }

  /** Returns a read-only mapping of all that was appended. */
  @Override
  public Segment segment() {
    while (!inFlight.isEmpty()) {
      await(inFlight.remove());
    }
    long offset = handedOver;
    handedOver = size();
    overwrite(offset, buffer.flip());
    buffer.clear();
    try {
      return Mappings.mapPart(arena, file);
    } catch (IOException failure) {
      throw failures.apply(failure);
    }
  }

  @Override
  public void close() {
    writer.shutdownNow();
    try {
      channel.close();
    } catch (IOException failure) {
      throw failures.apply(failure);
    }
  }

  /** Writes at an offset, at once. Any thread may call it. */
  void overwrite(long offset, ByteBuffer bytes) {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes, offset + bytes.position());
      }
    } catch (IOException failure) {
      throw failures.apply(failure);
    }
  }

  /** Waits until what has been written is on the disk. Any thread may call it. */
  void sync() {
    try {
      channel.force(true);
    } catch (IOException failure) {
      throw failures.apply(failure);
    }
  }

  <T> T await(Future<T> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw failures.apply(new InterruptedIOException());
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : failures.apply(new IOException(failed));
    }
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "suffolk-spool");
    thread.setDaemon(true);
    return thread;
  }

  private void handOver() {
    if (buffer.capacity() < BUFFER) {
      buffer = newBuffer(BUFFER).put(buffer.flip());
      return;
    }
    long offset = handedOver;
    handedOver = size();
    ByteBuffer full = buffer.flip();
    inFlight.add(
        writer.submit(
            () -> {
              overwrite(offset, full);
              return full.clear();
            }));
    buffer = inFlight.size() <= MOST_IN_FLIGHT ? newBuffer(BUFFER) : await(inFlight.remove());
  }

  private static ByteBuffer newBuffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
