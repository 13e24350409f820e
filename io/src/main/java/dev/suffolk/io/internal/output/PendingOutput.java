package dev.suffolk.io.internal.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A file or a folder that is written in a hidden place beside its target, and then appears whole.
 * Closed without {@link #commit}, it leaves nothing. Threads may write different files at once.
 */
public final class PendingOutput implements AutoCloseable {
  private static final String NEW = "new";
  private static final String OLD = "old";

  private final OutputTarget target;
  private final WorkFolder work;

  public PendingOutput(OutputTarget target) {
    this.target = target;
    try {
      this.work = WorkFolder.createIn(target.parent());
    } catch (IOException failure) {
      throw IoFailures.of("write", target.given(), failure);
    }
  }

  /** Writes the target, which is a file, compressed as its name says. */
  public void write(OutputFile.Content content) {
    Compression named = Encoders.named(String.valueOf(target.given().getFileName()));
    write(Path.of(""), named == null ? List.of() : List.of(named), content);
  }

  /** Writes a file below the target, with layers of compression from the outermost in. */
  public void write(Path name, List<Compression> compressions, OutputFile.Content content) {
    try {
      Path file = work.change(folder -> folder.resolve(NEW).resolve(name));
      try (OutputStream stored = work.change(folder -> create(file))) {
        OutputStream out = stored;
        for (Compression compression : compressions) {
          out = Encoders.of(compression, out);
        }
        try (OutputStream encoded = out) {
          content.writeTo(encoded);
        }
      }
      try (FileChannel written = FileChannel.open(file, WRITE)) {
        written.force(true);
      }
    } catch (IOException failure) {
      throw IoFailures.of("write", target.given().resolve(name), failure);
    }
  }

  /** Moves what was written to the target. */
  public void commit() {
    try {
      work.change(this::publish);
      IndexTarget.sync(target.parent());
    } catch (IOException failure) {
      throw IoFailures.of("write", target.given(), failure);
    }
  }

  @Override
  public void close() {
    work.close();
  }

  private static OutputStream create(Path file) throws IOException {
    Files.createDirectories(file.resolveSibling(""));
    try {
      return Files.newOutputStream(file, CREATE_NEW);
    } catch (FileAlreadyExistsException twice) {
      throw new BadInputException("two inputs have the name " + file.getFileName(), twice);
    }
  }

  private Path publish(Path folder) throws IOException {
    Path finished = folder.resolve(NEW);
    try (Stream<Path> entries = Files.walk(finished)) {
      for (Path entry : (Iterable<Path>) entries.filter(Files::isDirectory)::iterator) {
        IndexTarget.sync(entry);
      }
    }
    // Something may have appeared there since the first check.
    if (!target.requireFreeOrReplaceable() || !Files.isDirectory(finished, NOFOLLOW_LINKS)) {
      return Files.move(finished, target.path(), ATOMIC_MOVE);
    }
    // No single step replaces a folder, so for a moment the target holds nothing.
    Path old = Files.move(target.path(), folder.resolve(OLD), ATOMIC_MOVE);
    try {
      return Files.move(finished, target.path(), ATOMIC_MOVE);
    } catch (IOException failure) {
      Files.move(old, target.path(), ATOMIC_MOVE);
      throw failure;
    }
  }
}
