package dev.suffolk.engine.internal.sparse.fingerprint;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import java.util.stream.LongStream;

/**
 * Answers batches of q LCP queries by fingerprints, after Sections 3 and 6 of Bille et al., "Sparse
 * Text Indexing in Small Space".
 *
 * <p>Each round cuts the range in which an answer lies into alpha steps, and advances the pair over
 * those that agree. After {@code log_alpha q} rounds the rest is compared directly. The paper scans
 * the text in every round for the prefixes that it needs; here alpha q checkpoints, made once, give
 * them within the same O(N + alpha q) a round. An answer can be too long, and never too short.
 */
public final class FingerprintLcp {
  private static final int FEWEST_CHECKPOINTS = 1 << 12;

  private final Text text;
  private final KarpRabin hash;
  private final Checkpoints checkpoints;
  private final long head;
  private final long[] steps;
  private final long[] stepPowers;

  public FingerprintLcp(Arena arena, Text text, long queries, Tuning tuning, Workers workers) {
    long count = Math.min(queries, text.length() / tuning.alpha()) * tuning.alpha();
    this.text = text;
    this.hash = new KarpRabin(tuning);
    this.checkpoints = new Checkpoints(arena, text, hash, count + FEWEST_CHECKPOINTS, workers);
    this.head = tuning.directBytes() / 16;
    this.steps =
        LongStream.iterate(
                checkpoints.spacing,
                step -> step > 0 && step <= text.length(),
                step -> step * tuning.alpha())
            .toArray();
    this.stepPowers = LongStream.of(steps).map(hash::basePower).toArray();
  }

  /** Returns how many of the {@code most} bytes from two positions agree. */
  public long shared(long left, long right, long most) {
    // Most pairs differ early. The others go on from a checkpoint, so one side needs no scans.
    long aligned = Math.min(most, head + checkpoints.toNext(left + head));
    long done = text.shared(left, right, aligned);
    if (done < aligned || done == most) {
      return done;
    }
    done += wholeSteps(left + done, right + done, most - done);
    return done + text.shared(left + done, right + done, most - done);
  }

  private long wholeSteps(long left, long right, long most) {
    long done = 0;
    long bound = most;
    long before = gap(left, right);
    for (int round = steps.length - 1; round >= 0; round--) {
      for (long next = done + steps[round]; next <= bound; next += steps[round]) {
        long after = gap(left + next, right + next);
        // Appending equal strings to two prefixes only shifts the gap between their fingerprints.
        if (after == hash.times(before, stepPowers[round])) {
          done = next;
          before = after;
        } else {
          bound = next - 1;
        }
      }
    }
    return done;
  }

  private long gap(long left, long right) {
    return hash.minus(checkpoints.prefix(left), checkpoints.prefix(right));
  }
}
