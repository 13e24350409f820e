package dev.suffolk.memory.internal;

import dev.suffolk.error.NoRoomException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * A nameless temporary file that stands behind the large allocations of an arena, so that their
 * pages can be dropped from the resident set and keep their contents.
 *
 * <p>It suits builders that work front to back. They drop the pages now and then, through {@link
 * Mappings#dropPages}, and growing or releasing a segment does so too.
 */
public final class PageFile implements AutoCloseable {
  /** Smaller allocations stay in memory. */
  public static final long SMALLEST = 1 << 14;

  private static final long DROP_EVERY = 1 << 20;

  /** The page cache keeps what one write brings together, and a fault may map all of that. */
  private static final int ZEROS_PER_WRITE = 1 << 14;

  private final Path folder;
  private final RandomAccessFile file;
  private final Runnable onDrop;
  private final byte[] zeros = new byte[ZEROS_PER_WRITE];

  /** The size of each range by its address. */
  private final Map<Long, Long> ranges = new HashMap<>();

  private long end;
  private long filledSinceDrop;

  PageFile(Path folder, Runnable onDrop) {
    this.folder = folder;
    this.onDrop = onDrop;
    try {
      Path path = Files.createTempFile(folder, ".suffolk-pages.", "");
      try {
        this.file = new RandomAccessFile(path.toFile(), "rw");
      } finally {
        Files.delete(path);
      }
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  /** Puts a new range of the file in the place of mapped pages, and returns its offset. */
  public synchronized long back(long address, long bytes) {
    long offset = end;
    if (!Pages.replaceWithFile(address, bytes, file, offset)) {
      throw Pages.refusal(bytes);
    }
    Pages.adviseRandom(address, bytes);
    end += (bytes + Pages.HUGE_PAGE - 1) & -Pages.HUGE_PAGE;
    ranges.put(address, bytes);
    return offset;
  }

  /** Writes zeros before a range is used, since a store to a full disk would kill the JVM. */
  public synchronized void fill(long offset, long bytes) {
    try {
      file.seek(offset);
      for (long left = bytes; left > 0; left -= zeros.length) {
        file.write(zeros, 0, (int) Math.min(zeros.length, left));
      }
    } catch (IOException failure) {
      throw failed(failure);
    }
    filledSinceDrop += bytes;
    if (filledSinceDrop >= DROP_EVERY) {
      drop();
    }
  }

  /** Is called before a range is unmapped. */
  public synchronized void forget(long address) {
    ranges.remove(address);
  }

  /** Drops the pages of all ranges. Other threads may go on using them meanwhile. */
  public synchronized void drop() {
    ranges.forEach(Pages::drop);
    filledSinceDrop = 0;
    onDrop.run();
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException failure) {
      throw failed(failure);
    }
  }

  private NoRoomException failed(IOException failure) {
    return new NoRoomException(
        "can't write a temporary file in " + folder + ": " + failure.getMessage(), failure);
  }
}
