package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.CodeCounts;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Sorts the suffixes of one partition as they sort in the whole text, and writes its tapes.
 *
 * <p>Where a document goes on past the partition, a marker stands for the suffix at the cut, as in
 * Kärkkäinen and Kempa's SAscan. That suffix's letter is split in three: a code for the smaller
 * suffixes that start with it, the marker, and a code for the larger ones. Then no comparison has
 * to look past the marker.
 */
final class PartitionSorter {
  /** The marker, a separator and the terminator follow an open partition's text. */
  static final int MOST_MARKS = 3;

  /** The marker and the larger half of its letter. */
  static final int EXTRA_CODES = 2;

  private static final int PIECE_ROWS = 1 << 14;

  private final PartitionPlan plan;
  private final IntArray whole;
  private final SortedPartition files;
  private final Partition partition;
  private final Job job;

  /** The letter at the cut, or one past all codes if the partition ends with a document. */
  private final int split;

  private final int codes;

  /** Takes the whole text, mapped. */
  PartitionSorter(PartitionPlan plan, IntArray whole, SortedPartition files, Job job) {
    this.plan = plan;
    this.whole = whole;
    this.files = files;
    this.partition = files.partition();
    this.job = job;
    this.split = partition.open() ? (int) Paging.get(whole, partition.end()) : plan.codes();
    this.codes = plan.codes() + (partition.open() ? EXTRA_CODES : 0);
  }

  /** Takes a job whose phases name the partition. */
  void write(RowSorter sorter) {
    job.phase("sorting");
    try (Arena arena = new Arena()) {
      IntArray text = partition.open() ? openText(arena) : closedText(arena);
      long separators = partition.documents() + (partition.open() ? 1 : 0);
      long[] counts = CodeCounts.of(text, codes, separators, IllegalStateException::new, job);
      Dimensions size =
          new Dimensions(text.length(), separators, codes, Width.forPositions(text.length()));
      try (SortedRows rows = sorter.sort(text, counts, size, job)) {
        if (!rows.holdsSuffixArray()) {
          arena.close();
        }
        new Tapes(counts).write(rows);
      }
    }
  }

  private IntArray closedText(Arena arena) {
    IntArray text = IntArray.allocate(arena, partition.length() + 1, whole.width());
    Paging.copy(whole, partition.start(), text.slice(0, partition.length()));
    return text;
  }

  private IntArray openText(Arena arena) {
    long length = partition.length();
    RawArray text = RawArray.allocate(arena, length + MOST_MARKS, Width.holding(codes - 1));
    try (Arena scratch = new Arena()) {
      long end = partition.end();
      RawArray larger =
          LargerSuffixes.of(scratch, whole, end, partition.start(), end, job.workers());
      TextPieces.forEach(
          whole, partition, job.workers(), (offset, piece) -> recode(piece, offset, larger, text));
    }
    text.set(length, split + 1L);
    text.set(length + 1, Symbols.SEPARATOR);
    return text.checked();
  }

  /** A suffix with a higher first letter is larger too, so one rule serves all codes. */
  private static void recode(RawArray codes, long first, RawArray larger, RawArray text) {
    for (int i = 0, count = (int) codes.length(); i < count; i++) {
      text.set(first + i, codes.get(i) + EXTRA_CODES * LargerSuffixes.bit(larger, first + i));
    }
  }

  /** Writes the rows of the partition's own suffixes, each array on a thread of its own. */
  private final class Tapes {
    /** For each code of the sorted text, the one that it stands for in the BWT. */
    private final char[] restored = new char[codes];

    /** The rows of the marks, in order, and then the number of rows. */
    private final long[] markRows;

    private long startRow;

    Tapes(long[] counts) {
      for (int code = 0; code < codes; code++) {
        restored[code] = (char) (code > split ? code - EXTRA_CODES : code);
      }
      restored[Symbols.TERMINATOR] = (char) partition.codeBefore(whole);
      long rows = Arrays.stream(counts).sum();
      this.markRows =
          partition.open()
              ? new long[] {
                0, partition.documents() + 1, Arrays.stream(counts, 0, split + 1).sum(), rows
              }
              : new long[] {0, rows};
    }

    void write(SortedRows rows) {
      try (Arena arena = new Arena();
          TapeWriter sa = files.newTape(IndexArray.SA);
          TapeWriter bwt = files.newTape(IndexArray.BWT);
          TapeWriter da = files.newTape(IndexArray.DA)) {
        RawArray buffer = RawArray.allocate(arena, PIECE_ROWS, whole.width());
        Map<IndexArray, RowConsumer> consumers = new EnumMap<>(IndexArray.class);
        consumers.put(IndexArray.SA, block -> append(sa, block.firstRow(), block.sa()));
        consumers.put(IndexArray.BWT, block -> appendBwt(bwt, block, buffer));
        if (plan.method() != null) {
          consumers.put(
              IndexArray.DA, block -> append(da, block.firstRow(), block.get(IndexArray.DA)));
        }
        rows.feed(consumers.keySet(), List.copyOf(consumers.values()));
        sa.finish();
        bwt.finish();
        if (plan.method() != null) {
          da.finish();
        }
      }
      files.writeStartRow(startRow - Arrays.stream(markRows).filter(row -> row < startRow).count());
    }

    private void appendBwt(TapeWriter tape, RowBlock block, RawArray buffer) {
      RawArray sorted = RawArray.reading(block.get(IndexArray.BWT));
      for (long from = 0; from < sorted.length(); from += PIECE_ROWS) {
        RawArray piece = sorted.slice(from, Math.min(sorted.length(), from + PIECE_ROWS));
        int start = restore(piece, buffer);
        if (start >= 0) {
          startRow = block.firstRow() + from + start;
        }
        append(tape, block.firstRow() + from, buffer.checked().slice(0, piece.length()));
      }
    }

    /** Returns which of the entries is the terminator, or -1. */
    private int restore(RawArray sorted, RawArray target) {
      int start = -1;
      for (int i = 0, count = (int) sorted.length(); i < count; i++) {
        int code = (int) sorted.get(i);
        if (code == Symbols.TERMINATOR) {
          start = i;
        }
        target.set(i, restored[code]);
      }
      return start;
    }

    private void append(TapeWriter tape, long firstRow, IntArray piece) {
      for (int mark = 1; mark < markRows.length; mark++) {
        long from = Math.max(0, markRows[mark - 1] + 1 - firstRow);
        long to = Math.min(piece.length(), markRows[mark] - firstRow);
        if (from < to) {
          tape.append(piece.slice(from, to).segment());
        }
      }
    }
  }
}
