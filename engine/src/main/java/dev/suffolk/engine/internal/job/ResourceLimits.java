package dev.suffolk.engine.internal.job;

import dev.suffolk.Resources;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.memory.internal.Malloc;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Refuses work that can't fit, before it starts. The system would grant the memory, and kill the
 * process when it was touched.
 */
public final class ResourceLimits {
  /** Buffers, compiled code and the growth of a small heap. */
  private static final long OVERHEAD = 48L << 20;

  /** The part of that which the compiler may be holding at any moment. */
  private static final long COMPILER = 28L << 20;

  /** What classes, code and the heap gain for good while the input is read. */
  private static final long SETTLING = 20L << 20;

  /** How much more a second run may hold at the same point, with a larger budget. */
  private static final long MARGIN = 16L << 20;

  /** The overhead covers so many threads. */
  private static final int FIRST_THREADS = 2;

  /** A further thread's stack and buffers. */
  private static final long THREAD_BYTES = 1L << 20;

  /** Further threads may take one part in so many of the memory. */
  private static final int THREADS_SHARE = 16;

  /** Below this budget, what malloc keeps in reserve is worth having back. */
  private static final long TIGHT = 1L << 30;

  private static final Path ROOT = Path.of("/");

  private ResourceLimits() {}

  /** Returns the most that can be allocated now. */
  public static long freeMemory() {
    SystemLimits system = new SystemLimits(ROOT);
    long least = Math.min(system.machineMemory(), system.containerMemory());
    return Math.max(0, Math.min(least, system.addressSpace()));
  }

  /** Returns as many of the threads as memory has room for. */
  public static int threads(Resources resources) {
    if (resources.threads() <= FIRST_THREADS) {
      return resources.threads();
    }
    long memory = Math.min(resources.memory().orElse(Long.MAX_VALUE), freeMemory());
    return (int)
        Math.min(resources.threads(), FIRST_THREADS + memory / THREADS_SHARE / THREAD_BYTES);
  }

  /** Returns the resident bytes of this process, or 0 if they are unknown. */
  public static long resident() {
    return new SystemLimits(ROOT).resident();
  }

  /** Returns the most that some work may hold at its peak, given what it holds of that now. */
  public static long spareMemory(Resources resources, long held) {
    long resident = Math.max(held, resident(resources));
    long budget = resources.memory().orElse(Long.MAX_VALUE);
    return held + Math.min(budget - resident, freeMemory()) - overhead(resources);
  }

  /**
   * Does the same for a job that holds nothing. What the process has gained since the job began is
   * then mostly the compiler's working memory, which comes and goes, and is in the overhead
   * already.
   */
  static long spareMemoryAtRest(Resources resources, long residentAtStart) {
    long resident = resident(resources);
    long passing = Math.max(0, Math.min(COMPILER, resident - residentAtStart - SETTLING));
    long budget = resources.memory().orElse(Long.MAX_VALUE);
    return Math.min(budget - resident + passing, freeMemory()) - overhead(resources);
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
    long more = peak - held + overhead(resources);
    long total = Math.max(held, resident(resources)) + more;
    long budget = resources.memory().orElse(Long.MAX_VALUE);
    if (total + mapped > budget) {
      long needed = total + mapped;
      // A larger budget would pay for more threads.
      long advice =
          needed
              + MARGIN
              + (resources.threads() > FIRST_THREADS ? needed / (THREADS_SHARE - 1) : 0);
      throw new NoRoomException(
          "%s needs at least %s of memory, and --memory allows %s; raise it to %sm"
              .formatted(work, size(needed), size(budget), advice >> 20));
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
    long memory = roomBeside(folder, bytes);
    if (memory < 0) {
      throw new NoRoomException(
          "%s needs at least %s in %s, which keeps its files in memory, and only %s of that is free; choose a folder on a disk"
              .formatted(work, size(bytes), folder, size(Math.max(0, bytes + memory))));
    }
  }

  /**
   * Returns the most that can be allocated if files of so many bytes are still to be written to a
   * folder. They matter only where it keeps them in memory, and are no part of a budget even then.
   */
  public static long roomBeside(Path folder, long fileBytes) {
    SystemLimits system = new SystemLimits(ROOT);
    return system.keepsInMemory(folder)
        ? Math.min(system.machineMemory(), system.containerMemory()) - OVERHEAD - fileBytes
        : SystemLimits.UNLIMITED;
  }

  /** Tells whether two folders draw on the same free space. */
  public static boolean shareDisk(Path one, Path other) {
    try {
      return one.equals(other) || Files.getFileStore(one).equals(Files.getFileStore(other));
    } catch (IOException unknown) {
      return false;
    }
  }

  private static long resident(Resources resources) {
    if (resources.memory().orElse(Long.MAX_VALUE) < TIGHT) {
      Malloc.trim();
    }
    return resident();
  }

  private static long overhead(Resources resources) {
    return OVERHEAD + Math.max(0, threads(resources) - FIRST_THREADS) * THREAD_BYTES;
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
