package dev.suffolk.engine.internal.part.lcp;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowPasses;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;

/** The text and suffix array of an index that is being written, as its LCP array reads them. */
record LcpInputs(IntArray text, RowPasses rows) {
  /**
   * The text is read at random, so one in a file is copied to memory that has huge pages. A suffix
   * array in a file is paged through.
   */
  static LcpInputs of(Arena arena, Draft draft) {
    IntArray text = draft.rows().text();
    if (!text.segment().isWritable()) {
      IntArray mapped = text;
      Paging.release(mapped.segment(), 0, mapped.segment().size());
      text = IntArray.allocate(arena, mapped.length(), mapped.width());
      Paging.copy(mapped, 0, text);
    }
    IntArray sa = draft.suffixArray(arena);
    int bytes = sa.width().bytes();
    return new LcpInputs(
        text,
        new RowPasses(sa, (from, to) -> Paging.release(sa.segment(), from * bytes, to * bytes)));
  }

  /** Returns the least memory for the text and the lengths that are held beside it. */
  static long leastMemory(Dimensions size) {
    return size.bytesOf(IndexArray.TEXT) + size.symbols() / Byte.SIZE;
  }
}
