package dev.suffolk.engine.internal.index;

import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;

/** One index with arrays of its own, mapped: a whole one, or a shard of a set. */
public record OpenIndex(StoredIndex stored, Catalog catalog, IndexKind kind) {
  /** Gives back the pages that reading has mapped, which add up over many indexes. */
  public void release() {
    stored.parts().forEach(PartReader::release);
  }
}
