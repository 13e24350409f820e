package dev.suffolk;

/**
 * Follows long work. It is called on the thread that asked for the work, and an exception from it
 * ends the work cleanly.
 */
public interface ProgressListener {
  /** Starts a phase, such as "reading" or "sorting", and ends the one before it. */
  default void phase(String name) {}

  /** Takes how much of the current phase is done, from 0 to 1. Calls may be very frequent. */
  default void progress(double fraction) {}

  /** Takes a choice that was made for the user, such as an input's format. */
  default void note(String message) {}

  /** Takes something that may not be what the user meant. */
  default void warning(String message) {}
}
