package dev.suffolk.io.internal.part;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.internal.BufferViews;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * A new file, filled a buffer at a time, that keeps the disk busy from the start.
 *
 * <p>Once the file proves large, full buffers are written on another thread while the caller fills
 * the next. They bypass the page cache where the file system allows it, and are synced as they go,
 * so the last sync finds little to do even in the disk's own cache. That takes 16 MB of buffers.
 */
final class StreamedFile implements Closeable {
  private static final int SMALL_BUFFER = 1 << 16;
  private static final int LARGE_BUFFER = 1 << 21;
  private static final int LARGE_BUFFERS = 8;
  private static final int FEW_BUFFERS = 3;
  private static final int DIRECT_ALIGNMENT = 1 << 16;
  private static final long LARGE_FILE = 4L << 20;
  private static final long SYNC_EVERY = 32L << 20;

  private final Arena arena = new Arena();
  private final Path file;
  private final FileChannel cached;
  private final Queue<Future<ByteBuffer>> inFlight = new ArrayDeque<>();
  private @Nullable ExecutorService background;
  private volatile @Nullable FileChannel direct;
  private boolean durable = true;
  private boolean throughCache;
  private long size;
  private int mostBuffers = LARGE_BUFFERS;

  StreamedFile(Path file) throws IOException {
    this.file = file;
    this.cached = FileChannel.open(file, CREATE_NEW, WRITE);
  }

  static ByteBuffer firstBuffer() {
    return ByteBuffer.allocate(SMALL_BUFFER).order(ByteOrder.LITTLE_ENDIAN);
  }

  void useFewBuffers() {
    mostBuffers = FEW_BUFFERS;
  }

  void stayInCache() {
    durable = false;
    useCache();
  }

  void useCache() {
    throughCache = true;
  }

  /** Returns the bytes handed over so far. */
  long size() {
    return size;
  }

  /** Appends a full buffer, and returns an empty one in its place. */
  ByteBuffer exchange(ByteBuffer full) throws IOException {
    long offset = size;
    size += full.flip().limit();
    if (background == null) {
      write(cached, full, offset);
      if (size < LARGE_FILE) {
        return full.clear();
      }
      direct = throughCache ? null : openDirect(file);
      background = Executors.newSingleThreadExecutor(StreamedFile::daemon);
      return largeBuffer();
    }
    inFlight.add(background.submit(() -> writeThrough(full, offset)));
    return inFlight.size() < mostBuffers ? largeBuffer() : awaitOldest();
  }

  /** Appends the last buffer, puts a header over the first bytes, and syncs. */
  void finish(ByteBuffer last, ByteBuffer header) throws IOException {
    while (!inFlight.isEmpty()) {
      awaitOldest();
    }
    write(cached, last.flip(), size);
    write(cached, header, 0);
    if (durable) {
      cached.force(true);
    }
  }

  @Override
  public void close() throws IOException {
    if (background != null) {
      background.shutdownNow();
    }
    // Closing a channel waits for its writes to end, so the buffers go last.
    try (arena;
        cached) {
      closeDirect();
    }
  }

  private ByteBuffer writeThrough(ByteBuffer full, long offset) throws IOException {
    if (!writeDirect(full, offset)) {
      write(cached, full.rewind(), offset);
    }
    if (durable && offset % SYNC_EVERY == 0) {
      cached.force(false);
    }
    return full.clear();
  }

  private boolean writeDirect(ByteBuffer full, long offset) throws IOException {
    FileChannel channel = direct;
    if (channel == null) {
      return false;
    }
    try {
      write(channel, full, offset);
      return true;
    } catch (IOException refused) {
      // Some file systems object only now. If the fault is real, the plain write reports it.
      closeDirect();
      return false;
    }
  }

  private void closeDirect() throws IOException {
    FileChannel channel = direct;
    direct = null;
    if (channel != null) {
      channel.close();
    }
  }

  private ByteBuffer awaitOldest() throws IOException {
    try {
      return inFlight.remove().get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof IOException cause ? cause : new IOException(failed);
    }
  }

  private static void write(FileChannel channel, ByteBuffer bytes, long offset) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, offset + bytes.position());
    }
  }

  /** Huge pages keep a buffer in one piece for the disk, which can double its speed. */
  private ByteBuffer largeBuffer() {
    Segment memory = arena.allocate(LARGE_BUFFER + DIRECT_ALIGNMENT);
    long start = -memory.address() & (DIRECT_ALIGNMENT - 1);
    return BufferViews.of(memory.slice(start, start + LARGE_BUFFER));
  }

  private static @Nullable FileChannel openDirect(Path file) {
    if (Boolean.getBoolean("suffolk.cachedWrites")) {
      return null;
    }
    try {
      // By name, because a trimmed runtime may lack the module jdk.unsupported.
      Class<?> options = Class.forName("com.sun.nio.file.ExtendedOpenOption");
      return FileChannel.open(file, WRITE, (OpenOption) options.getField("DIRECT").get(null));
    } catch (ReflectiveOperationException | IOException | UnsupportedOperationException absent) {
      return null;
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "suffolk-disk");
    thread.setDaemon(true);
    return thread;
  }
}
