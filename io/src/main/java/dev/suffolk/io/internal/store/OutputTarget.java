package dev.suffolk.io.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.suffolk.error.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The place where any output is to appear, and the one way in which it does. It is made in a
 * private {@link WorkFolder} beside that place, given its {@link Permissions}, and moved there
 * while no other job can. At every moment the place holds what it held before or the whole output.
 */
public final class OutputTarget {
  /** What a work folder calls the output. */
  public static final String NEW = "new";

  private final Path given;
  private final Path path;
  private final Path parent;
  private final boolean replace;
  private final Permissions permissions = new Permissions();

  /** Moves a finished output to the place. */
  @FunctionalInterface
  public interface Move {
    void from(Path finished) throws IOException;
  }

  private OutputTarget(Path given, Path path, Path parent, boolean replace) {
    this.given = given;
    this.path = path;
    this.parent = parent;
    this.replace = replace;
  }

  /** Finds the place, and mends or clears what killed jobs left there. */
  public static OutputTarget of(Path given, boolean replace) {
    try {
      Path path = followed(given.toAbsolutePath());
      Path parent = path.getParent();
      if (parent == null || !Files.isDirectory(parent)) {
        throw new BadInputException(
            "can't write " + given + ": the folder " + parent + " doesn't exist; create it first");
      }
      if (isInIndex(parent.toRealPath())) {
        throw new BadInputException(
            given + " is inside an index, which even --force leaves; choose another output");
      }
      WorkFolder.clearLeftovers(parent);
      return new OutputTarget(given, path, parent, replace);
    } catch (IOException failure) {
      throw IoFailures.of("write", given, failure);
    }
  }

  /** Returns the path as the user gave it. */
  public Path given() {
    return given;
  }

  /** Returns it without links. */
  public Path path() {
    return path;
  }

  public Path parent() {
    return parent;
  }

  /** Makes the output no more open than a file, a folder or an index that it is made from. */
  public void derivesFrom(Path origin) {
    try {
      narrowTo(origin);
    } catch (IOException failure) {
      throw IoFailures.of("read", origin, failure);
    }
  }

  /** Refuses to replace what is there, unless the user allows it. */
  public void requireLeaveToReplace() {
    if (!replace) {
      throw new BadInputException(given + " already exists; use --force to replace it");
    }
  }

  /** Tells whether the place holds nothing that could be lost. */
  public boolean isFree() throws IOException {
    if (Files.isDirectory(path)) {
      return FileNames.list(path, name -> true).isEmpty();
    }
    return !Files.exists(path, NOFOLLOW_LINKS)
        || (Files.isRegularFile(path) && Files.size(path) == 0);
  }

  /** Publishes the output in a work folder. The move may check the place once more, and refuse. */
  public void publish(WorkFolder work, Move move) {
    try {
      work.changeInTurn(
          key(),
          folder -> {
            Path finished = folder.resolve(NEW);
            narrowTo(path);
            permissions.applyToAll(finished);
            move.from(finished);
            permissions.applyTo(path);
            return finished;
          });
      sync(parent);
    } catch (IOException failure) {
      throw IoFailures.of("write", given, failure);
    }
  }

  /** Returns a number that is the same however the path is spelt. */
  int key() throws IOException {
    return (parent.toRealPath() + "/" + path.getFileName()).hashCode();
  }

  /** Makes the entries of a folder survive a crash. */
  public static void sync(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException failure) {
      // Windows can't open a folder, and some network file systems can't sync one.
      if (!(failure instanceof AccessDeniedException)
          && !"Invalid argument".equals(failure.getMessage())) {
        throw failure;
      }
    }
  }

  private void narrowTo(Path origin) throws IOException {
    permissions.narrowTo(origin);
    if (Files.isDirectory(origin) && StoredIndex.hasManifest(origin)) {
      for (Path file :
          FileNames.list(
              origin, name -> name.equals(FileNames.MANIFEST) || FileNames.isPartFile(name))) {
        permissions.narrowTo(file);
      }
    }
  }

  /** A link leads nowhere while the folder that it led to is set aside, and is still followed. */
  private static Path followed(Path path) throws IOException {
    if (!Files.exists(path) && Files.isSymbolicLink(path)) {
      Path above = path.resolveSibling(Files.readSymbolicLink(path)).getParent();
      if (above != null && Files.isDirectory(above)) {
        WorkFolder.clearLeftovers(above);
      }
    }
    return Files.exists(path) ? path.toRealPath() : path;
  }

  private static boolean isInIndex(Path folder) throws IOException {
    Path above = folder.getParent();
    boolean holdsShards = ShardSetNames.isShards(String.valueOf(folder.getFileName()));
    return StoredIndex.isIndex(holdsShards && above != null ? above : folder);
  }
}
