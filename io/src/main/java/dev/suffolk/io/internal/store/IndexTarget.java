package dev.suffolk.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/**
 * The place where an index is to appear. At every moment it holds nothing, the old index or the
 * whole new one. Of two builds that replace it at once, the later to finish wins.
 */
public final class IndexTarget {
  private final Path given;
  private final Path path;
  private final Path parent;
  private final boolean replace;
  private final boolean scratch;

  private IndexTarget(Path given, Path path, Path parent, boolean replace, boolean scratch) {
    this.given = given;
    this.path = path;
    this.parent = parent;
    this.replace = replace;
    this.scratch = scratch;
  }

  /** Proves that an index can be put at a path, and clears what killed builds left there. */
  public static IndexTarget check(Path given, boolean replace) {
    try {
      Path path = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
      Path parent = path.getParent();
      if (parent == null || !Files.isDirectory(parent)) {
        throw new BadInputException(
            "can't write " + given + ": the folder " + parent + " doesn't exist; create it first");
      }
      IndexTarget target = new IndexTarget(given, path, parent, replace, false);
      try (WorkFolder work = WorkFolder.createIn(parent)) {
        if (target.requireFreeOrReplaceable()) {
          work.change(folder -> target.requireMovesWork(folder, work.identity()));
          target.deleteDeadGenerations();
        }
      }
      return target;
    } catch (IOException failure) {
      throw IoFailures.of("write", given, failure);
    }
  }

  /** Returns this target for an index that will be copied away, and needn't survive a crash. */
  public IndexTarget asScratch() {
    return new IndexTarget(given, path, parent, replace, true);
  }

  boolean isScratch() {
    return scratch;
  }

  /** Returns the path as the user gave it. */
  public Path path() {
    return given;
  }

  /** Returns the folder in which the new index is written. */
  public Path parent() {
    return parent;
  }

  /** Tells whether an entry of an input folder is the old index, or some build's unfinished one. */
  public boolean isOutput(Path entry) {
    Path name = entry.getFileName();
    try {
      return WorkFolder.isWorkName(String.valueOf(name))
          || (name != null && path.endsWith(name) && Files.isSameFile(entry, path));
    } catch (IOException noOldIndex) {
      return false;
    }
  }

  /** Returns a number that is the same however the path is spelt. */
  int key() throws IOException {
    return (parent.toRealPath() + "/" + path.getFileName()).hashCode();
  }

  /** Moves a finished index here, from a folder beside it. */
  void publish(Path finished) throws IOException {
    sync(finished);
    if (!requireFreeOrReplaceable() && moveWhole(finished)) {
      sync(parent);
      return;
    }
    for (Path part : FileNames.list(finished, FileNames::isPartFile)) {
      Files.move(part, path.resolve(finished.relativize(part)), ATOMIC_MOVE);
    }
    sync(path);
    Files.move(finished.resolve(FileNames.MANIFEST), path.resolve(FileNames.MANIFEST), ATOMIC_MOVE);
    sync(path);
  }

  /**
   * Deletes the parts that no manifest will ever list again. It needs no lock: a build that had
   * ended before the manifest was read can't make its generation current afterwards.
   */
  void deleteDeadGenerations() {
    try {
      List<Path> ended = FileNames.list(path, FileNames::isPartFile);
      ended.removeIf(part -> WorkFolder.isAlive(parent, FileNames.generationOf(part)));
      String current = StoredIndex.currentGeneration(path);
      for (Path part : ended) {
        if (!FileNames.generationOf(part).equals(current)) {
          delete(part);
        }
      }
    } catch (IOException | SuffolkException unreadable) {
      // Without a sound manifest nothing is known to be spare. The next build tries again.
    }
  }

  private static void delete(Path part) throws IOException {
    if (ShardSetNames.isShards(String.valueOf(part.getFileName()))) {
      WorkFolder.deleteTree(part);
    } else {
      Files.deleteIfExists(part);
    }
  }

  /** Fails if another build's index got here first, and may be replaced. */
  private boolean moveWhole(Path finished) throws IOException {
    try {
      Files.move(finished, path, ATOMIC_MOVE);
      return true;
    } catch (IOException failure) {
      if (requireFreeOrReplaceable()) {
        return false;
      }
      throw failure;
    }
  }

  /** Tells whether there is something to replace. */
  private boolean requireFreeOrReplaceable() throws IOException {
    if (!Files.exists(path, NOFOLLOW_LINKS)) {
      return false;
    }
    boolean empty = Files.isDirectory(path) && FileNames.list(path, name -> true).isEmpty();
    if (!empty && !StoredIndex.isIndex(path)) {
      throw new BadInputException(
          given + " exists and is not an index, so even --force leaves it; choose another output");
    }
    if (!replace && !empty) {
      throw new BadInputException(given + " already exists; use --force to replace it");
    }
    return true;
  }

  /** Tries what replacing will do, which fails if the index is read-only or a mount point. */
  private boolean requireMovesWork(Path work, UUID identity) throws IOException {
    String name = FileNames.partFile("probe", identity);
    try {
      return Files.deleteIfExists(
          Files.move(Files.createFile(work.resolve(name)), path.resolve(name), ATOMIC_MOVE));
    } catch (AtomicMoveNotSupportedException otherMount) {
      throw new BadInputException(
          given + " is a mount point; choose an output inside it", otherMount);
    }
  }

  /** Makes the entries of a folder survive a crash. */
  public static void sync(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder, READ)) {
      channel.force(true);
    } catch (IOException failure) {
      // Windows can't open a folder, and some network file systems can't sync one.
      if (!(failure instanceof AccessDeniedException)
          && !"Invalid argument".equals(failure.getMessage())) {
        throw failure;
      }
    }
  }
}
