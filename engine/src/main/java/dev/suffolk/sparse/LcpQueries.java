package dev.suffolk.sparse;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sparse.BatchedLcp;
import dev.suffolk.engine.internal.sparse.fingerprint.Effort;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.sort.Positions;
import dev.suffolk.engine.internal.sparse.sort.SortedSuffixes;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.error.BadInputException;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * Batches of longest-common-prefix queries on N read-only bytes, and the suffix sorting that they
 * allow, from Bille et al., "Sparse Text Indexing in Small Space". Every byte value is ordinary.
 *
 * <p>A batch of q queries takes O((N + alpha q) log q / log alpha) time and 8 alpha q bytes. It
 * compares Karp-Rabin fingerprints modulo 2^61 - 1, in a random base, and then proves its results.
 * Without that proof each comparison of n different bytes errs with a chance below n / 2^61.
 *
 * <p>Immutable. The text and the arrays of a call must stay open and unchanged until it returns.
 */
public final class LcpQueries {
  private static final int BYTES_A_POSITION = 72;

  private final Segment text;
  private final Tuning tuning;
  private final boolean verified;
  private final Resources resources;

  private LcpQueries(Segment text, Tuning tuning, boolean verified, Resources resources) {
    this.text = text;
    this.tuning = tuning;
    this.verified = verified;
    this.resources = resources;
  }

  /** Returns queries on some bytes, such as a mapped file. Nothing is read yet. */
  public static LcpQueries over(Segment text) {
    return new LcpQueries(
        Objects.requireNonNull(text), Tuning.random(), true, Resources.defaults());
  }

  /** Returns these queries with another alpha, from 2, the default, to 65,536. */
  public LcpQueries withAlpha(int alpha) {
    if (alpha < 2 || alpha > Tuning.MOST_ALPHA) {
      throw new IllegalArgumentException(
          "alpha must be from 2 to " + Tuning.MOST_ALPHA + ", not " + alpha);
    }
    return new LcpQueries(text, tuning.withAlpha(alpha), verified, resources);
  }

  /** Returns these queries with a fixed seed for the base. */
  public LcpQueries withSeed(long seed) {
    return new LcpQueries(text, tuning.withSeed(seed), verified, resources);
  }

  /** Sets whether results are proved, and found again with another base if wrong, as by default. */
  public LcpQueries withVerification(boolean verified) {
    return new LcpQueries(text, tuning, verified, resources);
  }

  /** Returns these queries with other threads, memory and listener. */
  public LcpQueries withResources(Resources resources) {
    return new LcpQueries(text, tuning, verified, Objects.requireNonNull(resources));
  }

  /**
   * Returns how many bytes the suffixes at {@code lefts[i]} and {@code rights[i]} share, for each
   * i.
   *
   * @throws BadInputException if a position is past N, or the arrays differ in length
   */
  public IntArray answer(Arena arena, IntArray lefts, IntArray rights) {
    requirePairs(lefts, rights);
    return run(
        "lcp",
        lefts,
        (whole, effort) -> new BatchedLcp(whole, lefts, rights).answer(arena, effort));
  }

  /**
   * Tells whether all answers to such queries are right, without fingerprints or chance. It takes
   * O(N log^2 q + q^2 log q) time at worst, and O(q) words.
   */
  public boolean verify(IntArray lefts, IntArray rights, IntArray answers) {
    requirePairs(lefts, rights);
    requireSameLength(lefts, answers);
    return run(
        "verifying",
        lefts,
        (whole, effort) ->
            new BatchedLcp(whole, lefts, rights).areRight(answers, tuning, effort.workers()));
  }

  /**
   * Sorts the suffixes at b positions below N, given in any order, with repeats dropped. A suffix
   * sorts before the longer ones that start with it. It takes O((N + b) log^2 b) time at worst,
   * with high probability, and O(alpha b) words.
   */
  public SparseSuffixArray sort(Arena arena, IntArray positions) {
    requireBelow(positions, text.size());
    return run(
        "sorting",
        positions,
        (whole, effort) -> {
          Width width = Width.forPositions(text.size());
          IntArray rising = Positions.distinct(arena, positions, width, effort.workers());
          SortedSuffixes sorted = SortedSuffixes.sort(arena, whole, rising, effort);
          return new SparseSuffixArray(sorted.sa(), sorted.lcp());
        });
  }

  private <T> T run(String phase, IntArray positions, BiFunction<Text, Effort, T> work) {
    try (Arena arena = new Arena();
        Job job = new Job(resources, () -> {})) {
      long checkpoints = Math.min(text.size(), Long.BYTES * positions.length() * tuning.alpha());
      job.requireMemory(phase, BYTES_A_POSITION * positions.length() + checkpoints, text.size());
      job.phase(phase);
      return work.apply(
          Text.whole(arena, text), new Effort(tuning, verified, job.workers(), job.listener()));
    }
  }

  private void requirePairs(IntArray lefts, IntArray rights) {
    requireSameLength(lefts, rights);
    requireBelow(lefts, text.size() + 1);
    requireBelow(rights, text.size() + 1);
  }

  private static void requireSameLength(IntArray one, IntArray other) {
    if (one.length() != other.length()) {
      throw new BadInputException(
          "the arrays have %d and %d entries, and need one each for every query"
              .formatted(one.length(), other.length()));
    }
  }

  private void requireBelow(IntArray positions, long bound) {
    for (long i = 0; i < positions.length(); i++) {
      if (positions.get(i) < 0 || positions.get(i) >= bound) {
        throw new BadInputException(
            "position %d is outside the text of %d bytes".formatted(positions.get(i), text.size()));
      }
    }
  }
}
