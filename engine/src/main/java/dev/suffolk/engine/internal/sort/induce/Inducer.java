package dev.suffolk.engine.internal.sort.induce;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.sort.lms.Level;
import dev.suffolk.engine.internal.sort.lms.Tuning;
import dev.suffolk.memory.internal.RawArray;
import org.jspecify.annotations.Nullable;

/**
 * Runs one pass of induction.
 *
 * <p>The cost is in reading the text at random, and rows that are already final can be read in any
 * order, so a {@link ParallelInducer} shares them out. Where few rows are final, as within a long
 * run of one letter, a single thread takes them in turn.
 */
public final class Inducer {
  private static final int LEAST_BATCHED_ROWS = 8;
  private static final int ROWS_IN_TURN = 64;
  private static final int ROWS_TOUCHED = 256;
  private static final long ROWS_PER_REPORT = 1 << 20;

  private final Buckets buckets;
  private final Pass pass;
  private final InducingScan scan;
  private final @Nullable ParallelInducer crew;
  private final long rows;
  private final int pieceRows;
  private final InducedBatch batch;
  private final long[] scratch;

  public Inducer(Level level, Buckets buckets, Pass pass, Workers workers, Tuning tuning) {
    this.buckets = buckets;
    this.pass = pass;
    this.scan = new InducingScan(level, buckets, pass, tuning);
    this.rows = level.length();
    this.pieceRows = (int) Math.min(rows, tuning.pieceRows());
    this.batch = new InducedBatch(pieceRows);
    this.scratch = new long[pieceRows];
    if (workers.count() == 1 || rows < 4L * pieceRows) {
      this.crew = null;
    } else if (level.alphabetSize() <= tuning.mostRelayedSymbols()) {
      this.crew = new SmallAlphabetInducer(scan, level.sa(), buckets, pass, 2 * pieceRows, workers);
    } else {
      this.crew = new LargeAlphabetInducer(scan, pieceRows, workers);
    }
  }

  public void induce(Span span) {
    buckets.rewind(pass);
    RawArray bounds = buckets.bounds();
    for (long row = 0; row < rows; ) {
      for (long goal = Math.min(rows, row + ROWS_PER_REPORT); row < goal; ) {
        row += bounds == null ? advanceBlind(row) : advance(row, bounds);
      }
      span.report((double) row / rows);
    }
    if (crew != null) {
      crew.flush();
    }
  }

  /** Handles some rows, and returns how many. */
  private int advance(long row, RawArray bounds) {
    long ready = buckets.finishedRows(pass, bounds) - row;
    if (crew != null) {
      int shared = crew.induce(row, ready);
      if (shared > 0 || crew.flush()) {
        return shared;
      }
    }
    if (ready < Math.min(LEAST_BATCHED_ROWS, pieceRows)) {
      int count = (int) Math.min(ROWS_IN_TURN, rows - row);
      scan.induceInTurn(row, count);
      return count;
    }
    int count = (int) Math.min(pieceRows, ready);
    scan.gather(row, count, batch, scratch);
    scan.scatter(batch);
    return count;
  }

  private int advanceBlind(long row) {
    int count = (int) Math.min(Math.min(ROWS_TOUCHED, pieceRows), rows - row);
    scan.touch(row, count, scratch);
    scan.induceInTurn(row, count);
    return count;
  }
}
