package dev.suffolk.engine.internal.shardset;

import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.UUID;

/** What a set's table and manifest are made from, for one finished shard. */
public record ShardSummary(UUID identity, long documents, long symbols, Alphabet alphabet) {
  /** Reads it from a shard's manifest. */
  public static ShardSummary of(Path folder) {
    try (Arena arena = new Arena()) {
      StoredIndex stored = StoredIndex.open(arena, folder);
      return new ShardSummary(
          stored.identity(),
          Catalog.documentsOf(stored),
          Catalog.symbolsOf(stored),
          Alphabet.read(stored));
    }
  }
}
