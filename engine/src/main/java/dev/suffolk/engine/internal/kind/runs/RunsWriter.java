package dev.suffolk.engine.internal.kind.runs;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.kernel.RadixOrder;
import dev.suffolk.engine.internal.kernel.RunSink;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.kind.compact.RunCount;
import dev.suffolk.engine.internal.kind.compact.Samples;
import dev.suffolk.engine.internal.spi.Component;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.BitVector;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PackedArray;
import dev.suffolk.succinct.SequenceBuilder;
import dev.suffolk.succinct.Structure;
import java.util.List;
import java.util.Objects;

/**
 * Writes an index of runs. It only lists the runs as they come, from rows or from a source that has
 * them, and builds one part after another from that list once its size is known.
 */
final class RunsWriter implements Component.Writer, RunSink {
  private final Arena arena = new Arena();
  private final CompactOptions options;
  private final PendingIndex index;
  private final Job job;
  private final long[] counts;
  private final long symbols;
  private final int distance;
  private final int inverseDistance;
  private final RunList runs;

  // The rows and positions of the multiples of the inverse's distance, in the order of the rows.
  private final IntArray regularRows;
  private final IntArray regularPositions;
  private long regular;

  // The run that may still grow.
  private int code;
  private long rows;
  private long firstPosition;
  private long lastPosition;

  RunsWriter(CompactOptions options, Draft draft) {
    this.options = options;
    this.index = draft.index();
    this.job = draft.job();
    this.counts = draft.rows().counts();
    this.symbols = draft.dimensions().symbols();
    this.distance = options.sample();
    this.inverseDistance = RunsKind.inverseDistance(distance);
    long samples = Samples.count(symbols, inverseDistance);
    IntArray both = IntArray.allocate(arena, 2 * samples, Width.forPositions(symbols));
    this.regularRows = both.slice(0, samples);
    this.regularPositions = both.slice(samples, 2 * samples);
    this.runs = new RunList(symbols, job.temporaryFolder(index.target()));
  }

  @Override
  public List<RowConsumer> consumers() {
    return List.of(this::takeRuns, this::takeSamples);
  }

  @Override
  public RunSink runSink() {
    return this;
  }

  @Override
  public long sampleDistance() {
    return inverseDistance;
  }

  @Override
  public void run(int next, long length, long first, long last) {
    if (next != code || next < Symbols.FIRST_LETTER) {
      endRun();
      code = next;
      firstPosition = Objects.checkIndex(first, symbols);
    }
    rows += length;
    lastPosition = Objects.checkIndex(last, symbols);
  }

  @Override
  public void sample(long row, long position) {
    regularRows.set(regular, row);
    regularPositions.set(regular++, position);
  }

  @Override
  public void finish() {
    endRun();
    job.phase("compacting");
    job.requireMemory("an index of " + runs.size() + " runs", memory(), 0);
    Span span = Span.whole(job.workers());
    writeBwt(span.part(0, 0.2));
    try (Arena scratch = new Arena()) {
      Thinning thinning = new Thinning(runs, symbols, distance, scratch);
      thinning.run(Thinning.window(symbols, runs.size()), span.part(0.2, 0.9));
      writeSamples(thinning, span.part(0.9, 1));
      writePhi(thinning.segments());
    }
  }

  @Override
  public void close() {
    try (arena) {
      runs.close();
    }
  }

  private void takeRuns(RowBlock block) {
    RawArray sa = RawArray.reading(block.sa());
    RawArray bwt = RawArray.reading(block.get(IndexArray.BWT));
    for (int first = 0, end, count = (int) sa.length(); first < count; first = end) {
      long symbol = bwt.get(first);
      end = first + 1;
      while (end < count && bwt.get(end) == symbol && symbol >= Symbols.FIRST_LETTER) {
        end++;
      }
      run((int) symbol, end - first, sa.get(first), sa.get(end - 1));
    }
  }

  private void takeSamples(RowBlock block) {
    RawArray sa = RawArray.reading(block.sa());
    for (int i = 0, count = (int) sa.length(); i < count; i++) {
      if ((sa.get(i) & (inverseDistance - 1)) == 0) {
        sample(block.firstRow() + i, sa.get(i));
      }
    }
  }

  private void endRun() {
    if (rows > 0) {
      runs.add(code, rows, firstPosition, lastPosition);
      rows = 0;
    }
  }

  /** Returns about the most that one of the steps after the list holds. */
  private long memory() {
    long count = runs.size();
    long width = Width.forPositions(symbols).bytes();
    long bwt =
        count * RunLengthBwtWriter.bitsARun(symbols, count, counts.length) / Byte.SIZE
            + counts[Symbols.SEPARATOR] * 4 * width;
    long segments = Math.min(count, (symbols - count) / distance);
    long samples = Math.min(count, 2 * symbols / distance) + regular;
    long last =
        Math.max(
            Thinning.window(symbols, count) / 4,
            Math.max(samples * (width + 2) + 2 * regular * width, segments * 4 * width));
    return Math.max(bwt, count / Byte.SIZE + segments * 3 * Long.BYTES + last);
  }

