package dev.suffolk.succinct;

import dev.suffolk.engine.internal.succinct.Structures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * What every succinct structure has in common.
 *
 * <p>A structure is immutable and serves any number of threads. It lives in the {@link
 * dev.suffolk.memory.Arena} that it was built or opened in, and throws {@link
 * IllegalStateException} once that has closed. Queries allocate nothing, beyond a few kilobytes for
 * each thread's first batch. An argument out of range throws {@link IndexOutOfBoundsException}.
 *
 * <p>Opening a file takes the same time at any size, so it can't find all damage; {@link #verify}
 * does. A query on a damaged file may answer wrongly or throw, but never crashes or hangs.
 */
public interface Structure {
  /** Returns the bytes that each component takes, in the order that they are stored. */
  Map<String, Long> componentBytes();

  /** Returns the bytes of all components together. */
  default long totalBytes() {
    return componentBytes().values().stream().mapToLong(Long::longValue).sum();
  }

  /** Writes a new file, for the {@code open} method of this structure's interface. */
  void save(Path file) throws IOException;

  /**
   * Reads all of a saved structure.
   *
   * @throws dev.suffolk.error.CorruptIndexException if any byte of it has changed
   */
  static void verify(Path file) throws IOException {
    Structures.verify(file);
  }
}
