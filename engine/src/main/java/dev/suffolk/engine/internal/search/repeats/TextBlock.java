package dev.suffolk.engine.internal.search.repeats;

import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.internal.RawArray;

/** A stretch of the text in memory. Past the end of the text it holds terminators. */
final class TextBlock {
  /** Lets a word be read at the last symbol. */
  private static final int PADDING = Long.BYTES;

  private static final int GRAIN = 2 << 20;

  private final RowSpool spool;
  private final RawArray codes;
  private long start = -1;

  TextBlock(Arena arena, RowSpool spool, long symbols) {
    this.spool = spool;
    this.codes = RawArray.allocate(arena, symbols + PADDING, spool.textWidth());
  }

  long start() {
    return start;
  }

  long end() {
    return start + codes.length() - PADDING;
  }

  long addressOf(long position) {
    return codes.addressOf(position - start);
  }

  void load(long position) {
    start = position;
    read(0, codes.length());
  }

  void load(long position, Workers workers) {
    if (position != start) {
      start = position;
      workers.forRanges(codes.length(), GRAIN, (from, to, worker) -> read(from, to));
    }
  }

  private void read(long from, long to) {
    long textEnd = Math.max(from, Math.min(to, spool.size().symbols() - start));
    spool.readText(start + from, codes.checked().slice(from, textEnd).segment());
    codes.clear(textEnd, to);
  }
}
