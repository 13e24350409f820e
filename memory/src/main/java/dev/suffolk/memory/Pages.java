package dev.suffolk.memory;

import java.nio.file.Path;
import net.openhft.posix.MAdviseFlag;
import net.openhft.posix.OpenFlag;
import net.openhft.posix.PosixAPI;
import net.openhft.posix.PosixRuntimeException;
import net.openhft.posix.internal.noop.NoOpPosixAPI;
import org.agrona.UnsafeApi;

/**
 * The Linux system calls that Java lacks. Binding them takes a good part of a second, so they are
 * loaded on first use, which queries never reach.
 */
final class Pages {
  static final long HUGE_PAGE = 2L << 20;

  private static final int READ_WRITE = 0x1 | 0x2;
  private static final int PRIVATE_ANONYMOUS = 0x02 | 0x20;

  private Pages() {}

  /** Tells whether the calls below work here. Where they don't, memory comes from malloc. */
  static boolean available() {
    return Binding.AVAILABLE;
  }

  /** Returns the address of new zeroed pages, or 0 if the system refuses them. */
  static long map(long bytes) {
    try {
      long address = PosixAPI.posix().mmap(0, bytes, READ_WRITE, PRIVATE_ANONYMOUS, -1, 0);
      return address == -1 ? 0 : address;
    } catch (PosixRuntimeException refused) {
      return 0;
    }
  }

  static void unmap(long address, long bytes) {
    PosixAPI.posix().munmap(address, bytes);
  }

  /** Only advice: a kernel without huge pages declines, and small pages serve. */
  static void adviseHuge(long address, long bytes) {
    PosixAPI.posix().madvise(address, bytes, MAdviseFlag.MADV_HUGEPAGE);
  }

  /** Drops the whole pages within a range from the resident set. */
  static void drop(long address, long bytes) {
    long page = UnsafeApi.pageSize();
    long first = (address + page - 1) & -page;
    long end = (address + bytes) & -page;
    if (first < end) {
      PosixAPI.posix().madvise(first, end - first, MAdviseFlag.MADV_DONTNEED);
    }
  }

  /** Reserves a file's disk blocks, and tells whether that worked. */
  static boolean reserve(Path file, long bytes) {
    PosixAPI posix = PosixAPI.posix();
    int descriptor = posix.open(file.toString(), OpenFlag.O_RDWR, 0);
    if (descriptor < 0) {
      return false;
    }
    try {
      return posix.fallocate(descriptor, 0, 0, bytes) == 0;
    } finally {
      posix.close(descriptor);
    }
  }

  private static final class Binding {
    static final boolean AVAILABLE =
        "Linux".equals(System.getProperty("os.name"))
            && !Boolean.getBoolean("suffolk.plainMemory")
            && !(PosixAPI.posix() instanceof NoOpPosixAPI);
  }
}
