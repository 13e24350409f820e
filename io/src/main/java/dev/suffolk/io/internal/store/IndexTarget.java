package dev.suffolk.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The place where an index is to appear. Of two builds that replace it at once, the later to finish
 * wins, unless that was made from the index that the other has replaced.
 */
public final class IndexTarget {
  private final OutputTarget place;
  private final Path path;
  private final boolean scratch;

  /** The generation that must still be here, because the new index is made from it. */
  private @Nullable String source;

  private IndexTarget(OutputTarget place, boolean scratch) {
    this.place = place;
    this.path = place.path();
    this.scratch = scratch;
  }

  /** Proves that an index can be put at a path, and clears what killed builds left there. */
  public static IndexTarget check(Path given, boolean replace) {
    IndexTarget target = new IndexTarget(OutputTarget.of(given, replace), false);
    try (WorkFolder work = WorkFolder.createIn(target.parent())) {
      if (target.requireFreeOrReplaceable()) {
        work.change(folder -> target.requireMovesWork(folder, work.identity()));
        target.deleteDeadGenerations();
      }
    } catch (IOException failure) {
      throw IoFailures.of("write", given, failure);
    }
    return target;
  }

  /** Returns this target for an index that will be copied away, and needn't survive a crash. */
  public IndexTarget asScratch() {
    return new IndexTarget(place, true);
  }

  boolean isScratch() {
    return scratch;
  }

  /** Returns the path as the user gave it. */
  public Path path() {
    return place.given();
  }

  /** Returns the folder in which the new index is written. */
  public Path parent() {
    return place.parent();
  }

  /** Makes the index no more open than a file or a folder that it is made from. */
  public void derivesFrom(Path origin) {
    place.derivesFrom(origin);
  }

  /** Does the same for an index, and tells whether that is the one to be replaced. */
  public boolean derivesFrom(StoredIndex index) {
    derivesFrom(index.folder());
    boolean replaced = isHere(index.folder());
    source = replaced ? FileNames.generation(index.identity()) : source;
    return replaced;
  }

  /** Tells whether an entry of an input folder is the old index. */
  public boolean isOutput(Path entry) {
    Path name = entry.getFileName();
    return name != null && path.endsWith(name) && isHere(entry);
  }

  int key() throws IOException {
    return place.key();
  }

  /** Moves the finished index in a work folder here. */
  void publish(WorkFolder work) {
    place.publish(work, this::moveIn);
  }

  /**
   * Deletes the parts that no manifest will ever list again. It needs no lock: a build that had
   * ended before the manifest was read can't make its generation current afterwards.
   */
  void deleteDeadGenerations() {
    try {
      List<Path> ended = FileNames.list(path, FileNames::isPartFile);
      ended.removeIf(part -> WorkFolder.isAlive(parent(), FileNames.generationOf(part)));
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

  private void moveIn(Path finished) throws IOException {
    OutputTarget.sync(finished);
    if (!requireFreeOrReplaceable()) {
      Files.move(finished, path, ATOMIC_MOVE);
      return;
    }
    if (source != null && !source.equals(StoredIndex.currentGeneration(path))) {
      throw new BadInputException(
          path()
              + " was replaced by another job after this one read it, so it stays as that left it; run this one again");
    }
    for (Path part : FileNames.list(finished, FileNames::isPartFile)) {
      Files.move(part, path.resolve(finished.relativize(part)), ATOMIC_MOVE);
    }
    OutputTarget.sync(path);
    Files.move(finished.resolve(FileNames.MANIFEST), path.resolve(FileNames.MANIFEST), ATOMIC_MOVE);
    OutputTarget.sync(path);
  }

  private boolean isHere(Path other) {
    try {
      return Files.isSameFile(other, path);
    } catch (IOException noOldIndex) {
      return false;
    }
  }

  private static void delete(Path part) throws IOException {
    if (ShardSetNames.isShards(String.valueOf(part.getFileName()))) {
      WorkFolder.deleteTree(part);
    } else {
      Files.deleteIfExists(part);
    }
  }

  /** Tells whether there is a folder to move the parts into. */
  private boolean requireFreeOrReplaceable() throws IOException {
    if (!Files.exists(path, NOFOLLOW_LINKS)) {
      return false;
    }
    if (Files.isDirectory(path) && place.isFree()) {
      return true;
    }
    if (!StoredIndex.isIndex(path)) {
      throw new BadInputException(
          path() + " exists and is not an index, so even --force leaves it; choose another output");
    }
    place.requireLeaveToReplace();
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
          path() + " is a mount point; choose an output inside it", otherMount);
    }
  }
}
