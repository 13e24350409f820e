package dev.suffolk.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.suffolk.error.SuffolkException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The folder for the partitions of one target. It outlives a job that is stopped, so that the next
 * job for that target finds it. A job that finds it in use gets a {@link WorkFolder} instead.
 */
public final class PartitionFolder implements AutoCloseable {
  static final String PREFIX = ".suffolk-shards.";

  private static final String LOCK = "lock";

  /** This JVM's folders. Closing any channel on their lock files would drop the locks. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final @Nullable Claim claim;
  private final @Nullable WorkFolder work;
  private boolean keep;

  private PartitionFolder(Path path, @Nullable Claim claim, @Nullable WorkFolder work) {
    this.path = path;
    this.claim = claim;
    this.work = work;
  }

  /** If a job on another host had the folder, it first waits for a sign of that job's life. */
  public static PartitionFolder open(Path parent, IndexTarget target) {
    return open(parent, target, Claim.SILENCE);
  }

  static PartitionFolder open(Path parent, IndexTarget target, Duration watch) {
    try {
      Path path = pathFor(parent, target);
      Claim claim = tryClaim(path, watch);
      if (claim != null) {
        return new PartitionFolder(path, claim, null);
      }
      WorkFolder work = WorkFolder.createIn(parent);
      return new PartitionFolder(work.change(folder -> folder), null, work);
    } catch (IOException failure) {
      throw IoFailures.of("write to", parent, failure);
    }
  }

  /** Deletes what stopped jobs have kept for a target. */
  public static void clear(Path parent, IndexTarget target) {
    try {
      if (Files.isDirectory(pathFor(parent, target), NOFOLLOW_LINKS)) {
        open(parent, target, Duration.ZERO).close();
      }
    } catch (IOException | SuffolkException stuck) {
      // The next job for this target tries again.
    }
  }

  public Path path() {
    if (isLost()) {
      throw new SuffolkException(
          "another build of this index took over " + path + " while this one stood still");
    }
    return path;
  }

  /** Returns the names of the files in it. */
  public List<String> names() {
    try {
      return files(name -> true).stream().map(file -> String.valueOf(file.getFileName())).toList();
    } catch (IOException failure) {
      throw IoFailures.of("read", path, failure);
    }
  }

  /** Returns the bytes of all its files. */
  public long bytes() {
    return bytesIn(path);
  }

  /** Returns the bytes that stopped jobs have kept for a target. */
  public static long bytesKept(Path parent, IndexTarget target) {
    try {
      return bytesIn(pathFor(parent, target));
    } catch (IOException failure) {
      throw IoFailures.of("read", parent, failure);
    }
  }

  /** Deletes the files whose names pass a test. */
  public void delete(Predicate<String> spare) {
    try {
      for (Path file : files(spare)) {
        Files.deleteIfExists(file);
      }
    } catch (IOException failure) {
      throw IoFailures.of("clear", path, failure);
    }
  }

  /** Sets whether closing leaves the files for a later job. At first it doesn't. */
  public void keep(boolean keep) {
    this.keep = keep;
  }

  @Override
  public void close() {
    try (work) {
      try (claim) {
        if (isLost()) {
          return;
        }
        for (Path file : files(name -> !keep)) {
          Files.deleteIfExists(file);
        }
        Files.deleteIfExists(path.resolve(LOCK));
      }
      // After the claim is closed, since NFS keeps a deleted file in its folder while it is open.
      if (!keep) {
        Files.deleteIfExists(path);
      }
    } catch (IOException stuck) {
      // The next job for this target tries again.
    } finally {
      OWN.remove(path);
    }
  }

  private boolean isLost() {
    return claim != null && !claim.isHeld();
  }

  private static long bytesIn(Path folder) {
    File[] files = folder.toFile().listFiles();
    return files == null ? 0 : Arrays.stream(files).mapToLong(File::length).sum();
  }

  private List<Path> files(Predicate<String> wanted) throws IOException {
    return FileNames.list(path(), name -> !name.equals(LOCK) && wanted.test(name));
  }

  /**
   * Two targets may share a name. That costs only time, since partitions are known by their text.
   */
  private static Path pathFor(Path parent, IndexTarget target) throws IOException {
    return parent.toRealPath().resolve(PREFIX + HexFormat.of().toHexDigits(target.key()));
  }

  private static @Nullable Claim tryClaim(Path path, Duration watch) {
    if (!OWN.add(path)) {
      return null;
    }
    Claim claim = null;
    try {
      if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
        Files.createDirectory(path, Permissions.ownerOnly(path, true));
      }
      if (Claim.clearIfEnded(path.resolve(LOCK), false, watch, () -> {})) {
        claim = new Claim(path.resolve(LOCK));
      }
    } catch (IOException notOurs) {
      // It is another user's, or another job came first.
    } finally {
      if (claim == null) {
        OWN.remove(path);
      }
    }
    return claim;
  }
}
