package dev.suffolk.memory;

import dev.suffolk.memory.internal.Mapping;
import dev.suffolk.memory.internal.NativeMemory;
import dev.suffolk.memory.internal.PageFile;
import dev.suffolk.memory.internal.Pages;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * Zeroed memory with no named file behind it: huge pages or a {@link PageFile} if it is large, and
 * malloc if it is small.
 */
final class AnonymousMapping extends Mapping {
  private static final long SMALLEST_PAGED = 1L << 20;
  private static final long LARGEST = 1L << 56;
  private static final long CACHE_LINE = 64;

  private final long base;
  private final boolean paged;
  private @Nullable PageFile file;
  private long fileOffset;
  private long accounted;

  private AnonymousMapping(long base, long alignment, long size, boolean paged) {
    super((base + alignment - 1) & -alignment, size, true);
    this.base = base;
    this.paged = paged;
  }

  /** Takes address space, of which no byte may be used before {@link #commit} covers it. */
  static AnonymousMapping reserve(long size, @Nullable PageFile file) {
    if (size < 0) {
      throw new IllegalArgumentException("negative size: " + size);
    }
    if (size > LARGEST) {
      throw Pages.refusal(size);
    }
    if (file != null && size >= PageFile.SMALLEST) {
      return fromFile(size, file);
    }
    return size >= SMALLEST_PAGED && Pages.available() ? fromPages(size) : fromMalloc(size);
  }

  private static AnonymousMapping fromFile(long size, PageFile file) {
    AnonymousMapping mapping = fromPages(size);
    try {
      mapping.fileOffset = file.back(mapping.address, size);
    } catch (RuntimeException refused) {
      mapping.free();
      throw refused;
    }
    mapping.file = file;
    return mapping;
  }

  private static AnonymousMapping fromPages(long size) {
    long base = Pages.map(size + Pages.HUGE_PAGE);
    if (base == 0) {
      throw Pages.refusal(size);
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
      throw Pages.refusal(size);
    }
  }

  /** Makes the first {@code bytes} usable, zeroed where they are new, and accounts for them. */
  void commit(long bytes) {
    if (!paged) {
      UnsafeApi.setMemory(address + accounted, bytes - accounted, (byte) 0);
    }
    if (file != null) {
      file.fill(fileOffset + accounted, bytes - accounted);
    } else {
      NativeMemory.addAnonymous(bytes - accounted);
    }
    accounted = bytes;
  }

  /** Copies a range to the same place in another mapping, and gives up this one's pages for it. */
  void moveTo(AnonymousMapping target, long offset, long bytes) {
    target.commit(offset + bytes);
    UnsafeApi.copyMemory(address + offset, target.address + offset, bytes);
    release(offset, bytes);
    if (paged && file == null) {
      NativeMemory.addAnonymous(-bytes);
      accounted -= bytes;
    }
  }

  @Override
  public void release(long offset, long bytes) {
    if (file != null) {
      file.drop();
    } else if (paged) {
      Pages.drop(address + offset, bytes);
    }
  }

  @Override
  protected void unmap() {
    if (file != null) {
      file.forget(address);
      accounted = 0;
    }
    if (paged) {
      Pages.unmap(base, size + Pages.HUGE_PAGE);
    } else {
      UnsafeApi.freeMemory(base);
    }
    NativeMemory.addAnonymous(-accounted);
  }
}
