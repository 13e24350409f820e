package dev.suffolk.engine.internal.job;

import dev.suffolk.Resources;
import dev.suffolk.error.NoRoomException;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Refuses work that can't fit, before it starts. The system would grant the memory, and kill the
 * process when it was touched.
 */
public final class Room {
  /** Buffers, compiled code and the growth of a small heap. */
  private static final long OVERHEAD = 48L << 20;

  private static final Path ROOT = Path.of("/");

  private Room() {}

  /** Returns the most that can be allocated now. */
  public static long freeMemory() {
    SystemLimits system = new SystemLimits(ROOT);
    long least = Math.min(system.machineMemory(), system.containerMemory());
    return Math.max(0, Math.min(least, system.addressSpace()));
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
          "%s needs at least %s of memory, and --memory allows %s; raise it"
              .formatted(work, size(total + mapped), size(budget)));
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

  private static void require(String work, long total, long lacking, String limit) {
    if (lacking > 0) {
      throw new NoRoomException(
          "%s needs at least %s of memory, and %s leaves only %s; free some or use more"
              .formatted(work, size(total), limit, size(Math.max(0, total - lacking))));
    }
  }

  private static String size(long bytes) {
    int power = Math.max(0, (Long.SIZE - 1 - Long.numberOfLeadingZeros(bytes)) / 10);
    if (power == 0) {
      return bytes + " bytes";
    }
    double value = (double) bytes / (1L << (10 * power));
    return String.format(Locale.ROOT, "%.1f %ciB", value, " KMGTPE".charAt(power));
  }
}
