package dev.suffolk.engine.internal.search.matches;

import dev.suffolk.engine.internal.spi.Ranges;
import dev.suffolk.engine.internal.spi.SearchCursor;
import java.nio.CharBuffer;

/**
 * Runs the probes of many {@link Sweep sweeps} in lockstep.
 *
 * <p>Where the cursor takes several letters a step, a probe that fails with them stays where it
 * was, and finds the letter that failed by halving.
 */
final class Probes {
  private final SearchCursor cursor;
  private final Sweep[] sweeps;

  /** For each code, that of the other one of T and U where both match and occur, and else 0. */
  private final char[] twins;

  private final int stride;

  /** By sweep: the letters of its current step, and the offset that it can't pass. */
  private final int[] steps;

  private final int[] ends;

  /** By sweep, its range before the current step. It is kept only with a stride. */
  private final Ranges before;

  private Ranges running;
  private Ranges next;

  /** By sweep, the rows of what its probe has matched so far, in number. */
  private final long[] occurrences;

  Probes(SearchCursor cursor, Sweep[] sweeps, char[] twins) {
    this.cursor = cursor;
    this.sweeps = sweeps;
    this.twins = twins;
    boolean hasTwins = CharBuffer.wrap(twins).chars().anyMatch(twin -> twin != 0);
    this.stride = hasTwins ? 1 : cursor.stride();
    this.steps = new int[sweeps.length];
    this.ends = new int[sweeps.length];
    this.before = new Ranges(sweeps.length);
    this.running = new Ranges(sweeps.length);
    this.next = new Ranges(sweeps.length);
    this.occurrences = new long[sweeps.length];
  }

  void run(Runnable checkpoint) {
    for (int i = 0; i < sweeps.length; i++) {
      begin(i);
    }
    while (next.size > 0) {
      checkpoint.run();
      Ranges grown = next;
      next = running;
      next.size = 0;
      running = grown;
      cursor.extend(grown);
      for (int first = 0, end; first < grown.size; first = end) {
        // A probe has one range for each spelling with T and U, and they stay together.
        long rows = 0;
        for (end = first; end < grown.size && grown.tags[end] == grown.tags[first]; end++) {
          rows += grown.tos[end] - grown.froms[end];
        }
        advance((int) grown.tags[first], first, end, rows);
      }
    }
  }

  private void advance(int owner, int first, int end, long rows) {
    Sweep sweep = sweeps[owner];
    if (rows > 0) {
      occurrences[owner] = rows;
      sweep.reached += steps[owner];
    } else {
      ends[owner] = sweep.reached + steps[owner] - 1;
    }
    // A probe that can't get as far as it must has failed, wherever it would end.
    if (sweep.reached == ends[owner]
        || ends[owner] < sweep.needed
        || sweep.strand.code(sweep.reached) == 0) {
      sweep.finish(occurrences[owner]);
      begin(owner);
      return;
    }
    if (rows == 0) {
      grow(before.froms[owner], before.tos[owner], before.states[owner], owner);
    }
    for (int i = first; i < end; i++) {
      if (running.froms[i] < running.tos[i]) {
        grow(running.froms[i], running.tos[i], running.states[i], owner);
      }
    }
  }

  private void begin(int owner) {
    Sweep sweep = sweeps[owner];
    while (sweep.plan()) {
      if (sweep.strand.code(sweep.start) != 0) {
        ends[owner] = sweep.enough;
        grow(0, cursor.rows(), 0, owner);
        return;
      }
      sweep.finish(0);
    }
  }

  private void grow(long from, long to, long state, int owner) {
    Sweep sweep = sweeps[owner];
    char code = sweep.strand.code(sweep.reached);
    long symbol = code;
    int letters = 1;
    if (stride > 1) {
      int left = ends[owner] - sweep.reached;
      int most = Math.min(stride, ends[owner] == sweep.enough ? left : (left + 1) / 2);
      for (; letters < most && sweep.strand.code(sweep.reached + letters) != 0; letters++) {
        symbol = symbol << Byte.SIZE | sweep.strand.code(sweep.reached + letters);
      }
      before.set(owner, from, to, state, 0, 0);
    }
    steps[owner] = letters;
    next.add(from, to, state, symbol, owner);
    if (twins[code] != 0) {
      next.add(from, to, state, twins[code], owner);
    }
  }
}
