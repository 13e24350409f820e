package dev.suffolk.engine.internal.part.lcp;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.derive.SampledLcp;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.io.Writer;
import java.util.List;

/** The LCP array in row order, as narrow as its longest entry allows. */
public final class LcpPart implements Part {
  private static final String FILE = Catalog.fileOf(IndexArray.LCP);
  private static final long PIECE_ROWS = 1 << 19;

  @Override
  public String name() {
    return FILE;
  }

  @Override
  public List<String> files() {
    return List.of(FILE);
  }

  @Override
  public boolean needsWholeArrays() {
    return true;
  }

  /** Counts the array at its narrowest, since its width is known only when it is computed. */
  @Override
  public Footprint footprint(Dimensions size) {
    return new Footprint(SampledLcp.bytes(size.bytesOf(IndexArray.SA)), size.symbols());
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
    job.requireMemory("deriving lcp", footprint(rows.dimensions()).memory(), 0);
    job.phase("checking lcp");
    PartReader part = index.stored().part(FILE);
    IntArray stored = part.readArray();
    try (Arena arena = new Arena()) {
      RowPieces.forEach(
          SampledLcp.rows(arena, rows.text(), rows.suffixArray(), job.workers()),
          (fromRow, piece) -> {
            for (long i = 0; i < piece.length(); i++) {
              if (piece.get(i) != stored.get(fromRow + i)) {
                throw part.corrupt("row " + (fromRow + i) + " is wrong");
              }
            }
            job.progress(fromRow + piece.length(), stored.length());
          });
    }
  }

  private static void write(Draft draft, Job job) {
    job.phase("lcp");
    try (Arena arena = new Arena()) {
      LcpInputs inputs = LcpInputs.of(arena, draft);
      RowArray lcp = SampledLcp.rows(arena, inputs.text(), inputs.rows(), job.workers());
      job.phase("writing lcp");
      draft
          .index()
          .write(
              FILE,
              out -> {
                if (job.resources().memory().isPresent()) {
                  out.holdLittle(() -> {});
                }
                out.beginArray(lcp.length(), lcp.width());
                IntArray buffer =
                    IntArray.allocate(arena, Math.min(PIECE_ROWS, lcp.length()), lcp.width());
                for (long row = 0; row < lcp.length(); row += PIECE_ROWS) {
                  IntArray piece = buffer.slice(0, Math.min(PIECE_ROWS, lcp.length() - row));
                  lcp.fill(row, piece);
                  inputs.rows().release().rows(Math.max(0, row - 1), row + piece.length());
                  out.append(piece.segment());
                  job.progress(row + piece.length(), lcp.length());
                }
              });
    }
  }
}
