package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All files of an index of any kind, mapped at once so that they outlast its replacement.
 *
 * @param table that of a shard set, or else null
 * @param members the shards of a set, or else the index itself
 */
public record IndexFolder(StoredIndex stored, @Nullable ShardTable table, List<OpenIndex> members) {
  /** Opens a folder, given how to open an index that isn't a set. */
  public static IndexFolder open(Arena arena, Path folder, Function<StoredIndex, OpenIndex> kinds) {
    StoredIndex stored = StoredIndex.open(arena, folder);
    while (stored.kind().equals(ShardTable.KIND)) {
      ShardTable table = new ShardTable(stored);
      try {
        return new IndexFolder(stored, table, openShards(arena, stored, table, kinds));
      } catch (CorruptIndexException failure) {
        // Replacing a set deletes its shards.
        StoredIndex replacement = StoredIndex.open(arena, folder);
        if (replacement.identity().equals(stored.identity())) {
          throw failure;
        }
        stored = replacement;
      }
    }
    return new IndexFolder(stored, null, List.of(kinds.apply(stored)));
  }

  private static List<OpenIndex> openShards(
      Arena arena, StoredIndex set, ShardTable table, Function<StoredIndex, OpenIndex> kinds) {
    List<OpenIndex> shards = new ArrayList<>();
    BitSet inUse = new BitSet();
    for (ShardTable.Row row : table.rows()) {
      StoredIndex stored = openShard(arena, set.folder().resolve(table.pathOf(row)));
      if (!stored.identity().equals(row.identity()) || stored.kind().equals(ShardTable.KIND)) {
        throw PartReader.corrupt(stored.folder(), "it belongs to another index");
      }
      OpenIndex shard = kinds.apply(stored);
      Catalog catalog = shard.catalog();
      if (catalog.documents() != row.documents()
          || catalog.symbols() != row.symbols()
          || catalog.alphabet().foldsCase() != table.alphabet().foldsCase()
          || !shard.kind().findsEveryOccurrence()) {
        throw stored.corruptManifest("it isn't the shard that its set describes");
      }
      inUse.or(catalog.alphabet().bytesInUse());
      shard.release();
      shards.add(shard);
    }
    if (!inUse.equals(table.alphabet().bytesInUse())) {
      throw set.corruptManifest("its alphabet isn't that of its shards");
    }
    return shards;
  }

  private static StoredIndex openShard(Arena arena, Path folder) {
    try {
      return StoredIndex.open(arena, folder);
    } catch (BadInputException noIndex) {
      throw new CorruptIndexException(
          folder + " is missing; restore it from a copy or build the index again", noIndex);
    }
  }
}
