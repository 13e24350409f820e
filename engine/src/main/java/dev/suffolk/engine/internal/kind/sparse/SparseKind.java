package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.spi.IndexReader;
import dev.suffolk.engine.internal.spi.Kind;
import dev.suffolk.io.internal.store.StoredIndex;

/** The kinds that hold only chosen positions, which they sort themselves. They take no parts. */
public record SparseKind(boolean heap) implements Kind {
  @Override
  public String name() {
    return heap ? "sparse-heap" : "sparse";
  }

  @Override
  public IndexReader open(StoredIndex stored, Catalog catalog) {
    return heap ? new HeapIndex(stored, catalog) : new ArrayIndex(stored, catalog);
  }
}
