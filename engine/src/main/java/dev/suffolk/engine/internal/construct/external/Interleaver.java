package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.io.internal.store.TapeWriter;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges sorted partitions by their gaps, in one pass. Each array of a block has a worker, and
 * another works out the next block's {@link MergeOrder} meanwhile.
 */
final class Interleaver implements AutoCloseable {
  /**
   * A partition, or what an earlier pass made of several.
   *
   * @param gaps its gaps among all sources before it, or null for the first
   * @param usedUp whether its tapes are deleted as they are read
   */
  record Source(SortedPartition files, long rows, @Nullable Path gaps, boolean usedUp) {
    static Source first(SortedPartition files, boolean usedUp) {
      return new Source(files, files.partition().length(), null, usedUp);
    }
  }

  private final Arena arena = new Arena();
  private final List<TapeReader> gaps = new ArrayList<>();
  private final List<Strand> strands = new ArrayList<>();
  private final List<Source> sources;
  private final PartitionPlan plan;
  private final Partition all;
  private final long rows;
  private final int block;

  /** Takes the whole text as a partition too. */
  Interleaver(List<Source> sources, PartitionPlan plan, Partition all) {
    this.sources = sources;
    this.plan = plan;
    this.all = all;
    this.rows = sources.stream().mapToLong(Source::rows).sum();
    this.block = (int) Math.min(MergeOrder.BLOCK, rows / 3 + 1);
  }

  /** Hands the rows of the whole collection to a sink, given sources that cover it. */
  void finish(Width saWidth, RowSink sink, Job job) {
    open(saWidth);
    // Row 0 is the terminator's, which belongs to no partition.
    for (Strand strand : strands) {
      strand.out.set(
          0,
          switch (strand.array) {
            case SA -> all.length();
            case DA -> all.documents();
            default -> Symbols.SEPARATOR;
          });
    }
    run(1, sink, job);
  }

  /** Writes the merged rows as tapes, and returns their number. */
  long writeTo(SortedPartition merged, Job job) {
    open(all.widthOf(IndexArray.SA, plan.codeWidth()));
    try (TapeWriter sa = merged.newTape(IndexArray.SA);
        TapeWriter da = merged.newTape(IndexArray.DA);
        TapeWriter bwt = merged.newTape(IndexArray.BWT)) {
      Map<IndexArray, TapeWriter> byArray =
          Map.of(IndexArray.SA, sa, IndexArray.DA, da, IndexArray.BWT, bwt);
      List<TapeWriter> tapes = plan.arrays().stream().map(byArray::get).toList();
      run(
          0,
          (firstRow, pieces) ->
              job.workers()
                  .forEach(
                      tapes.size(), (i, worker) -> tapes.get(i).append(pieces.get(i).segment())),
          job);
      tapes.forEach(TapeWriter::finish);
    }
    return rows;
  }

  @Override
  public void close() {
    try (arena) {
      gaps.forEach(TapeReader::close);
      strands.forEach(strand -> strand.readers.forEach(ArrayReader::close));
    }
  }

  private void open(Width saWidth) {
    for (Source source : sources) {
      if (source.gaps() != null) {
        gaps.add(new TapeReader(source.gaps(), source.usedUp()));
      }
    }
    for (IndexArray array : plan.arrays()) {
      Width width = array == IndexArray.SA ? saWidth : all.widthOf(array, plan.codeWidth());
      strands.add(new Strand(array, width));
    }
  }

  /** The first few rows of the output are there already. */
  private void run(int given, RowSink sink, Job job) {
    long total = given + rows;
    long[] due = gaps.stream().mapToLong(TapeReader::readNumber).toArray();
    MergeOrder[] orders = {
      new MergeOrder(sources.size(), block), new MergeOrder(sources.size(), block)
    };
    orders[0].assign(given, sizeAt(0, total), gaps, due);
    for (long row = 0; row < total; row += block) {
      MergeOrder current = orders[(int) (row / block % 2)];
      MergeOrder next = orders[(int) ((row / block + 1) % 2)];
      int size = sizeAt(row, total);
      int nextSize = sizeAt(row + block, total);
      job.workers()
          .forEach(
              strands.size() + 1,
              (task, worker) -> {
                if (task == 0) {
                  next.assign(0, nextSize, gaps, due);
                } else {
                  strands.get(task - 1).fill(current);
                }
              });
      sink.accept(row, strands.stream().map(s -> s.out.checked().slice(0, size)).toList());
      job.progress(row + size, total);
    }
  }

  private int sizeAt(long row, long total) {
    return (int) Math.max(0, Math.min(block, total - row));
  }

  /** One array: each source's reader of it, and the current block. */
  private final class Strand {
    private final IndexArray array;
    private final List<ArrayReader> readers = new ArrayList<>();
    private final Segment staged = arena.allocate((long) block * Long.BYTES);
    private final RawArray out;

    Strand(IndexArray array, Width width) {
      this.array = array;
      this.out = RawArray.allocate(arena, block, width);
      for (Source source : sources) {
        readers.add(source.files().open(array, plan.codeWidth(), source.usedUp()));
      }
    }

    void fill(MergeOrder order) {
      for (int source = sources.size() - 1, first = 0; source >= 0; source--) {
        long offset = sources.get(source).files().partition().offsetOf(array);
        scatter(readers.get(source).next(order.counts[source], staged), offset, order.rows, first);
        first += order.counts[source];
      }
    }

    private void scatter(RawArray values, long offset, int[] places, int first) {
      RawArray target = out;
      for (int i = 0, count = (int) values.length(); i < count; i++) {
        target.set(places[first + i], values.get(i) + offset);
      }
    }
  }
}
