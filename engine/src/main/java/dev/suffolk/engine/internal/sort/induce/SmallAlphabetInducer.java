package dev.suffolk.engine.internal.sort.induce;

import static dev.suffolk.engine.internal.kernel.Symbols.FIRST_LETTER;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * The crew for a small alphabet: each thread gathers a piece, counts its symbols, and writes it
 * itself. Only moving the cursors past a piece goes in turn, so no suffix passes between cores.
 */
final class SmallAlphabetInducer implements ParallelInducer {
  private static final int MOST_PIECES = 256;
  private static final int MOST_RUNNERS = 32;
  private static final int SPINS_BEFORE_YIELDING = 1 << 8;

  /** A nap outlasts a piece. If it came sooner, each runner's nap would cause the next one's. */
  private static final int SPINS_BEFORE_NAPPING = 1 << 11;

  private final InducingScan scan;
  private final RawArray sa;
  private final RawArray cursors;
  private final Pass pass;
  private final int pieceRows;
  private final Workers workers;
  private final Runner[] runners;
  private final AtomicInteger claimed = new AtomicInteger();
  private final AtomicInteger turn = new AtomicInteger();

  SmallAlphabetInducer(
      InducingScan scan, RawArray sa, Buckets buckets, Pass pass, int pieceRows, Workers workers) {
    this.scan = scan;
    this.sa = sa;
    this.cursors = buckets.cursors();
    this.pass = pass;
    this.pieceRows = pieceRows;
    this.workers = workers;
    this.runners = new Runner[Math.min(MOST_RUNNERS, workers.count())];
    Arrays.setAll(runners, runner -> new Runner());
  }

  @Override
  public int induce(long row, long ready) {
    int pieces = (int) Math.min(MOST_PIECES, ready / pieceRows);
    if (pieces < 2) {
      return 0;
    }
    claimed.set(0);
    turn.set(0);
    // Runners claim their own pieces: one that a stopping team skipped would hold up the next.
    workers.forEach(
        Math.min(pieces, runners.length),
        (runner, worker) -> {
          for (int piece; (piece = claimed.getAndIncrement()) < pieces; ) {
            runners[runner].run(row + (long) piece * pieceRows, piece);
          }
        });
    return pieces * pieceRows;
  }

  @Override
  public boolean flush() {
    return false;
  }

  private final class Runner {
    private final InducedBatch batch = new InducedBatch(pieceRows);
    private final long[] ranks = new long[pieceRows];

    /** For each symbol, its count in the piece, and later the first row that those suffixes get. */
    private final long[] tallies = new long[(int) cursors.length()];

    void run(long firstRow, int piece) {
      try {
        scan.gather(firstRow, pieceRows, batch, ranks);
        rank(batch.symbols, batch.count);
        awaitTurn(piece);
        reserveRows();
      } finally {
        turn.incrementAndGet();
      }
      place(batch.symbols, batch.entries, batch.count);
    }

    private void rank(long[] symbols, int count) {
      Arrays.fill(tallies, 0);
      for (int i = 0; i < count; i++) {
        ranks[i] = tallies[(int) symbols[i]]++;
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time: no result depends on it.
    private void awaitTurn(int piece) {
      for (int spins = 0; turn.get() < piece; spins++) {
        if (spins < SPINS_BEFORE_YIELDING) {
          Thread.onSpinWait();
        } else if (spins < SPINS_BEFORE_NAPPING) {
          Thread.yield();
        } else {
          LockSupport.parkNanos(1);
        }
      }
    }

    private void reserveRows() {
      long step = pass == Pass.LARGER ? 1 : -1;
      for (int symbol = FIRST_LETTER; symbol < tallies.length; symbol++) {
        long cursor = cursors.get(symbol);
        long moved = cursor + step * tallies[symbol];
        cursors.set(symbol, moved);
        tallies[symbol] = Math.min(cursor, moved);
      }
    }

    private void place(long[] symbols, long[] entries, int count) {
      RawArray rows = sa;
      for (int i = 0; i < count; i++) {
        if (symbols[i] >= FIRST_LETTER) {
          rows.set(tallies[(int) symbols[i]] + ranks[i], entries[i]);
        }
      }
    }
  }
}
