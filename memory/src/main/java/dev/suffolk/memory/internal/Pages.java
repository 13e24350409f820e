package dev.suffolk.memory.internal;

import dev.suffolk.error.NoRoomException;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.RandomAccessFile;
import net.openhft.chronicle.core.OS;
import net.openhft.posix.MAdviseFlag;
import net.openhft.posix.PosixAPI;
import net.openhft.posix.PosixRuntimeException;
import net.openhft.posix.internal.PosixAPIHolder;
import net.openhft.posix.internal.noop.NoOpPosixAPI;
import org.agrona.UnsafeApi;

/**
 * The Linux system calls that Java lacks. Binding them takes a good part of a second, so they are
 * loaded on first use, which queries never reach.
 */
public final class Pages {
  public static final long HUGE_PAGE = 2L << 20;

  private static final int READ_WRITE = 0x1 | 0x2;
  private static final int PRIVATE_ANONYMOUS = 0x02 | 0x20;
  private static final int SHARED = 0x01;
  private static final int FIXED = 0x10;

  private static volatile boolean ownsProcess;

  private Pages() {}

  /** Tells whether the calls below work here. Where they don't, memory comes from malloc. */
  public static boolean available() {
    return Binding.AVAILABLE;
  }

  /** Tells whether the calls are missing though nobody switched them off. */
  public static boolean areMissing() {
    return !available() && !Boolean.getBoolean("suffolk.plainMemory");
  }

  /** Says that no other code in this process uses Chronicle, so its start may be cut short. */
  public static void ownProcess() {
    ownsProcess = true;
  }

  /**
   * Chronicle binds the calls as it loads, which is most of its start and which maps don't need.
   */
  static synchronized void startChronicle() {
    NativeLibraries.prepare();
    if (ownsProcess && PosixAPIHolder.POSIX_API == null) {
      PosixAPI.useNoOpPosixApi();
      try {
        OS.pageSize();
      } finally {
        PosixAPIHolder.POSIX_API = null;
      }
    }
  }

  /** Returns the address of new zeroed pages, or 0 if the system refuses them. */
  public static long map(long bytes) {
    return map(0, bytes, PRIVATE_ANONYMOUS, -1, 0);
  }

  /** Puts zeroed private pages in the place of a mapped range, and tells whether that worked. */
  static boolean replaceWithZeros(long address, long bytes) {
    boolean replaced = map(address, bytes, PRIVATE_ANONYMOUS | FIXED, -1, 0) == address;
    adviseHuge(address, bytes);
    return replaced;
  }

  /** Puts a file's own pages in the place of a mapped range, and tells whether that worked. */
  static boolean replaceWithFile(long address, long bytes, RandomAccessFile file, long offset) {
    return map(address, bytes, SHARED | FIXED, descriptorOf(file), offset) == address;
  }

  private static long map(long at, long bytes, int flags, int descriptor, long offset) {
    try {
      long address = PosixAPI.posix().mmap(at, bytes, READ_WRITE, flags, descriptor, offset);
      return address == -1 ? 0 : address;
    } catch (PosixRuntimeException refused) {
      return 0;
    }
  }

  public static NoRoomException refusal(long bytes) {
    return new NoRoomException(
        "out of memory: the system refused " + bytes + " bytes; free some or raise the limit");
  }

  public static void unmap(long address, long bytes) {
    PosixAPI.posix().munmap(address, bytes);
  }

  /** Only advice: a kernel without huge pages declines, and small pages serve. */
  public static void adviseHuge(long address, long bytes) {
    PosixAPI.posix().madvise(address, bytes, MAdviseFlag.MADV_HUGEPAGE);
  }

  /** Keeps a fault from reading ahead, which would bring pages in large pieces. */
  static void adviseRandom(long address, long bytes) {
    PosixAPI.posix().madvise(address, bytes, MAdviseFlag.MADV_RANDOM);
  }

  /** Drops the whole pages within a range from the resident set, where that can be done. */
  public static void drop(long address, long bytes) {
    long page = UnsafeApi.pageSize();
    long first = (address + page - 1) & -page;
    long end = (address + bytes) & -page;
    if (first < end && available()) {
      PosixAPI.posix().madvise(first, end - first, MAdviseFlag.MADV_DONTNEED);
    }
  }

  /** Reserves a file's disk blocks, and tells whether that worked. */
  static boolean reserve(RandomAccessFile file, long bytes) {
    return PosixAPI.posix().fallocate(descriptorOf(file), 0, 0, bytes) == 0;
  }

  /** Reads or writes at a file's position. Unlike a channel's call, an interrupt can't cut it. */
  static void transfer(RandomAccessFile file, long address, long bytes, boolean toFile)
      throws IOException {
    PosixAPI posix = PosixAPI.posix();
    int descriptor = descriptorOf(file);
    for (long done = 0; done < bytes; ) {
      long moved =
          toFile
              ? posix.write(descriptor, address + done, bytes - done)
              : posix.read(descriptor, address + done, bytes - done);
      if (moved <= 0) {
        throw moved == 0
            ? new EOFException("it has been cut short")
            : new IOException(posix.lastErrorStr());
      }
      done += moved;
    }
  }

  private static int descriptorOf(RandomAccessFile file) {
    try {
      return UnsafeApi.getInt(
          file.getFD(), UnsafeApi.objectFieldOffset(FileDescriptor.class, "fd"));
    } catch (IOException closed) {
      return -1;
    }
  }

  private static synchronized boolean bind() {
    NativeLibraries.prepare();
    return !(PosixAPI.posix() instanceof NoOpPosixAPI);
  }

  private static final class Binding {
    static final boolean AVAILABLE =
        "Linux".equals(System.getProperty("os.name"))
            && !Boolean.getBoolean("suffolk.plainMemory")
            && bind();
  }
}
