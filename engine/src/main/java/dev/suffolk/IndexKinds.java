package dev.suffolk;

import dev.suffolk.engine.internal.compact.CompactIndex;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.index.IndexKind;
import dev.suffolk.engine.internal.index.OpenIndex;
import dev.suffolk.engine.internal.sparse.ArrayIndex;
import dev.suffolk.engine.internal.sparse.HeapIndex;
import dev.suffolk.error.IndexTooNewException;
import dev.suffolk.io.internal.store.StoredIndex;

/** The kinds of index that this release opens, by the name in their manifests. */
final class IndexKinds {
  /** Opens one kind, in the same time at any size. */
  @FunctionalInterface
  private interface Opener {
    IndexKind open(StoredIndex stored, Catalog catalog);
  }

  private IndexKinds() {}

  /** Opens an index that isn't a shard set. */
  static OpenIndex open(StoredIndex stored) {
    Opener opener = of(stored);
    Catalog catalog = Catalog.read(stored);
    return new OpenIndex(stored, catalog, opener.open(stored, catalog));
  }

  private static Opener of(StoredIndex stored) {
    return switch (stored.kind()) {
      case FullIndex.KIND -> FullIndex::new;
      case CompactIndex.FM, CompactIndex.PSI_EF, CompactIndex.PSI_DELTA -> CompactIndex::new;
      case ArrayIndex.KIND -> ArrayIndex::new;
      case HeapIndex.KIND -> HeapIndex::new;
      default ->
          throw new IndexTooNewException(
              "%s is a '%s' index, which this Suffolk doesn't know; upgrade Suffolk"
                  .formatted(stored.folder(), stored.kind()));
    };
  }
}
