package dev.suffolk.memory;

import dev.suffolk.memory.internal.FileMapping;
import dev.suffolk.memory.internal.ForeignMapping;
import dev.suffolk.memory.internal.Mapping;
import dev.suffolk.memory.internal.Mappings;
import dev.suffolk.memory.internal.PageFile;
import java.io.IOException;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.openhft.chronicle.bytes.BytesStore;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of native memory. Everything allocated or mapped in an arena lives until it closes.
 *
 * <p>Access after {@link #close} throws {@link IllegalStateException}. Any thread may allocate and
 * access, but all of them must have finished before the arena closes.
 */
public final class Arena implements AutoCloseable {
  static {
    Mappings.setAccess(
        new Mappings.Access() {
          @Override
          public Mapping mappingOf(Segment segment) {
            return segment.mapping;
          }

          @Override
          public long addressOf(Segment segment) {
            return segment.start();
          }

          @Override
          public Segment adopt(Arena arena, Mapping mapping) {
            return arena.whole(mapping);
          }

          @Override
          public void setPageFile(Arena arena, PageFile file) {
            arena.pageFile = file;
          }

          @Override
          public @Nullable PageFile pageFileOf(Arena arena) {
            return arena.pageFile;
          }
        });
  }

  private final List<Mapping> mappings = new ArrayList<>();
  private @Nullable PageFile pageFile;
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
    AnonymousMapping mapping = reserve(bytes);
    mapping.commit(bytes);
    return new Segment(mapping, mapping.address, bytes);
  }

  /** Returns an empty segment that grows by appending. A generous guess costs no memory. */
  public GrowingSegment allocateGrowing(long expectedBytes) {
    return new GrowingSegment(this, expectedBytes);
  }

  /** Maps a whole file, read-only. */
  public Segment map(Path file) throws IOException {
    return whole(FileMapping.open(file, MapMode.READ_ONLY));
  }

  /**
   * Maps a whole existing file so that stores go to it. Its length never changes. Fill it front to
   * back, or in {@link IntArray#writeAtRandom}, as Suffolk's own calls do.
   */
  public Segment mapForWriting(Path file) throws IOException {
    return whole(FileMapping.open(file, MapMode.READ_WRITE));
  }

  /**
   * Maps a whole file so that stores stay in this process, and are lost when the arena closes. The
   * file may be read-only. Each page that is written takes memory until then.
   */
  public Segment mapCopyOnWrite(Path file) throws IOException {
    return whole(FileMapping.open(file, MapMode.PRIVATE));
  }

  /**
   * Creates a file of zeros, reserves its disk blocks and maps it as {@link #mapForWriting} does.
   *
   * @throws dev.suffolk.error.NoRoomException if the blocks can't be had; no file is left
   */
  public Segment create(Path file, long bytes) throws IOException {
    return whole(FileMapping.create(file, bytes));
  }

  /**
   * Returns the memory of an off-heap store of Chronicle Bytes, from its start to its real
   * capacity, with no copy. The arena holds a reservation of the store until it closes. Elastic
   * bytes that grow later move away from the segment.
   *
   * @throws IllegalArgumentException if the store is on the heap, or is a file mapped in chunks
   */
  public Segment wrap(BytesStore<?, ?> store) {
    return whole(ForeignMapping.of(store));
  }

  /**
   * Returns the memory of an off-heap Agrona buffer, with no copy. It is writable if the buffer is.
   * The caller must not free that memory before the arena closes.
   *
   * @throws IllegalArgumentException if the buffer is on the heap
   */
  public Segment wrap(DirectBuffer buffer) {
    return whole(ForeignMapping.of(buffer));
  }

  /** Frees everything. A second call does nothing. */
  @Override
  public synchronized void close() {
    closed = true;
    for (Mapping mapping : mappings) {
      mapping.free();
    }
    mappings.clear();
    if (pageFile != null) {
      pageFile.close();
    }
  }

  AnonymousMapping reserve(long bytes) {
    return own(AnonymousMapping.reserve(bytes, pageFile));
  }

  private Segment whole(Mapping mapping) {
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
