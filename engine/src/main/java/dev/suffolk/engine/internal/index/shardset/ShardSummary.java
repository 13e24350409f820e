package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.UUID;

/** What a set's table and manifest are made from, for one finished shard. */
public record ShardSummary(
    UUID identity, long documents, long symbols, BitSet bytesInUse, boolean foldsCase)
    implements Serializable {
  /** Reads it from a shard's manifest. */
  public static ShardSummary of(Path folder) {
    try (Arena arena = new Arena()) {
      StoredIndex stored = StoredIndex.open(arena, folder);
      Alphabet alphabet = Alphabet.read(stored);
      return new ShardSummary(
          stored.identity(),
          Catalog.documentsOf(stored),
          Catalog.symbolsOf(stored),
          alphabet.bytesInUse(),
          alphabet.foldsCase());
    }
  }
}
