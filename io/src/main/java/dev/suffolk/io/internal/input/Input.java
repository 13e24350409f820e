package dev.suffolk.io.internal.input;

import java.io.InputStream;
import java.nio.file.Path;

/** One source of documents. It is read once, front to back. */
public sealed interface Input {
  /** Returns a file, a named pipe or a folder. */
  static Input of(Path path) {
    return new OfPath(path);
  }

  /** Returns a stream, such as standard input. Reading leaves it open. */
  static Input of(String name, InputStream stream) {
    return new OfStream(name, stream);
  }

  /** Returns what messages and the names of lines call this input. */
  String name();

  /** A file, a named pipe or a folder. */
  record OfPath(Path path) implements Input {
    @Override
    public String name() {
      return path.toString();
    }
  }

  /** A stream that its caller owns. */
  record OfStream(String name, InputStream stream) implements Input {}
}
