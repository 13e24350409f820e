package dev.suffolk.engine.internal.rows;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.GrowingSegment;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.function.LongConsumer;

/**
 * Does what {@link SeparatorOrder} does, for more documents than a {@link Workspace}'s window
 * holds. It lists the positions of the BWT's separators, and then looks them up among one window of
 * the documents' ends at a time.
 */
public final class PagedSeparatorOrder {
  private static final long DROP_EVERY = 1 << 17;

  private final Workspace workspace;
  private final long documents;
  private final GrowingSegment ends;

  /**
   * The position of each separator in the BWT's order, or once found the complement of its
   * document.
   */
  private final GrowingSegment separators;

  public PagedSeparatorOrder(Workspace workspace, long documents) {
    this.workspace = workspace;
    this.documents = documents;
    this.ends = workspace.arena().allocateGrowing(Long.BYTES * documents);
    this.separators = workspace.arena().allocateGrowing(Long.BYTES * documents);
  }

  /** Takes the next block. */
  public void accept(RowBlock block) {
    RawArray sa = RawArray.reading(block.sa());
    RawArray bwt = RawArray.reading(block.get(IndexArray.BWT));
    for (int i = 0, count = (int) sa.length(); i < count; i++) {
      long row = block.firstRow() + i;
      if (row > 0 && row <= documents) {
        ends.appendLong(sa.get(i));
      }
      if (bwt.get(i) == Symbols.SEPARATOR) {
        separators.appendLong(sa.get(i) - 1);
      }
    }
  }

  /** Gives the document of each separator in the BWT, once all rows have come. */
  public void forEach(LongConsumer action) {
    IntArray all = IntArray.over(ends.segment(), Width.BITS_64);
    IntArray entries = IntArray.over(separators.segment(), Width.BITS_64);
    try (Arena arena = new Arena()) {
      long size = Math.max(1, workspace.window() / Long.BYTES);
      RawArray window = RawArray.allocate(arena, size, Width.BITS_64);
      for (long done = 0; done < documents; done += size) {
        long first = done;
        long count = Math.min(size, documents - first);
        sweep(count, i -> window.set(i, all.get(first + i)));
        long last = window.get(count - 1);
        sweep(
            entries.length(),
            i -> {
              long position = entries.get(i);
              if (position >= 0 && position <= last) {
                entries.set(i, ~(first + Positions.lowerBound(window, 0, count, position)));
              }
            });
      }
    }
    sweep(entries.length(), i -> action.accept(~entries.get(i)));
  }

  private void sweep(long length, LongConsumer step) {
    for (long i = 0; i < length; i++) {
      step.accept(i);
      if (i % DROP_EVERY == 0) {
        workspace.dropPages();
        Interruption.check();
      }
    }
  }
}