  private void writeBwt(Span span) {
    try (Arena scratch = new Arena()) {
      RunLengthBwtWriter bwt = new RunLengthBwtWriter(scratch, counts);
      IntArray starts = IntArray.allocate(scratch, counts[Symbols.SEPARATOR], regularRows.width());
      long[] taken = {0};
      runs.forEach(
          (run, symbol, length, first, last) -> {
            bwt.add(symbol, length);
            if (symbol == Symbols.SEPARATOR) {
              starts.set(taken[0]++, first);
            }
          },
          span);
      PackedArray documents = ranks(starts, scratch);
      index.write(
          RunsTransform.PART,
          out -> {
            bwt.writeTo(out);
            Structures.write(out, documents);
          });
      RunCount.record(bwt.runs(), counts, options, index, job);
    }
  }

  /** A separator's document is the rank of the position after it among all such. */
  private PackedArray ranks(IntArray positions, Arena scratch) {
    long count = positions.length();
    IntArray order = RadixOrder.of(count, positions::get, symbols, scratch);
    for (long rank = 0; rank < count; rank++) {
      positions.set(order.get(rank), rank);
    }
    return pack(positions, count - 1, scratch);
  }

  private void writeSamples(Thinning thinning, Span span) {
    try (Arena scratch = new Arena()) {
      SampleMerge merge = new SampleMerge(thinning, scratch);
      runs.forEach(merge, span);
      write(Samples.PART, merge.marks.build(), merge.positions.build());
      write(Samples.INVERSE_PART, pack(merge.inverse, merge.taken - 1, scratch));
    }
  }

  private void writePhi(IntArray segments) {
    try (Arena scratch = new Arena()) {
      long count = segments.length() / 3;
      IntArray order = RadixOrder.of(count, i -> segments.get(3 * i), symbols, scratch);
      int lowBits = Phi.lowBits(symbols, count);
      long buckets = (symbols >>> lowBits) + 1;
      int halfBits = Phi.halfBits(symbols);
      var bounds = PackedArray.builder(scratch, 2 * count + 1, lowBits + halfBits).append(0);
      var table = PackedArray.builder(scratch, buckets + 1, PackedArray.widthFor(2 * count));
      long bucket = 0;
      for (long i = 0; i < 2 * count; i++) {
        long at = 3 * order.get(i / 2);
        long shift = Math.floorMod(segments.get(at + 2) - segments.get(at), symbols);
        long bound = segments.get(at) + (i % 2 == 0 ? 0 : segments.get(at + 1));
        long half = i % 2 == 0 ? shift & ~(-1L << halfBits) : shift >>> halfBits;
        for (; bucket <= bound >>> lowBits; bucket++) {
          table.append(i);
        }
        bounds.append((bound & ~(-1L << lowBits)) << halfBits | half);
      }
      for (; bucket <= buckets; bucket++) {
        table.append(2 * count);
      }
      write(Phi.PART, bounds.build(), table.build());
    }
  }

  private static PackedArray pack(IntArray values, long largest, Arena scratch) {
    return PackedArray.builder(scratch, values.length(), PackedArray.widthFor(largest))
        .appendAll(values)
        .build();
  }

  private void write(String part, Structure... structures) {
    index.write(
        part,
        out -> {
          for (Structure structure : structures) {
            Structures.write(out, structure);
          }
        });
  }

  /** Joins the sampled run ends and the evenly spaced samples, in the order of their rows. */
  private final class SampleMerge implements RunList.Visitor {
    private final Thinning thinning;
    private final BitVector.Builder marks;
    private final SequenceBuilder<PackedArray> positions;
    private final IntArray inverse;
    private long endRow;
    private long nextRegular;
    private long taken;

    SampleMerge(Thinning thinning, Arena scratch) {
      long count = thinning.sampled() + regular;
      this.thinning = thinning;
      this.marks = BitVector.builder(scratch, BitVectorKind.eliasFano(), symbols, count);
      this.positions = PackedArray.builder(scratch, count, PackedArray.widthFor(symbols - 1));
      this.inverse = IntArray.allocate(scratch, regularRows.length(), regularRows.width());
    }

    @Override
    public void visit(long run, int symbol, long length, long first, long last) {
      endRow += length;
      for (; nextRegular < regular && regularRows.get(nextRegular) < endRow; nextRegular++) {
        long position = regularPositions.get(nextRegular);
        inverse.set(position / inverseDistance, taken);
        add(regularRows.get(nextRegular), position);
      }
      if (thinning.isSampled(run)) {
        add(endRow - 1, last);
      }
    }

    private void add(long row, long position) {
      marks.appendOneAt(row);
      positions.append(position);
      taken++;
    }
  }
}
