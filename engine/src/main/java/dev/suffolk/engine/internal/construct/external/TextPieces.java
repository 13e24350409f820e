package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/** Visits a partition's share of the mapped text on all workers, and keeps none of its pages. */
final class TextPieces {
  private static final int GRAIN = 1 << 16;

  /** Takes the codes from an offset in the partition on. */
  @FunctionalInterface
  interface Visitor {
    void visit(long offset, RawArray codes);
  }

  private TextPieces() {}

  static void forEach(IntArray text, Partition partition, Workers workers, Visitor visitor) {
    Paging.forEach(
        text,
        partition.start(),
        partition.end(),
        (first, piece) ->
            workers.forRanges(
                piece.length(),
                GRAIN,
                (from, to, worker) ->
                    visitor.visit(
                        first - partition.start() + from,
                        RawArray.reading(piece.slice(from, to)))));
  }
}
