package dev.suffolk.io.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.IoFailures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The place where a {@link PendingOutput} is to appear.
 *
 * @param path the same as {@code given}, without links
 * @param isFolder whether the output is a folder, and not a file
 */
public record OutputTarget(Path given, Path path, Path parent, boolean isFolder, boolean replace) {
  /** Finds the place, and refuses it if it can't hold such an output. */
  public static OutputTarget of(Path given, boolean isFolder, boolean replace) {
    try {
      Path path = Files.exists(given) ? given.toRealPath() : given.toAbsolutePath();
      Path parent = path.getParent();
      if (parent == null || !Files.isDirectory(parent)) {
        throw new BadInputException(
            "can't write " + given + ": the folder " + parent + " doesn't exist; create it first");
      }
      if (!isFolder && Files.isDirectory(path)) {
        throw new BadInputException(
            given + " is a folder, and one input gives one file; name a file");
      }
      if (Files.exists(path) && !Files.getFileStore(path).equals(Files.getFileStore(parent))) {
        throw new BadInputException(given + " is a mount point; choose an output inside it");
      }
      return new OutputTarget(given, path, parent, isFolder, replace);
    } catch (IOException failure) {
      throw IoFailures.of("write", given, failure);
    }
  }

  /** Refuses the place if the output would replace an input, or something within one. */
  public void requireApartFrom(Path input) {
    try {
      if (!Files.exists(path) || (!Files.isRegularFile(input) && !Files.isDirectory(input))) {
        return;
      }
      Path real = input.toRealPath();
      if (real.startsWith(path) || Files.isSameFile(real, path) || passesThrough(input)) {
        throw new BadInputException(
            "%s would replace the input %s, which even --force leaves; choose another output"
                .formatted(given, input));
      }
      if (path.startsWith(real) && !isEmptyFolder()) {
        throw new BadInputException(
            "%s is part of the input %s, which even --force leaves; choose another output"
                .formatted(given, input));
      }
    } catch (IOException failure) {
      throw IoFailures.of("read", input, failure);
    }
  }

  /** Tells whether there is something to replace, and refuses the place if that isn't allowed. */
  public boolean requireFreeOrReplaceable() {
    if (!Files.exists(path, NOFOLLOW_LINKS) || isEmptyFolder()) {
      return false;
    }
    if (!replace) {
      throw new BadInputException(given + " already exists; use --force to replace it");
    }
    if (Path.of("").toAbsolutePath().startsWith(path)) {
      throw new BadInputException(
          given + " holds the working folder, so even --force leaves it; choose another output");
    }
    return true;
  }

  /** Tells whether an input is named by way of a link that lies within the target. */
  private boolean passesThrough(Path input) throws IOException {
    for (Path folder = input.toAbsolutePath().getParent();
        folder != null;
        folder = folder.getParent()) {
      if (folder.toRealPath().startsWith(path)) {
        return true;
      }
    }
    return false;
  }

  private boolean isEmptyFolder() {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.findAny().isEmpty();
    } catch (IOException failure) {
      throw IoFailures.of("read", given, failure);
    }
  }
}
