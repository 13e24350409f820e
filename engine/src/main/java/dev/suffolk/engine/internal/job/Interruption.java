package dev.suffolk.engine.internal.job;

import dev.suffolk.error.SuffolkException;
import java.util.concurrent.CancellationException;

/** How long work ends when its thread is interrupted. The thread's flag stays set. */
public final class Interruption {
  private static final long STEPS_A_CHECK = 1 << 16;

  private Interruption() {}

  /** Throws if this thread has been interrupted. It costs one read of memory. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  /** Checks at step 0 and every 65,536th, for a loop whose steps take nanoseconds. */
  public static void checkAt(long step) {
    if (step % STEPS_A_CHECK == 0) {
      letOthersStop();
      check();
    }
  }

  /**
   * Calls into the JVM. Under the serial collector a counted loop has no safepoint, and so holds up
   * a collection, and with it the thread that would interrupt this one.
   */
  static void letOthersStop() {
    PageFaults.raise();
  }

  /** Returns what to throw for a failure. An interrupt closes channels, and so causes others. */
  public static RuntimeException explain(SuffolkException failure) {
    return Thread.currentThread().isInterrupted()
        ? (CancellationException) new CancellationException("interrupted").initCause(failure)
        : failure;
  }
}
