package dev.suffolk.engine.internal.job;

import dev.suffolk.Resources;
import dev.suffolk.error.NoRoomException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Refuses work that can't fit, before it starts. The system would grant the memory, and kill the
 * process when it was touched.
 */
public final class Room {
  /** Buffers, compiled code and the growth of a small heap. */
  private static final long OVERHEAD = 48L << 20;

  /** How much more a second run may hold at the same point, with a larger budget. */
  private static final long MARGIN = 16L << 20;

  private static final Path ROOT = Path.of("/");

  private Room() {}

  /** Returns the most that can be allocated now. */
  public static long freeMemory() {
    SystemLimits system = new SystemLimits(ROOT);
    long least = Math.min(system.machineMemory(), system.containerMemory());
    return Math.max(0, Math.min(least, system.addressSpace()));
  }

  /** Returns the resident bytes of this process, or 0 if they are unknown. */
  public static long resident() {
    return new SystemLimits(ROOT).resident();
  }

  /** Returns the most that some work may hold at its peak, given what it holds of that now. */
  public static long spareMemory(Resources resources, long held) {
    long resident = Math.max(held, new SystemLimits(ROOT).resident());
    long budget = resources.memory().orElse(Long.MAX_VALUE);
    return held + Math.min(budget - resident, freeMemory()) - OVERHEAD;
  }

  /**
   * Requires memory for some work.
   *
   * @param peak the most anonymous bytes that the work will hold
   * @param held those of them that it holds already
   * @param mapped the bytes of mapped files that it will read, which only a budget counts
   */
  public static void requireMemory(
      Resources resources, String work, long peak, long held, long mapped) {
    SystemLimits system = new SystemLimits(ROOT);
    long more = peak - held + OVERHEAD;
    long total = Math.max(held, system.resident()) + more;
    long budget = resources.memory().orElse(Long.MAX_VALUE);
    if (total + mapped > budget) {
      throw new NoRoomException(
          "%s needs at least %s of memory, and --memory allows %s; raise it to %sm"
              .formatted(
                  work, size(total + mapped), size(budget), (total + mapped + MARGIN) >> 20));
    }
    require(work, total, more - system.addressSpace(), "the process's limit (ulimit -v or -d)");
    require(work, total, more - system.containerMemory(), "the container's limit");
    require(work, total, more - system.machineMemory(), "this machine");
  }

  /** Requires disk space in a folder, for files of which the largest has a given size. */
  public static void requireDisk(Path folder, String work, long bytes, long largestFile) {
    long fileLimit = new SystemLimits(ROOT).fileSize();
    if (largestFile > fileLimit) {
      throw new NoRoomException(
          "%s needs a file of at least %s, and the file-size limit (ulimit -f) is %s; raise it"
              .formatted(work, size(largestFile), size(fileLimit)));
    }
    File disk = folder.toFile();
    long free = disk.getUsableSpace();
    // A file system that doesn't know its size gives 0 for both.
    if (bytes > free && disk.getTotalSpace() > 0) {
      throw new NoRoomException(
          "%s needs at least %s of disk space in %s, which has %s free; make room"
              .formatted(work, size(bytes), folder, size(free)));
    }
  }

  /** Tells whether two folders draw on the same free space. */
  public static boolean shareDisk(Path one, Path other) {
    try {
      return one.equals(other) || Files.getFileStore(one).equals(Files.getFileStore(other));
    } catch (IOException unknown) {
      return false;
    }
  }

  private static void require(String work, long total, long lacking, String limit) {
    if (lacking > 0) {
      throw new NoRoomException(
          "%s needs at least %s of memory, and %s leaves only %s; free some or use more"
              .formatted(work, size(total), limit, size(Math.max(0, total - lacking))));
    }
  }

  /** Returns a size for people. It does without a formatter, whose first use is slow. */
  public static String size(long bytes) {
    int power = Math.max(0, (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10);
    if (power == 0) {
      return bytes + " bytes";
    }
    long tenths = Math.round(10.0 * bytes / (1L << (10 * power)));
    return tenths / 10 + "." + tenths % 10 + " " + " KMGTPE".charAt(power) + "iB";
  }
}
