package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Follows the reading of inputs. An exception from any method stops it. */
public interface InputListener {
  /** Ignores everything. */
  InputListener NONE = new InputListener() {};

  /**
   * Hears that a file or stream is to be read as text, and returns the stream to read for it.
   *
   * @param folder the input that it lies in, or null if it was given itself
   */
  default InputStream opening(Input file, @Nullable Path folder, InputStream stored) {
    return stored;
  }

  /** Takes the format of the file that was opened last, before any of its documents. */
  default void readAs(Input file, InputFormat format) {}

  /** Takes the bytes read so far from all inputs, as they are stored. */
  default void progress(long bytesRead) {}

  /** Takes a choice that was made for the user, such as a format. */
  default void note(String message) {}

  /** Takes something that may not be what the user meant. */
  default void warning(String message) {}

  /** Takes the doubts when reading ends, however it ends. By default each becomes a warning. */
  default void doubts(Doubts found) {
    found.report(this::warning);
  }
}
