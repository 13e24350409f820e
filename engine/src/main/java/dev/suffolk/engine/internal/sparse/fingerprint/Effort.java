package dev.suffolk.engine.internal.sparse.fingerprint;

import dev.suffolk.ProgressListener;
import dev.suffolk.engine.internal.job.Workers;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * How work that rests on fingerprints is run.
 *
 * @param certain whether it is Las Vegas: proved, and repeated with new fingerprints while wrong
 */
public record Effort(Tuning tuning, boolean certain, Workers workers, ProgressListener listener) {
  /** More than it takes to reach the full prime, and then to rule out bad luck. */
  private static final int MOST_ATTEMPTS = 16;

  /** Runs a Monte Carlo step. Before it runs again, {@code undo} restores its input. */
  public void attempt(Consumer<Tuning> step, BooleanSupplier isRight, Runnable undo) {
    Tuning next = tuning;
    for (int attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
      step.accept(next);
      if (!certain) {
        return;
      }
      listener.phase("verifying");
      if (isRight.getAsBoolean()) {
        return;
      }
      listener.note("fingerprints collided; trying again with others");
      undo.run();
      next = next.retry();
    }
    throw new IllegalStateException("no attempt passed its check; is the text being changed?");
  }
}
