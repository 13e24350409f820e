package dev.suffolk.engine.internal.job;

/**
 * Brings forward the error for a mapped page that the disk can't supply, as when a file has been
 * cut short. Compiled code reads a stray value from such a page and goes on, and the JVM throws its
 * {@link InternalError} only when that code next calls into the JVM, which may be much later.
 */
final class PageFaults {
  private static volatile int zero;

  private PageFaults() {}

  /** Throws if this thread has read such a page. It takes some tens of nanoseconds. */
  static void raise() {
    // No compiler makes an array of arrays by itself if it doesn't know their lengths.
    if (new byte[zero][zero].length != 0) {
      throw new AssertionError();
    }
  }
}
