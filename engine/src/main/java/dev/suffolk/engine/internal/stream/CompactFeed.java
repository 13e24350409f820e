package dev.suffolk.engine.internal.stream;

import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.compact.CompactWriter;
import dev.suffolk.engine.internal.work.Workers;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongUnaryOperator;

/**
 * Feeds a {@link CompactWriter} with pieces of the suffix array and the BWT.
 *
 * @param documentAt gives the document that the separator at a position ends
 */
public record CompactFeed(CompactWriter writer, LongUnaryOperator documentAt, Workers workers) {
  /** Takes the next rows. */
  public void accept(long firstRow, IntArray sa, IntArray bwt) {
    workers.forEach(
        2,
        (task, worker) -> {
          if (task == 0) {
            writer.appendBwt(bwt);
          } else {
            feedPositions(firstRow, RawArray.reading(sa), RawArray.reading(bwt));
          }
        });
  }

  private void feedPositions(long firstRow, RawArray sa, RawArray bwt) {
    for (int i = 0, count = (int) sa.length(); i < count; i++) {
      writer.appendPosition(firstRow + i, sa.get(i));
      if (bwt.get(i) == Symbols.SEPARATOR) {
        writer.appendSeparator(documentAt.applyAsLong(sa.get(i) - 1));
      }
    }
  }
}
