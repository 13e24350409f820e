package dev.suffolk.memory;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The one owner of native memory. Everything allocated or mapped in an arena lives until it closes.
 *
 * <p>Access after {@link #close} throws {@link IllegalStateException}. Any thread may allocate and
 * access, but all of them must have finished before the arena closes.
 */
public final class Arena implements AutoCloseable {
  private final List<Mapping> mappings = new ArrayList<>();
  private boolean closed;

  /**
   * Opens an empty arena.
   *
   * @throws dev.suffolk.error.SuffolkException if the JVM lacks the flags that it lists
   */
  public Arena() {
    JvmFlags.require();
  }

  /**
   * Returns zeroed anonymous memory, aligned to 64 bytes, on huge pages where the system has them.
   *
   * @throws dev.suffolk.error.NoRoomException if the system refuses it
   */
  public Segment allocate(long bytes) {
    AnonymousMapping mapping = own(AnonymousMapping.reserve(bytes));
    mapping.commit(bytes);
    return new Segment(mapping, mapping.address, bytes);
  }

  /** Returns an empty segment that grows by appending. A generous guess costs no memory. */
  public GrowingSegment allocateGrowing(long expectedBytes) {
    return new GrowingSegment(this, expectedBytes);
  }

  /** Maps a whole file, read-only. */
  public Segment map(Path file) throws IOException {
    return whole(FileMapping.open(file));
  }

  /**
   * Creates a file of zeros, reserves its disk blocks and maps it for writing.
   *
   * <p>Fill it front to back. Random writes to a large shared mapping fight the kernel's write-back
   * and can take a thousand times as long as in {@link #allocate anonymous memory}.
   *
   * @throws dev.suffolk.error.NoRoomException if the blocks can't be had; no file is left
   */
  public Segment create(Path file, long bytes) throws IOException {
    return whole(FileMapping.create(file, bytes));
  }

  /** Frees everything. A second call does nothing. */
  @Override
  public synchronized void close() {
    closed = true;
    for (Mapping mapping : mappings) {
      mapping.free();
    }
    mappings.clear();
  }

  private Segment whole(FileMapping mapping) {
    return new Segment(own(mapping), mapping.address, mapping.size);
  }

  synchronized <M extends Mapping> M own(M mapping) {
    if (closed) {
      mapping.free();
      throw new IllegalStateException("the arena is closed");
    }
    mappings.add(mapping);
    return mapping;
  }
}
