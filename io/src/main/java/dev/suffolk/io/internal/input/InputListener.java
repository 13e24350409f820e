package dev.suffolk.io.internal.input;

/** Follows the reading of inputs. An exception from any method stops it. */
public interface InputListener {
  /** Ignores everything. */
  InputListener NONE = new InputListener() {};

  /** Takes the bytes read so far from all inputs, as they are stored. */
  default void progress(long bytesRead) {}

  /** Takes a choice that was made for the user, such as a format. */
  default void note(String message) {}

  /** Takes something that may not be what the user meant. */
  default void warning(String message) {}
}
