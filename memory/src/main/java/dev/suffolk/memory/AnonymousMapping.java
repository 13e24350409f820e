package dev.suffolk.memory;

import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.internal.NativeMemory;
import org.agrona.UnsafeApi;

/** Zeroed memory with no file behind it: huge pages if it is large, and malloc if it is small. */
final class AnonymousMapping extends Mapping {
  private static final long SMALLEST_PAGED = 1L << 20;
  private static final long LARGEST = 1L << 56;
  private static final long CACHE_LINE = 64;

  private final long base;
  private final boolean paged;
  private long accounted;

  private AnonymousMapping(long base, long alignment, long size, boolean paged) {
    super((base + alignment - 1) & -alignment, size, true);
    this.base = base;
    this.paged = paged;
  }

  /** Takes address space, of which no byte may be used before {@link #commit} covers it. */
  static AnonymousMapping reserve(long size) {
    if (size < 0) {
      throw new IllegalArgumentException("negative size: " + size);
    }
    if (size > LARGEST) {
      throw noRoom(size);
    }
    return size >= SMALLEST_PAGED && Pages.available() ? fromPages(size) : fromMalloc(size);
  }

  private static AnonymousMapping fromPages(long size) {
    long base = Pages.map(size + Pages.HUGE_PAGE);
    if (base == 0) {
      throw noRoom(size);
    }
    AnonymousMapping mapping = new AnonymousMapping(base, Pages.HUGE_PAGE, size, true);
    Pages.adviseHuge(mapping.address, size);
    return mapping;
  }

  private static AnonymousMapping fromMalloc(long size) {
    try {
      long base = UnsafeApi.allocateMemory(size + CACHE_LINE);
      return new AnonymousMapping(base, CACHE_LINE, size, false);
    } catch (OutOfMemoryError refused) {
      throw noRoom(size);
    }
  }

  private static NoRoomException noRoom(long size) {
    return new NoRoomException(
        "out of memory: the system refused " + size + " bytes; free some or raise the limit");
  }

  /** Makes the first {@code bytes} usable, zeroed where they are new, and accounts for them. */
  void commit(long bytes) {
    if (!paged) {
      UnsafeApi.setMemory(address + accounted, bytes - accounted, (byte) 0);
    }
    NativeMemory.addAnonymous(bytes - accounted);
    accounted = bytes;
  }

  /** Copies a range to the same place in another mapping, and gives up this one's pages for it. */
  void moveTo(AnonymousMapping target, long offset, long bytes) {
    target.commit(offset + bytes);
    UnsafeApi.copyMemory(address + offset, target.address + offset, bytes);
    if (paged) {
      release(offset, bytes);
      NativeMemory.addAnonymous(-bytes);
      accounted -= bytes;
    }
  }

  @Override
  void release(long offset, long bytes) {
    if (paged) {
      Pages.drop(address + offset, bytes);
    }
  }

  @Override
  void unmap() {
    if (paged) {
      Pages.unmap(base, size + Pages.HUGE_PAGE);
    } else {
      UnsafeApi.freeMemory(base);
    }
    NativeMemory.addAnonymous(-accounted);
  }
}
