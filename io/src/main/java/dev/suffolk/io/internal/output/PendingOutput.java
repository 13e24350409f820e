package dev.suffolk.io.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.OutputTarget;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A file or a folder of files that is being written beside its target. Closed without {@link
 * #commit}, it leaves nothing. Threads may write different files at once.
 */
public final class PendingOutput implements AutoCloseable {
  private final OutputTarget target;
  private final Path path;
  private final boolean isFolder;
  private final WorkFolder work;

  /** Refuses a place that can't hold such an output, or at which it would replace an input. */
  public PendingOutput(Path given, boolean isFolder, boolean replace, List<Path> inputs) {
    this.target = OutputTarget.of(given, replace);
    this.path = target.path();
    this.isFolder = isFolder;
    try {
      if (!isFolder && Files.isDirectory(path)) {
        throw new BadInputException(
            given + " is a folder, and the output is one file; name a file");
      }
      if (Files.exists(path)
          && !Files.getFileStore(path).equals(Files.getFileStore(target.parent()))) {
        throw new BadInputException(given + " is a mount point; choose an output inside it");
      }
      inputs.forEach(this::derivesFrom);
      requireReplaceable(name -> true);
      this.work = WorkFolder.createIn(target.parent());
    } catch (IOException failure) {
      throw IoFailures.of("write", given, failure);
    }
  }

  public Path parent() {
    return target.parent();
  }

  /** Takes an input, which the output may not replace, nor be more open than. */
  public void derivesFrom(Path input) {
    target.derivesFrom(input);
    try {
      if (!Files.exists(path) || (!Files.isRegularFile(input) && !Files.isDirectory(input))) {
        return;
      }
      if (Files.isSameFile(input, path) || passesThrough(input)) {
        throw new BadInputException(
            "%s would replace the input %s, which even --force leaves; choose another output"
                .formatted(target.given(), input));
      }
      if (Files.isDirectory(input) && path.startsWith(input.toRealPath()) && !target.isFree()) {
        throw new BadInputException(
            "%s is part of the input %s, which even --force leaves; choose another output"
                .formatted(target.given(), input));
      }
    } catch (IOException failure) {
      throw IoFailures.of("read", input, failure);
    }
  }

  /** Refuses a folder that holds any file but those that will be written, given by their names. */
  public void requireReplaceable(Predicate<Path> written) {
    try {
      if (target.isFree()) {
        return;
      }
      target.requireLeaveToReplace();
      if (Path.of("").toAbsolutePath().startsWith(path)) {
        throw kept("holds the working folder");
      }
      if (isFolder && !Files.isDirectory(path)) {
        throw kept("is a file, and the output is a folder");
      }
      try (Stream<Path> entries = isFolder ? Files.walk(path) : Stream.of()) {
        for (Path entry : (Iterable<Path>) entries::iterator) {
          if (!Files.isDirectory(entry, NOFOLLOW_LINKS) && !written.test(path.relativize(entry))) {
            throw kept("holds " + path.relativize(entry) + ", which this run wouldn't write");
          }
        }
      }
    } catch (IOException failure) {
      throw IoFailures.of("read", target.given(), failure);
    } catch (UncheckedIOException failure) {
      throw IoFailures.of("read", target.given(), Objects.requireNonNull(failure.getCause()));
    }
  }

  /**
   * Writes a file below the target, or the target itself if the name is empty.
   *
   * @param compressions its layers, from the outermost in
   */
  public void write(Path name, List<Compression> compressions, OutputFile.Content content) {
    try {
      Path file = work.change(folder -> folder.resolve(OutputTarget.NEW).resolve(name));
      Encoders.write(work.change(folder -> create(file)), compressions, content);
      // Otherwise a crash could leave the new name on an empty file, and the older file lost.
      try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      target.derivesFrom(path.resolve(name));
    } catch (IOException failure) {
      throw IoFailures.of("write", target.given().resolve(name), failure);
    } catch (UncheckedIOException failure) {
      throw IoFailures.of(
          "write", target.given().resolve(name), Objects.requireNonNull(failure.getCause()));
    }
  }

  /** Moves what was written to the target. */
  public void commit() {
    target.publish(work, this::moveIn);
  }

  @Override
  public void close() {
    work.close();
  }

  private BadInputException kept(String reason) {
    return new BadInputException(
        target.given() + " " + reason + ", so even --force leaves it; choose another output");
  }

  private static OutputStream create(Path file) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    try {
      return Files.newOutputStream(file, CREATE_NEW);
    } catch (FileAlreadyExistsException twice) {
      throw new BadInputException("two inputs have the name " + file.getFileName(), twice);
    }
  }

  private void moveIn(Path finished) throws IOException {
    try (Stream<Path> entries = Files.walk(finished)) {
      for (Path entry : (Iterable<Path>) entries.filter(Files::isDirectory)::iterator) {
        OutputTarget.sync(entry);
      }
    }
    // Something may have appeared there since the first check.
    requireReplaceable(name -> Files.isRegularFile(finished.resolve(name)));
    if (isFolder && Files.exists(path)) {
      // No single step replaces a folder. If this job dies now, the next one here puts it back.
      WorkFolder.setAside(finished.resolveSibling(""), path);
    }
    Files.move(finished, path, ATOMIC_MOVE);
  }

  /** Tells whether an input lies within the target, or is named by way of a link that does. */
  private boolean passesThrough(Path input) throws IOException {
    for (Path step = input.toAbsolutePath(); isFolder && step != null; step = step.getParent()) {
      if (step.toRealPath().startsWith(path)) {
        return true;
      }
    }
    return false;
  }
}
