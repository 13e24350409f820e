package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.rows.InducedBwt;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.internal.RawArray;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/**
 * Makes a partition of an index's stored arrays, which stay where they are. Only its BWT is new.
 *
 * <p>{@link InducedBwt} gives that without the text, and proves each letter's suffixes to be in the
 * order of their tails. The separators' rows are checked here. What remains is that the BWT is this
 * text's, which a sum of randomly keyed hashes of each position with its code shows.
 */
final class StoredPartition {
  private static final int GRAIN = 1 << 16;

  private final PartitionPlan plan;
  private final IntArray text;
  private final SortedPartition files;
  private final Partition partition;
  private final StoredOrder order;
  private final Job job;
  private final long key = ThreadLocalRandom.current().nextLong();
  private final LongAdder balance = new LongAdder();

  StoredPartition(
      PartitionPlan plan, IntArray text, SortedPartition files, StoredOrder order, Job job) {
    this.plan = plan;
    this.text = text;
    this.files = files;
    this.partition = files.partition();
    this.order = order;
    this.job = job;
  }

  void read(String title, PartitionSummary summary) {
    IntArray sa = order.suffixArray(job);
    IntArray da = plan.method() == null ? null : order.documentArray(job);
    job.phase("reading " + title);
    checkSeparatorRows(sa);
    writeBwt(sa, summary);
    files.useMapped(IndexArray.SA, sa.slice(1, sa.length()));
    if (da != null) {
      files.useMapped(IndexArray.DA, da.slice(1, da.length()));
    } else if (plan.method() != null) {
      writeDocumentArray(sa);
    }
  }

  private void checkSeparatorRows(IntArray sa) {
    long[] last = {-1};
    Paging.forEach(
        sa,
        0,
        partition.documents() + 1,
        (first, piece) -> {
          for (long row = first; row < first + piece.length(); row++) {
            long position = piece.get(row - first);
            if (row == 0 ? position != partition.length() : position <= last[0]) {
              throw order.corrupt("its separators are out of order");
            }
            last[0] = row == 0 ? -1 : position;
          }
        });
  }

  private void writeBwt(IntArray sa, PartitionSummary summary) {
    long[] counts = summary.counts().clone();
    counts[Symbols.TERMINATOR] = 1;
    AtomicLong startRow = new AtomicLong();
    try (TapeWriter tape = files.newTape(IndexArray.BWT)) {
      InducedBwt.forEach(
          sa,
          counts,
          order::corrupt,
          block -> {
            long firstRow = block.firstRow();
            IntArray positions = block.sa();
            IntArray bwt = block.get(IndexArray.BWT);
            job.workers()
                .forRanges(
                    bwt.length(),
                    GRAIN,
                    (from, to, worker) -> {
                      RawArray codes = RawArray.writing(bwt.slice(from, to));
                      int start = addRows(RawArray.reading(positions.slice(from, to)), codes);
                      if (start >= 0) {
                        codes.set(start, summary.codeBefore());
                        startRow.set(firstRow + from + start);
                      }
                    });
            tape.append(bwt.slice(firstRow == 0 ? 1 : 0, bwt.length()).segment());
          },
          job);
      subtractText();
      if (balance.sum() != 0) {
        throw order.corrupt("its suffixes are out of order");
      }
      tape.finish();
    }
    files.writeStartRow(startRow.get() - 1);
  }

  /** Returns which of the rows is that of position 0, or -1. */
  private int addRows(RawArray positions, RawArray codes) {
    int start = -1;
    long sum = 0;
    for (int i = 0, count = (int) codes.length(); i < count; i++) {
      long position = positions.get(i);
      if (position == 0) {
        start = i;
      }
      sum += hash(position, codes.get(i));
    }
    balance.add(sum);
    return start;
  }

  private void subtractText() {
    balance.add(-hash(0, Symbols.TERMINATOR));
    TextPieces.forEach(
        text,
        partition,
        job.workers(),
        (offset, codes) -> {
          long sum = 0;
          for (int i = 0, count = (int) codes.length(); i < count; i++) {
            sum += hash(offset + i + 1, codes.get(i));
          }
          balance.add(-sum);
        });
  }

  private long hash(long position, long codeBefore) {
    long mixed = ((position << Character.SIZE | codeBefore) + key) * 0x9E37_79B9_7F4A_7C15L;
    mixed = (mixed ^ mixed >>> 32) * (key | 1);
    return mixed ^ mixed >>> 29;
  }

  private void writeDocumentArray(IntArray sa) {
    try (Arena arena = new Arena();
        TapeWriter tape = files.newTape(IndexArray.DA)) {
      int bytes = sa.width().bytes();
      RowPieces.forEach(
          DocumentArrays.lookUp(arena, sa, partition.documents(), job.workers()),
          (row, piece) -> {
            tape.append(piece.slice(row == 0 ? 1 : 0, piece.length()).segment());
            Paging.release(sa.segment(), row * bytes, (row + piece.length()) * bytes);
            job.progress(row, sa.length());
          });
      tape.finish();
    }
  }
}
