package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.part.bwt.BwtPart;
import dev.suffolk.engine.internal.part.lcp.LcpPart;
import dev.suffolk.engine.internal.part.lcp.PlcpPart;
import dev.suffolk.engine.internal.rows.Workspace;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Part;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Width;
import dev.suffolk.succinct.PackedArray;
import java.io.Writer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The kinds that store a {@link Transform} and {@link Samples} instead of text and arrays. */
public class CompactKind implements RowKind {
  protected final CompactOptions options;

  public CompactKind(CompactOptions options) {
    this.options = options;
  }

  @Override
  public String name() {
    return Settings.kindOf(options.kind());
  }

  @Override
  public IndexReader open(StoredIndex stored, Catalog catalog) {
    return new CompactIndex(stored, catalog);
  }

  @Override
  public boolean isSelfIndex() {
    return true;
  }

  @Override
  public Map<String, Long> properties() {
    return Settings.properties(options);
  }

  @Override
  public Optional<Part> formOf(Part part) {
    return part instanceof BwtPart
        ? Optional.empty()
        : Optional.of(
            part instanceof LcpPart ? new PlcpPart(Settings.bitVectorKind(options)) : part);
  }

  @Override
  public Set<IndexArray> arrays() {
    return Set.of(IndexArray.BWT);
  }

  /** The least disk space is that of the samples, as the rest may vanish. */
  @Override
  public Footprint footprint(Dimensions size) {
    boolean fm = options.kind() == CompactOptions.Kind.FM;
    long depth = PackedArray.widthFor(size.codes() - 1L);
    long bits =
        fm && options.bits() == CompactOptions.Bits.SD ? 2 * depth + 1 : depth + (fm ? 1 : 3);
    long samples = Samples.count(size.symbols(), options.sample());
    long entries = 2 * samples + 3 * size.documents();
    return new Footprint(
        size.symbols() * bits / Byte.SIZE + entries * Width.forPositions(size.symbols()).bytes(),
        samples * PackedArray.widthFor(samples) / Byte.SIZE);
  }

  @Override
  public long leastMemory(Dimensions size) {
    return Math.min(footprint(size).memory(), Workspace.leastMemory(size));
  }

  @Override
  public Writer writer(Draft draft) {
    long[] counts = draft.rows().counts();
    Workspace workspace = Workspace.of(draft, footprint(draft.dimensions()).memory());
    return new CompactWriter(options, counts, workspace, draft.index(), draft.job());
  }
}
