package dev.suffolk.engine.internal.sort.induce;

import dev.suffolk.engine.internal.job.Workers;
import java.util.Arrays;

/**
 * The crew for a large alphabet: one thread writes what the last round gathered, while the others
 * gather the next. So the many cursors stay in one core's cache.
 */
final class LargeAlphabetInducer implements ParallelInducer {
  private static final long PIECES_PER_THREAD = 8;
  private static final int MOST_PIECES = 64;

  private final InducingScan scan;
  private final Workers workers;
  private final int pieceRows;
  private final long[][] scratch;

  private InducedBatch[] gathering;
  private InducedBatch[] pending;
  private int pendingCount;

  LargeAlphabetInducer(InducingScan scan, int pieceRows, Workers workers) {
    this.scan = scan;
    this.workers = workers;
    this.pieceRows = pieceRows;
    this.scratch = new long[workers.count()][pieceRows];
    int pieces = (int) Math.min(MOST_PIECES, PIECES_PER_THREAD * workers.count());
    this.gathering = batches(pieces, pieceRows);
    this.pending = batches(pieces, pieceRows);
  }

  @Override
  public int induce(long row, long ready) {
    int pieces = (int) Math.min(gathering.length, ready / pieceRows);
    if (pieces < 2) {
      return 0;
    }
    InducedBatch[] gathered = gathering;
    workers.forEach(
        1 + pieces,
        (task, worker) -> {
          if (task == 0) {
            flush();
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

  @Override
  public boolean flush() {
    int count = pendingCount;
    for (int i = 0; i < count; i++) {
      scan.scatter(pending[i]);
    }
    pendingCount = 0;
    return count > 0;
  }

  private static InducedBatch[] batches(int count, int capacity) {
    InducedBatch[] batches = new InducedBatch[count];
    Arrays.setAll(batches, batch -> new InducedBatch(capacity));
    return batches;
  }
}
