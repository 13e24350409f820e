package dev.suffolk.spark.internal;

import dev.suffolk.Index;
import dev.suffolk.engine.internal.index.ClusterFacade.Member;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.CorruptIndexException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An executor's copies of shards, which only a local file lets it map. They last as long as it
 * does, but those unused longest make way when the disk runs short.
 */
final class LocalCopies {
  private static final Logger LOG = LoggerFactory.getLogger(LocalCopies.class);

  /** A twentieth of the disk stays free for Spark's own files. */
  private static final int RESERVE = 20;

  private static @Nullable LocalCopies own;

  private final java.nio.file.Path folder;
  private final LongSupplier spareBytes;

  /** The least recently used comes first. */
  private final Map<UUID, Copy> copies = new LinkedHashMap<>(16, 0.75f, true);

  private static final class Copy {
    final java.nio.file.Path path;
    int users;
    boolean whole;

    Copy(java.nio.file.Path path) {
      this.path = path;
    }
  }

  LocalCopies(java.nio.file.Path folder, LongSupplier spareBytes) {
    this.folder = folder;
    this.spareBytes = spareBytes;
  }

  static synchronized LocalCopies ofExecutor() {
    // In local mode this JVM outlives a session, which takes its temporary files with it.
    if (own == null || !Files.isDirectory(own.folder)) {
      try {
        File disk = LocalFolder.create().path().toFile();
        own =
            new LocalCopies(
                disk.toPath(), () -> disk.getUsableSpace() - disk.getTotalSpace() / RESERVE);
      } catch (IOException failure) {
        throw Storage.failure("write to", "spark.local.dir", failure);
      }
    }
    return own;
  }

  /** Opens a shard, and fetches it first if need be. It stays readable if its copy is deleted. */
  Index open(Path set, Member shard, Configuration hadoop) {
    Path source = new Path(set, shard.path());
    Copy copy = claim(shard.identity());
    try {
      synchronized (copy) {
        if (!copy.whole) {
          fetch(source, shard, copy.path, hadoop);
          copy.whole = true;
        }
      }
      return Index.open(copy.path);
    } catch (FileNotFoundException missing) {
      throw new CorruptIndexException(
          source + " is missing; if the index was replaced, open it again", missing);
    } catch (IOException failure) {
      throw Storage.failure("copy", source, failure);
    } finally {
      release(copy);
    }
  }

  private synchronized Copy claim(UUID identity) {
    Copy copy = copies.computeIfAbsent(identity, key -> new Copy(folder.resolve(key.toString())));
    copy.users++;
    return copy;
  }

  private synchronized void release(Copy copy) {
    copy.users--;
  }

  private void fetch(Path source, Member shard, java.nio.file.Path copy, Configuration hadoop)
      throws IOException {
    FileSystem system = Storage.systemOf(source, hadoop);
    List<FileStatus> files =
        Stream.of(system.listStatus(source)).filter(FileStatus::isFile).toList();
    FileUtil.fullyDelete(copy.toFile());
    makeRoom(files.stream().mapToLong(FileStatus::getLen).sum());
    Files.createDirectory(copy);
    LOG.info("copying {}", source);
    for (FileStatus file : files) {
      Storage.download(system, file.getPath(), copy.toFile());
    }
    try {
      shard.verify(copy);
    } catch (CorruptIndexException | BadInputException damage) {
      throw new CorruptIndexException(
          "in a copy of " + source + ": " + damage.getMessage(), damage);
    }
  }

  private synchronized void makeRoom(long bytes) {
    for (Iterator<Copy> oldest = copies.values().iterator();
        oldest.hasNext() && spareBytes.getAsLong() < bytes; ) {
      Copy copy = oldest.next();
      if (copy.users == 0) {
        oldest.remove();
        FileUtil.fullyDelete(copy.path.toFile());
      }
    }
  }
}
