package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.output.OutputFile;
import dev.suffolk.io.internal.output.PendingOutput;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where a run writes: a stream, a file or a folder. */
interface DedupOutput {
  /** Returns the folder for temporary files, unless another is given. */
  Path tmp();

  /** Takes a file or a folder that is read. */
  default void derivesFrom(Path input) {}

  /** Refuses to replace anything but the files that will be written, given by their names. */
  default void requireReplaceable(Predicate<Path> written) {}

  /** Writes one file, whose input had some layers of compression. */
  void write(Path name, List<Compression> compressions, OutputFile.Content content);

  /** One input, without compression. */
  record ToStream(OutputStream out) implements DedupOutput {
    @Override
    public Path tmp() {
      return WorkFolder.systemFolder();
    }

    @Override
    public void write(Path name, List<Compression> compressions, OutputFile.Content content) {
      try {
        content.writeTo(out);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  /**
   * A file or a folder.
   *
   * @param named the layers that a file's name asks for, or null for a folder
   */
  record ToPath(PendingOutput pending, @Nullable List<Compression> named) implements DedupOutput {
    @Override
    public Path tmp() {
      return pending.parent();
    }

    @Override
    public void derivesFrom(Path input) {
      pending.derivesFrom(input);
    }

    @Override
    public void requireReplaceable(Predicate<Path> written) {
      pending.requireReplaceable(written);
    }

    @Override
    public void write(Path name, List<Compression> compressions, OutputFile.Content content) {
      if (named == null) {
        pending.write(name, compressions, content);
        return;
      }
      // bgzip's files are mostly named .gz.
      boolean bgzip =
          named.equals(List.of(Compression.GZIP))
              && compressions.equals(List.of(Compression.BGZIP));
      pending.write(Path.of(""), bgzip ? compressions : named, content);
    }
  }
}
