package dev.suffolk.io.internal.input;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.codec.Lookahead;
import java.io.InputStream;
import java.nio.file.Path;

/** Follows the reading of inputs. An exception from any method stops it. */
public interface InputListener {
  /** Ignores everything. */
  InputListener NONE = new InputListener() {};

  /** Hears of each file and folder that the documents come from, before it is read. */
  default void reads(Path origin) {}

  /**
   * Hears that a file or stream is to be read as text, and returns the stream to read for it.
   *
   * @param place its input's own name, and then its path below that
   */
  default InputStream opening(Input file, Path place, InputStream stored) {
    return stored;
  }

  /** Takes a file that lies beside a data set's files and isn't read, and tells if it is wanted. */
  default boolean keepsCompanion(Input.OfPath file, Path place) {
    return false;
  }

  /** Takes the format and the start of the file that was opened last, before its documents. */
  default void readAs(Input file, InputFormat format, Lookahead head) {}

  /** Takes the bytes read so far from all inputs, as they are stored. */
  default void progress(long bytesRead) {}

  /** Takes a choice that was made for the user, such as a format. */
  default void note(String message) {}
}
