package dev.suffolk.engine.internal.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/**
 * What Linux says is left for this process at one moment, in bytes. What it doesn't say, as on any
 * other system, is {@link #UNLIMITED}.
 */
final class SystemLimits {
  static final long UNLIMITED = Long.MAX_VALUE / 2;

  private static final long KIB = 1024;

  private final Path root;
  private final String status;
  private final String limits;

  /** Reads {@code proc} and {@code sys} below a root. */
  SystemLimits(Path root) {
    this.root = root;
    this.status = read(root.resolve("proc/self/status"));
    this.limits = read(root.resolve("proc/self/limits"));
  }

  /** Returns the resident bytes of this process, or 0 if they are unknown. */
  long resident() {
    return number(status, "VmRSS:", 0) * KIB;
  }

  /** Returns the memory that the machine can give without swapping. */
  long machineMemory() {
    return number(read(root.resolve("proc/meminfo")), "MemAvailable:", UNLIMITED / KIB) * KIB;
  }

  /** Returns what {@code ulimit -v} and {@code ulimit -d} leave. */
  long addressSpace() {
    return Math.min(
        number(limits, "Max address space", UNLIMITED) - number(status, "VmSize:", 0) * KIB,
        number(limits, "Max data size", UNLIMITED) - number(status, "VmData:", 0) * KIB);
  }

  /** Returns the largest file that {@code ulimit -f} allows. */
  long fileSize() {
    return number(limits, "Max file size", UNLIMITED);
  }

  /** Returns what the tightest control group above this process leaves. Cached files can go. */
  long containerMemory() {
    long least = UNLIMITED;
    for (String line : read(root.resolve("proc/self/cgroup")).lines().toList()) {
      String[] fields = line.split(":", 3);
      if (fields.length == 3 && fields[1].isEmpty()) {
        // Above memory.high, a group without swap is slowed until it all but stops.
        for (String limit : List.of("memory.max", "memory.high")) {
          least = Math.min(least, leastAbove("", fields[2], limit, "anon ", "shmem "));
        }
      } else if (fields.length == 3 && fields[1].contains("memory")) {
        long left =
            leastAbove("memory", fields[2], "memory.limit_in_bytes", "total_rss ", "total_shmem ");
        least = Math.min(least, left);
      }
    }
    return least;
  }

  /** Tells whether a folder's files take memory that can't be given back. */
  boolean keepsInMemory(Path folder) {
    try {
      return List.of("tmpfs", "ramfs").contains(Files.getFileStore(folder).type());
    } catch (IOException unknown) {
      return false;
    }
  }

  /** Climbs to the mount's root, which in a container is the container's own group. */
  private long leastAbove(String mount, String group, String limitFile, String... usedKeys) {
    Path top = root.resolve("sys/fs/cgroup").resolve(mount);
    long least = UNLIMITED;
    Path folder = below(top, group);
    for (; folder != null && folder.startsWith(top); folder = folder.getParent()) {
      long left = number(read(folder.resolve(limitFile)), "", UNLIMITED);
      if (left < UNLIMITED) {
        String stat = read(folder.resolve("memory.stat"));
        for (String key : usedKeys) {
          left -= number(stat, key, 0);
        }
        least = Math.min(least, left);
      }
    }
    return least;
  }

  private static Path below(Path top, String group) {
    try {
      return top.resolve("./" + group).normalize();
    } catch (InvalidPathException foreignToTheLocale) {
      return top;
    }
  }

  /** Returns the number that follows a key at the start of a line. */
  private static long number(String text, String key, long absent) {
    int found = ("\n" + text).indexOf("\n" + key);
    if (found < 0) {
      return absent;
    }
    String rest = text.substring(found + key.length()).stripLeading();
    int digits = 0;
    while (digits < rest.length() && Character.isDigit(rest.charAt(digits))) {
      digits++;
    }
    // A number of 19 digits is one of the ways to say "no limit".
    return digits == 0 || digits > 18 ? absent : Long.parseLong(rest, 0, digits, 10);
  }

  private static String read(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
