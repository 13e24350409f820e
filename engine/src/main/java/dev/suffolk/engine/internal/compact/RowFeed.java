package dev.suffolk.engine.internal.compact;

import dev.suffolk.engine.internal.Gather;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.derive.Positions;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;

/**
 * Feeds a {@link CompactWriter} from a text and its suffix array, whatever values that holds.
 *
 * <p>Each of the writer's streams is for one thread. So while two workers hand it one piece of the
 * rows, the others, and those two when they are done, read the BWT of the next.
 */
final class RowFeed {
  private static final int PIECE_ROWS = 1 << 19;
  private static final int TASK_ROWS = 1 << 14;
  private static final int FEEDING_TASKS = 2;

  private final RawArray text;
  private final RawArray sa;
  private final long documents;
  private final CompactWriter writer;

  RowFeed(IntArray text, IntArray sa, long documents, CompactWriter writer) {
    this.text = RawArray.reading(text);
    this.sa = RawArray.reading(sa);
    this.documents = documents;
    this.writer = writer;
  }

  void run(Job job) {
    long rows = sa.length();
    try (Arena arena = new Arena()) {
      RawArray spare = RawArray.allocate(arena, Math.min(rows, PIECE_ROWS), text.width());
      RawArray full = RawArray.allocate(arena, spare.length(), text.width());
      for (long fed = 0, read = 0; fed < rows; ) {
        long count = Math.min(PIECE_ROWS, rows - read);
        round(fed, full.slice(0, read - fed), spare.slice(0, count), job);
        fed = read;
        read += count;
        RawArray emptied = full;
        full = spare;
        spare = emptied;
        job.progress(fed, rows);
      }
    }
  }

  private void round(long firstRow, RawArray ready, RawArray next, Job job) {
    job.workers()
        .forEach(
            FEEDING_TASKS + (int) Samples.count(next.length(), TASK_ROWS),
            (task, worker) -> {
              switch (task) {
                case 0 -> writer.appendBwt(ready.checked());
                case 1 -> feedPositions(firstRow, ready);
                default -> {
                  long from = (long) (task - FEEDING_TASKS) * TASK_ROWS;
                  long to = Math.min(next.length(), from + TASK_ROWS);
                  readBwt(firstRow + ready.length() + from, next.slice(from, to));
                }
              }
            });
  }

  private void readBwt(long firstRow, RawArray out) {
    long[] block = new long[Gather.BLOCK];
    long last = text.length() - 1;
    for (long done = 0; done < out.length(); done += block.length) {
      int count = (int) Math.min(block.length, out.length() - done);
      sa.read(firstRow + done, count, block);
      for (int i = 0; i < count; i++) {
        // Position 0 wraps round to the end, and so does any that lies outside the text.
        block[i] = Math.min((block[i] - 1) & Long.MAX_VALUE, last);
      }
      text.gather(block, count, block);
      out.write(done, count, block);
    }
  }

  private void feedPositions(long firstRow, RawArray bwt) {
    for (int i = 0, count = (int) bwt.length(); i < count; i++) {
      long position = sa.get(firstRow + i);
      writer.appendPosition(firstRow + i, position);
      if (bwt.get(i) == Symbols.SEPARATOR) {
        // The rows after the terminator's list the separators by document.
        writer.appendSeparator(Positions.lowerBound(sa, 1, 1 + documents, position - 1) - 1);
      }
    }
  }
}
