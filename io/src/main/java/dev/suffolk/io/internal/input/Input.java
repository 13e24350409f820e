package dev.suffolk.io.internal.input;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One source of documents. It is read once, front to back. */
public sealed interface Input {
  /** Returns a file, a named pipe or a folder. */
  static Input of(Path path) {
    return new OfPath(path, path.toString());
  }

  /** Returns a stream, such as standard input. Reading leaves it open. */
  static Input of(String name, InputStream stream) {
    return new OfStream(name, stream, isStandardInput(stream) ? Path.of("/dev/stdin") : null);
  }

  /** Returns what messages and the names of lines call this input. */
  String name();

  /** Returns a path that leads to what is read, if one is known. */
  @Nullable Path origin();

  /** A file, a named pipe or a folder. One from an archive is named as a part of that. */
  record OfPath(Path path, String name) implements Input {
    @Override
    public Path origin() {
      return path;
    }
  }

  /** A stream that its caller owns. */
  record OfStream(String name, InputStream stream, @Nullable Path origin) implements Input {}

  @SuppressWarnings("ReferenceEquality") // Only this very descriptor is standard input.
  private static boolean isStandardInput(InputStream stream) {
    try {
      return stream instanceof FileInputStream file && file.getFD() == FileDescriptor.in;
    } catch (IOException closed) {
      return false;
    }
  }
}
