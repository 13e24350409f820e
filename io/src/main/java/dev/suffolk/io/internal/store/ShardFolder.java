package dev.suffolk.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.error.SuffolkException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The folder for the shards of one target. It outlives a job that is stopped, so that the next job
 * for that target finds it. A job that finds it in use gets a {@link WorkFolder} instead.
 */
public final class ShardFolder implements AutoCloseable {
  static final String PREFIX = ".suffolk-shards.";

  private static final String LOCK = "lock";

  /** This JVM's folders. Closing any channel on their lock files would drop the locks. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final Closeable claim;
  private boolean keep;

  private ShardFolder(Path path, Closeable claim) {
    this.path = path;
    this.claim = claim;
  }

  public static ShardFolder open(Path parent, IndexTarget target) {
    try {
      Path path = pathFor(parent, target);
      FileChannel lock = tryLock(path);
      if (lock != null) {
        return new ShardFolder(path, lock);
      }
      WorkFolder work = WorkFolder.createIn(parent);
      return new ShardFolder(work.change(folder -> folder), work);
    } catch (IOException failure) {
      throw IoFailures.of("write to", parent, failure);
    }
  }

  /** Deletes what stopped jobs have kept for a target. */
  public static void clear(Path parent, IndexTarget target) {
    try {
      if (Files.isDirectory(pathFor(parent, target), NOFOLLOW_LINKS)) {
        open(parent, target).close();
      }
    } catch (IOException | SuffolkException stuck) {
      // The next job for this target tries again.
    }
  }

  public Path path() {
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
    try (claim) {
      if (!keep) {
        for (Path file : files(name -> true)) {
          Files.deleteIfExists(file);
        }
        Files.deleteIfExists(path.resolve(LOCK));
        Files.deleteIfExists(path);
      }
    } catch (IOException stuck) {
      // The next job for this target tries again.
    } finally {
      OWN.remove(path);
    }
  }

  private static long bytesIn(Path folder) {
    File[] files = folder.toFile().listFiles();
    return files == null ? 0 : Arrays.stream(files).mapToLong(File::length).sum();
  }

  private List<Path> files(Predicate<String> wanted) throws IOException {
    return FileNames.list(path, name -> !name.equals(LOCK) && wanted.test(name));
  }

  /** Two targets may share a name. That costs only time, since shards are known by their text. */
  private static Path pathFor(Path parent, IndexTarget target) throws IOException {
    return parent.toRealPath().resolve(PREFIX + HexFormat.of().toHexDigits(target.key()));
  }

  private static @Nullable FileChannel tryLock(Path path) throws IOException {
    if (!OWN.add(path)) {
      return null;
    }
    FileChannel lock = null;
    try {
      if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
        Files.createDirectory(path);
      }
      lock = FileChannel.open(path.resolve(LOCK), CREATE, WRITE, NOFOLLOW_LINKS);
      if (lock.tryLock() != null && Files.exists(path.resolve(LOCK))) {
        return lock;
      }
    } catch (IOException | OverlappingFileLockException notOurs) {
      // It is another user's, or the file system has no locks.
    }
    if (lock != null) {
      lock.close();
    }
    OWN.remove(path);
    return null;
  }
}
