package dev.suffolk.engine.internal.shard;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.store.TapeReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Segment;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges the shards' tapes in one pass. Each array of a block has a worker, and another works out
 * the next block's {@link Seating} meanwhile.
 */
final class Interleaver implements AutoCloseable {
  private final Arena arena = new Arena();
  private final List<TapeReader> readers = new ArrayList<>();
  private final List<ShardFiles> shards;
  private final ShardPlan plan;
  private final Width saWidth;
  private final long symbols;
  private final long documents;
  private final int block;

  Interleaver(List<ShardFiles> shards, ShardPlan plan, Width saWidth) {
    Shard last = shards.get(shards.size() - 1).shard();
    this.shards = shards;
    this.plan = plan;
    this.saWidth = saWidth;
    this.symbols = last.end() + 1;
    this.documents = last.firstDocument() + last.documents();
    this.block = (int) Math.min(Seating.BLOCK, symbols / 3 + 1);
  }

  <E extends Exception> void run(RowSink<E> sink, Job job) throws E {
    List<Strand> strands = plan.arrays().stream().map(Strand::new).toList();
    List<TapeReader> gaps = shards.stream().skip(1).map(files -> open(files.gaps())).toList();
    long[] due = gaps.stream().mapToLong(TapeReader::readNumber).toArray();
    Seating[] seatings = {new Seating(shards.size(), block), new Seating(shards.size(), block)};
    // Row 0 is the terminator's, which belongs to no shard.
    seatings[0].assign(1, sizeAt(0), gaps, due);
    for (long row = 0; row < symbols; row += block) {
      Seating current = seatings[(int) (row / block % 2)];
      Seating next = seatings[(int) ((row / block + 1) % 2)];
      int size = sizeAt(row);
      int nextSize = sizeAt(row + block);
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
      job.progress(row + size, symbols);
    }
  }

  @Override
  public void close() {
    try (arena) {
      readers.forEach(TapeReader::close);
    }
  }

  private int sizeAt(long row) {
    return (int) Math.max(0, Math.min(block, symbols - row));
  }

  private TapeReader open(Path tape) {
    TapeReader reader = new TapeReader(tape);
    readers.add(reader);
    return reader;
  }

  /** One array: each shard's tape of it, and the current block. */
  private final class Strand {
    private final IndexArray array;
    private final List<TapeReader> tapes = new ArrayList<>();
    private final Segment staged = arena.allocate((long) block * Long.BYTES);
    private final RawArray out;

    Strand(IndexArray array) {
      Shard all = new Shard(0, symbols - 1, 0, documents);
      Width width = array == IndexArray.SA ? saWidth : all.widthOf(array, plan.codeWidth());
      this.array = array;
      this.out = RawArray.allocate(arena, block, width);
      for (int shard = 0; shard < shards.size(); shard++) {
        tapes.add(open(shards.get(shard).tape(array)));
        // Passes over the row of the shard's own terminator.
        read(shard, 1);
      }
      out.set(
          0,
          switch (array) {
            case SA -> symbols - 1;
            case DA -> documents;
            default -> Symbols.SEPARATOR;
          });
    }

    void fill(Seating seating) {
      for (int shard = shards.size() - 1, first = 0; shard >= 0; shard--) {
        long offset = shards.get(shard).shard().offsetOf(array);
        scatter(read(shard, seating.counts[shard]), offset, seating.rows, first);
        first += seating.counts[shard];
      }
    }

    private RawArray read(int shard, int count) {
      Width width = shards.get(shard).shard().widthOf(array, plan.codeWidth());
      Segment bytes = staged.slice(0, (long) count * width.bytes());
      tapes.get(shard).read(bytes);
      return RawArray.reading(IntArray.over(bytes, width));
    }

    private void scatter(RawArray values, long offset, int[] rows, int first) {
      RawArray target = out;
      for (int i = 0, count = (int) values.length(); i < count; i++) {
        target.set(rows[first + i], values.get(i) + offset);
      }
    }
  }
}
