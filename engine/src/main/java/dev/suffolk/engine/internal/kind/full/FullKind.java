package dev.suffolk.engine.internal.kind.full;

import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.rows.ArrayWriter;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.Draft;
import dev.suffolk.engine.internal.spi.Footprint;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.RowKind;
import dev.suffolk.io.internal.store.StoredIndex;
import java.io.Writer;
import java.util.Set;

/** The kind that stores its text and suffix array as they are, and the document array if asked. */
public record FullKind(boolean storesDocumentArray) implements RowKind {
  @Override
  public String name() {
    return "full";
  }

  @Override
  public IndexReader open(StoredIndex stored, Catalog catalog) {
    return new FullIndex(stored, catalog);
  }

  @Override
  public boolean isSelfIndex() {
    return false;
  }

  @Override
  public Set<IndexArray> arrays() {
    return storesDocumentArray ? Set.of(IndexArray.SA, IndexArray.DA) : Set.of(IndexArray.SA);
  }

  @Override
  public Footprint footprint(Dimensions size) {
    return new Footprint(
        0, size.bytesOf(IndexArray.TEXT) + arrays().stream().mapToLong(size::bytesOf).sum());
  }

  @Override
  public Writer writer(Draft draft) {
    return new ArrayWriter(draft, arrays());
  }
}
