package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.error.SuffolkException;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The folder to which tasks upload the shards of one job.
 *
 * <p>Every attempt builds a shard with an identity of its own, and so writes a folder of its own.
 * Nothing is renamed, which an object store would do by copying. The driver closes the inbox and
 * then deletes all but one attempt at each shard. An attempt that ends later finds it closed, and
 * deletes its own.
 */
record Inbox(URI uri) implements Serializable {
  private static final String OPEN = "open";

  void open(FileSystem system) throws IOException {
    system.create(marker(), false).close();
  }

  /** Uploads a shard, its manifest last. */
  void deliver(java.nio.file.Path shard, String name, Configuration hadoop) {
    Path folder = new Path(path(), name);
    try {
      FileSystem system = Storage.systemOf(folder, hadoop);
      requireOpen(system);
      try {
        upload(shard.toFile(), system, folder);
        requireOpen(system);
      } catch (IOException | RuntimeException failure) {
        withdraw(system, folder, failure);
        throw failure;
      }
    } catch (IOException failure) {
      throw Storage.failure("write", folder, failure);
    }
  }

  /** Closes it, and deletes all but some shards, which must be there. */
  void closeKeeping(FileSystem system, Set<String> shards) throws IOException {
    requireOpen(system);
    system.delete(marker(), false);
    int kept = 0;
    for (FileStatus entry : system.listStatus(path())) {
      if (shards.contains(entry.getPath().getName())) {
        kept++;
      } else {
        system.delete(entry.getPath(), true);
      }
    }
    if (kept != shards.size()) {
      throw new SuffolkException(
          path() + " lacks shards that were uploaded; choose an output that all machines share");
    }
  }

  void discard(FileSystem system) throws IOException {
    system.delete(marker(), false);
    system.delete(path(), true);
  }

  /** Parts go side by side, since one stream seldom fills a link and each ends by waiting. */
  private static void upload(File shard, FileSystem system, Path folder) throws IOException {
    File manifest = new File(shard, ClusterFacade.MANIFEST);
    system.mkdirs(folder);
    List<CompletableFuture<Void>> uploads = new ArrayList<>();
    for (File part : Objects.requireNonNull(shard.listFiles(file -> !file.equals(manifest)))) {
      Path target = new Path(folder, part.getName());
      uploads.add(
          CompletableFuture.runAsync(
              () -> uploadPart(part, system, target),
              task -> new Thread(task, "suffolk-upload").start()));
    }
    try {
      // All must have ended before a failed attempt's folder is deleted.
      CompletableFuture.allOf(uploads.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw failure;
    }
    Storage.upload(manifest, system, new Path(folder, manifest.getName()));
  }

  private static void uploadPart(File part, FileSystem system, Path target) {
    try {
      Storage.upload(part, system, target);
    } catch (IOException failure) {
      throw Storage.failure("write", target, failure);
    }
  }

  private void requireOpen(FileSystem system) throws IOException {
    if (!system.exists(marker())) {
      throw new SuffolkException(
          path() + " takes no shards: its job has ended, or not all machines share that folder");
    }
  }

  private void withdraw(FileSystem system, Path folder, Exception failure) {
    // Spark interrupts a losing attempt, and Hadoop refuses an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      system.delete(folder, true);
      if (system.listStatus(path()).length == 0) {
        // The upload made a discarded inbox anew.
        system.delete(path(), false);
      }
    } catch (IOException stuck) {
      failure.addSuppressed(stuck);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Path path() {
    return new Path(uri);
  }

  private Path marker() {
    return new Path(path(), OPEN);
  }
}
