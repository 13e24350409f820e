package dev.suffolk.engine.internal.sort;

import dev.suffolk.engine.internal.work.Span;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.internal.RawArray;

/**
 * Runs one pass of induction.
 *
 * <p>The cost is in reading the text at random, and rows that are already final can be read in any
 * order. So while one thread writes what the last round gathered, the others gather the next. Where
 * few rows are final, as within a long run of one letter, a single thread takes them in turn.
 */
final class Inducer {
  private static final long PIECES_PER_THREAD = 8;
  private static final int MOST_PIECES = 64;
  private static final int LEAST_PARALLEL_PIECES = 2;
  private static final int LEAST_BATCHED_ROWS = 8;
  private static final int ROWS_IN_TURN = 64;
  private static final int ROWS_TOUCHED = 256;
  private static final long ROWS_PER_REPORT = 1 << 20;

  private final Buckets buckets;
  private final Pass pass;
  private final Workers workers;
  private final InducingScan scan;
  private final long rows;
  private final int pieceRows;
  private final long[][] scratch;

  private InducedBatch[] gathering;
  private InducedBatch[] pending;
  private int pendingCount;

  Inducer(Level level, Buckets buckets, Pass pass, Workers workers, Tuning tuning) {
    this.buckets = buckets;
    this.pass = pass;
    this.workers = workers;
    this.scan = new InducingScan(level, buckets, pass, tuning);
    this.rows = level.length();
    this.pieceRows = (int) Math.min(rows, tuning.pieceRows());
    long pieces =
        Math.min(MOST_PIECES, Math.min(PIECES_PER_THREAD * workers.count(), rows / pieceRows));
    this.scratch = new long[workers.count()][pieceRows];
    this.gathering = batches((int) pieces, pieceRows);
    this.pending = batches((int) pieces, pieceRows);
  }

  void induce(Span span) {
    buckets.rewind(pass);
    RawArray bounds = buckets.bounds();
    for (long row = 0; row < rows; ) {
      for (long goal = Math.min(rows, row + ROWS_PER_REPORT); row < goal; ) {
        row += bounds == null ? advanceBlind(row) : advance(row, bounds);
      }
      span.report((double) row / rows);
    }
    scatterPending();
  }

  /** Handles some rows, and returns how many. */
  private int advance(long row, RawArray bounds) {
    long ready = buckets.finishedRows(pass, bounds) - row;
    if (workers.count() > 1 && ready >= (long) LEAST_PARALLEL_PIECES * pieceRows) {
      return runRound(row, (int) Math.min(gathering.length, ready / pieceRows));
    }
    if (pendingCount > 0) {
      scatterPending();
      return 0;
    }
    if (ready < Math.min(LEAST_BATCHED_ROWS, pieceRows)) {
      int count = (int) Math.min(ROWS_IN_TURN, rows - row);
      scan.induceInTurn(row, count);
      return count;
    }
    int count = (int) Math.min(pieceRows, ready);
    scan.gather(row, count, gathering[0], scratch[0]);
    scan.scatter(gathering[0]);
    return count;
  }

  private int advanceBlind(long row) {
    int count = (int) Math.min(Math.min(ROWS_TOUCHED, pieceRows), rows - row);
    scan.touch(row, count, scratch[0]);
    scan.induceInTurn(row, count);
    return count;
  }

  private int runRound(long row, int pieces) {
    InducedBatch[] gathered = gathering;
    workers.forEach(
        1 + pieces,
        (task, worker) -> {
          if (task == 0) {
            scatterPending();
          } else {
            long first = row + (long) (task - 1) * pieceRows;
            scan.gather(first, pieceRows, gathered[task - 1], scratch[worker]);
          }
        });
    gathering = pending;
    pending = gathered;
    pendingCount = pieces;
    return pieces * pieceRows;
  }

  private void scatterPending() {
    for (int i = 0; i < pendingCount; i++) {
      scan.scatter(pending[i]);
    }
    pendingCount = 0;
  }

  private static InducedBatch[] batches(int count, int capacity) {
    InducedBatch[] batches = new InducedBatch[count];
    for (int i = 0; i < count; i++) {
      batches[i] = new InducedBatch(capacity);
    }
    return batches;
  }
}
