package dev.suffolk.engine.internal.part.lcp;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.Plcp;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.job.Span;
import dev.suffolk.engine.internal.rows.Workspace;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.engine.internal.succinct.Structures;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.BitVectorKind;
import dev.suffolk.succinct.PlcpArray;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The LCP array of a self-index: in text order, as Sadakane's bitvector of two bits a symbol. */
public record PlcpPart(BitVectorKind bits) implements Part {
  public static final String FILE = "plcp";
  private static final int PIECE = 1 << 22;
  private static final int BATCH = 1 << 14;

  /** Opens the part, or returns null if the index has none. */
  public static @Nullable PlcpArray open(StoredIndex stored, Catalog catalog) {
    if (!stored.has(FILE)) {
      return null;
    }
    PartReader part = stored.part(FILE);
    PlcpArray lengths = Structures.readPlcpArray(part);
    if (lengths.length() != catalog.symbols()) {
      throw part.corrupt("it doesn't suit the collection");
    }
    return lengths;
  }

  @Override
  public String name() {
    return "lcp";
  }

  @Override
  public List<String> files() {
    return List.of(FILE);
  }

  @Override
  public boolean needsWholeArrays() {
    return true;
  }

  @Override
  public Footprint footprint(Dimensions size) {
    return new Footprint(size.bytesOf(IndexArray.SA) + size.symbols() / 2, 0);
  }

  @Override
  public long leastMemory(Dimensions size) {
    return LcpInputs.leastMemory(size);
  }

  @Override
  public Writer writer(Draft draft) {
    return () -> write(draft, draft.job());
  }

  @Override
  public void verify(OpenIndex index, SortedRows rows, Job job) {
    PlcpArray stored = Objects.requireNonNull(open(index.stored(), index.catalog()));
    IntArray sa = rows.suffixArray();
    job.requireMemory("verifying the lcp array", sa.segment().size(), 0);
    job.phase("checking lcp");
    try (Arena arena = new Arena()) {
      IntArray expected = Plcp.compute(arena, rows.text(), sa, job.workers()).lengths();
      job.workers()
          .forRanges(
              sa.length(),
              BATCH,
              (from, to, worker) -> {
                long[] lengths = LongStream.range(from, to).toArray();
                stored.get(lengths, lengths, lengths.length);
                if (!Arrays.equals(lengths, expected.slice(from, to).toArray())) {
                  throw index
                      .stored()
                      .part(FILE)
                      .corrupt("it is wrong between " + from + " and " + to);
                }
              });
    }
  }

  /**
   * Computes as many lengths at a time as memory holds, in a pass over the rows for each window.
   */
  private void write(Draft draft, Job job) {
    job.phase("lcp");
    long symbols = draft.dimensions().symbols();
    try (Arena arena = new Arena()) {
      LcpInputs inputs = LcpInputs.of(arena, draft);
      Width width = inputs.rows().sa().width();
      long spare = ResourceLimits.spareMemory(job.resources(), 0);
      long room =
          Math.max(symbols / Byte.SIZE + Long.BYTES, spare - Math.min(symbols / 2, spare / 8));
      long size = Math.min(symbols, room / width.bytes());
      IntArray window = IntArray.allocate(arena, size, width);
      try (Workspace workspace = Workspace.of(draft, window.segment().size() + symbols / 2)) {
        var plcp = PlcpArray.builder(workspace.arena(), bits, symbols);
        for (long first = 0; first < symbols; first += size) {
          IntArray lengths = window.slice(0, Math.min(size, symbols - first));
          Span span =
              new Span(
                  job.workers(),
                  (double) first / symbols,
                  (double) (first + lengths.length()) / symbols);
          Plcp.fill(inputs.text(), inputs.rows(), first, lengths, span);
          for (long from = 0; from < lengths.length(); from += PIECE) {
            plcp.appendAll(lengths.slice(from, Math.min(lengths.length(), from + PIECE)));
            workspace.dropPages();
            span.report(1);
          }
        }
        job.phase("writing lcp");
        workspace.write(draft.index(), FILE, List.of(plcp.build()));
      }
    }
  }
}
