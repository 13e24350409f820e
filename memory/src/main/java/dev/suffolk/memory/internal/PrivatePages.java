package dev.suffolk.memory.internal;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.agrona.UnsafeApi;

/**
 * Swaps the pages behind a range of a mapped file for private ones, at the same addresses.
 *
 * <p>The kernel never writes a private page to disk, so random stores to it cost no more than to
 * any memory. A private mapping of the file would do as much, but only in small pages. These are
 * huge where the system has them. The file's own pages leave the process as they come.
 */
final class PrivatePages {
  private static final long STEP = 16 * Pages.HUGE_PAGE;

  private record Range(long offset, long bytes) {}

  private final FileMapping mapping;
  private final List<Range> ranges = new ArrayList<>(0);

  PrivatePages(FileMapping mapping) {
    this.mapping = mapping;
  }

  /** Tells whether a range shares no page with any other byte of the file. */
  boolean canSwap(long offset, long bytes) {
    long inPage = UnsafeApi.pageSize() - 1L;
    long end = offset + bytes;
    return (offset & inPage) == 0
        && ((end & inPage) == 0 || end == mapping.size)
        && Pages.available();
  }

  synchronized boolean cover(long offset, long bytes) {
    for (Range range : ranges) {
      if (range.offset <= offset && offset + bytes <= range.offset + range.bytes) {
        return true;
      }
    }
    return false;
  }

  synchronized boolean overlap(long offset, long bytes) {
    for (Range range : ranges) {
      if (Mappings.overlap(range.offset, range.bytes, offset, bytes)) {
        return true;
      }
    }
    return false;
  }

  /** Gives a range of a shared mapping zeroed private pages, until {@link #share}. */
  synchronized void take(long offset, long bytes) {
    if (overlap(offset, bytes)) {
      throw new IllegalStateException("another call is writing a part of this array");
    }
    ranges.add(new Range(offset, bytes));
    if (!Pages.replaceWithZeros(mapping.address + offset, bytes)) {
      share(offset, bytes);
      throw Pages.refusal(bytes);
    }
  }

  /** Fills a range that was taken with the file's bytes. */
  void read(long offset, long bytes, Runnable checkpoint) {
    for (long from = offset; from < offset + bytes; from += STEP) {
      checkpoint.run();
      transfer(from, Math.min(STEP, offset + bytes - from), false);
    }
  }

  /** Writes a range that was taken to the file, front to back, and frees it on the way. */
  void write(long offset, long bytes) {
    for (long from = offset; from < offset + bytes; from += STEP) {
      long step = Math.min(STEP, offset + bytes - from);
      transfer(from, step, true);
      Pages.drop(mapping.address + from, step);
    }
  }

  /** Puts the file back behind a range that was taken. */
  synchronized void share(long offset, long bytes) {
    ranges.removeIf(range -> range.offset == offset);
    if (!Pages.replaceWithFile(mapping.address + offset, bytes, mapping.file.raf(), offset)) {
      // Its addresses may now lead nowhere, so no access may pass.
      mapping.free();
      throw new NoRoomException("the system refused to map " + mapping.file.file() + " again");
    }
  }

  /** Moves a range of a copy-on-write mapping to huge pages, for good. */
  synchronized void keep(long offset, long bytes, Runnable checkpoint) {
    long first = (mapping.address + offset + Pages.HUGE_PAGE - 1) & -Pages.HUGE_PAGE;
    long end = (mapping.address + offset + bytes) & -Pages.HUGE_PAGE;
    if (first < end && Pages.available()) {
      try (Arena arena = new Arena()) {
        long held = arena.allocate(Pages.HUGE_PAGE).address();
        for (long page = first; page < end; page += Pages.HUGE_PAGE) {
          checkpoint.run();
          UnsafeApi.copyMemory(page, held, Pages.HUGE_PAGE);
          if (!Pages.replaceWithZeros(page, Pages.HUGE_PAGE)) {
            mapping.free();
            throw Pages.refusal(bytes);
          }
          UnsafeApi.copyMemory(held, page, Pages.HUGE_PAGE);
        }
      }
    }
    ranges.add(new Range(offset, bytes));
  }

  /** The descriptor has one position, which is why threads take turns. */
  private synchronized void transfer(long offset, long bytes, boolean toFile) {
    try {
      mapping.file.raf().seek(offset);
      Pages.transfer(mapping.file.raf(), mapping.address + offset, bytes, toFile);
    } catch (IOException failure) {
      String message = "can't " + (toFile ? "write " : "read ") + mapping.file.file();
      throw new UncheckedIOException(message + ": " + failure.getMessage(), failure);
    }
  }
}
