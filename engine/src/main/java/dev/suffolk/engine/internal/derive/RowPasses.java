package dev.suffolk.engine.internal.derive;

import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.IntArray;

/**
 * Passes over the rows of a suffix array, of which only a piece need be resident.
 *
 * @param release takes each range of rows once it has been read
 */
public record RowPasses(IntArray sa, Release release) {
  private static final long PIECE_ROWS = 1 << 19;

  /** Gives back what reading the rows {@code [from, to)} has mapped. */
  @FunctionalInterface
  public interface Release {
    void rows(long from, long to);
  }

  /** Returns passes over an array that stays in memory. */
  public static RowPasses held(IntArray sa) {
    return new RowPasses(sa, (from, to) -> {});
  }

  /** Runs a task on the rows below {@code end}, in ranges. It may read the row before each too. */
  void forRanges(long end, long grain, Span span, Workers.RangeTask task) {
    long piece = Math.max(PIECE_ROWS, 4 * grain * span.workers().count());
    for (long done = 0; done < end; done += piece) {
      long first = done;
      long count = Math.min(piece, end - first);
      span.workers()
          .forRanges(
              count, grain, (from, to, worker) -> task.run(first + from, first + to, worker));
      release.rows(Math.max(0, first - 1), first + count);
      span.report((double) (first + count) / end);
    }
  }
}
