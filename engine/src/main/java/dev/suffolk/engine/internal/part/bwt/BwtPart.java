package dev.suffolk.engine.internal.part.bwt;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.rows.ArrayWriter;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.io.internal.part.Paging;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.memory.IntArray;
import java.io.Writer;
import java.util.List;
import java.util.Set;

/** The BWT as an array of codes. */
public final class BwtPart implements Part {
  private static final String FILE = Catalog.fileOf(IndexArray.BWT);

  @Override
  public String name() {
    return FILE;
  }

  @Override
  public List<String> files() {
    return List.of(FILE);
  }

  @Override
  public Set<IndexArray> arrays() {
    return Set.of(IndexArray.BWT);
  }

  @Override
  public Footprint footprint(Dimensions size) {
    return new Footprint(0, size.bytesOf(IndexArray.BWT));
  }

  @Override
  public Writer writer(Draft draft) {
    return new ArrayWriter(draft, arrays());
  }

  @Override
  public void verify(OpenIndex index, SortedRows rows, Job job) {
    job.phase("checking bwt");
    PartReader part = index.stored().part(FILE);
    IntArray stored = part.readArray();
    rows.feed(arrays(), List.of(block -> compare(block, stored, part)));
  }

  private static void compare(RowBlock block, IntArray stored, PartReader part) {
    IntArray expected = block.get(IndexArray.BWT);
    Paging.forEach(
        stored,
        block.firstRow(),
        block.firstRow() + block.length(),
        (first, piece) -> {
          for (long i = 0; i < piece.length(); i++) {
            if (piece.get(i) != expected.get(first - block.firstRow() + i)) {
              throw part.corrupt("row " + (first + i) + " is wrong");
            }
          }
        });
  }
}
