package dev.suffolk.engine.internal.sparse.verify;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sparse.fingerprint.Tuning;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Decides without fingerprints whether b pairs of substrings all match, after Section 5 of Bille et
 * al., in about 50 bytes a pair.
 *
 * <p>Short pairs are compared. A long one becomes two overlapping pairs whose length is a power of
 * two. Each round takes the pairs of one length m, and compares only O((N / m) log b) of them. For
 * each of the others, a cycle of overlaps proves the left half, perhaps given a period, and the
 * right half goes on to the next round.
 */
public final class MatchVerifier {
  private static final int SHORTEST_IN_GRAPH = 8;
  private static final int FEWEST_IN_BATCH = 1 << 10;
  private static final int MOST_IN_BATCH = 1 << 28;
  private static final int GRAIN = 1 << 8;
  private static final int MOST_TASKS = 1 << 20;

  private final Text text;
  private final Tuning tuning;
  private final Workers workers;
  private final AtomicBoolean refuted = new AtomicBoolean();
  private double done;
  private long lockSteppedCycles;
  private long unlockedCycles;

  public MatchVerifier(Text text, Tuning tuning, Workers workers) {
    this.text = text;
    this.tuning = tuning;
    this.workers = workers;
  }

  public long lockSteppedCycles() {
    return lockSteppedCycles;
  }

  public long unlockedCycles() {
    return unlockedCycles;
  }

  /** Takes substrings that lie within the text. */
  public boolean allMatch(Claims claims) {
    refuted.set(false);
    long shortest = Math.max(SHORTEST_IN_GRAPH, tuning.directLimit(text.length(), claims.count()));
    compareShorterThan(shortest, claims);
    // A quarter of the claims at a time, which keeps the graph no larger than the sort was.
    long batch = Math.min(MOST_IN_BATCH, claims.count() / 4 + FEWEST_IN_BATCH);
    try (Arena arena = new Arena()) {
      RawArray chosen = RawArray.allocate(arena, batch, Width.holding(claims.count()));
      for (long next = 0; next < claims.count() && !refuted.get(); ) {
        long count = 0;
        for (; next < claims.count() && count < batch; next++) {
          if (claims.length(next) >= shortest && claims.left(next) != claims.right(next)) {
            chosen.set(count++, next);
          }
        }
        runRounds(claims, chosen.slice(0, count));
        done = (double) next / claims.count();
        workers.report(done);
      }
    }
    return !refuted.get();
  }

  private void compareShorterThan(long shortest, Claims claims) {
    workers.forRanges(
        claims.count(),
        GRAIN + claims.count() / MOST_TASKS,
        (from, to, worker) -> {
          for (long claim = from; claim < to; claim++) {
            if (claims.length(claim) < shortest) {
              compare(claims.left(claim), claims.right(claim), claims.length(claim));
            }
          }
        });
  }

  private void runRounds(Claims claims, RawArray chosen) {
    try (Arena arena = new Arena()) {
      Edges edges = new Edges(arena, 2 * chosen.length());
      for (long length = Long.highestOneBit(text.length()); length > 0; length /= 2) {
        for (long i = 0; i < chosen.length(); i++) {
          long claim = chosen.get(i);
          long excess = claims.length(claim) - length;
          if (excess >= 0 && excess < length) {
            edges.add(claims.left(claim), claims.right(claim));
            edges.add(claims.left(claim) + excess, claims.right(claim) + excess);
          }
        }
        if (edges.count() > 0 && !refuted.get()) {
          runRound(edges, length);
        }
      }
    }
  }

  private void runRound(Edges edges, long length) {
    boolean worthComparing =
        length < SHORTEST_IN_GRAPH || length <= tuning.directLimit(text.length(), edges.count());
    if (!worthComparing) {
      breakCycles(edges, length);
    }
    workers.forRanges(
        edges.count(),
        Math.max(1, edges.count() / MOST_TASKS + (1 << 20) / length),
        (from, to, worker) -> {
          for (int edge = (int) from; edge < to; edge++) {
            if (!edges.isHalved(edge)) {
              compare(edges.position(2 * edge), edges.position(2 * edge + 1), length);
            }
          }
        });
    edges.keepRightHalves(length);
  }

  private void breakCycles(Edges edges, long length) {
    try (Arena arena = new Arena()) {
      Periods periods = new Periods(arena, edges.count(), length);
      try (Arena graphArena = new Arena()) {
        ImplicationGraph graph =
            new ImplicationGraph(
                graphArena, edges, periods, text.length(), new Span(workers, done, done));
        graph.breakAllCycles();
        lockSteppedCycles += graph.lockSteppedCycles();
        unlockedCycles += graph.unlockedCycles();
      }
      if (!periods.allHold(text, workers)) {
        refuted.set(true);
      }
    }
  }

  private void compare(long left, long right, long length) {
    if (!refuted.get() && !text.agree(left, right, length)) {
      refuted.set(true);
    }
  }
}
