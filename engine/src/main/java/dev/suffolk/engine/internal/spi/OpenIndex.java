package dev.suffolk.engine.internal.spi;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.Arrays;

/** One index with arrays of its own, mapped: a whole one, or a shard of a set. */
public record OpenIndex(StoredIndex stored, Catalog catalog, IndexReader kind) {
  /** Gives back the pages that reading has mapped, which add up over many indexes. */
  public void release() {
    stored.parts().forEach(PartReader::release);
  }

  /** Returns the size of those of some files that it has. */
  public long bytesOf(String... files) {
    return Arrays.stream(files)
        .filter(stored::has)
        .mapToLong(file -> stored.part(file).header().fileBytes())
        .sum();
  }
}
