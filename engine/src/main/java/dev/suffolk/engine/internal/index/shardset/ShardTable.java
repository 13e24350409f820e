package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardSetNames;
import dev.suffolk.io.internal.store.StoredIndex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/**
 * Which shards belong to a set, and which documents each has. docs/format/shards.md has its bytes.
 */
public final class ShardTable {
  public static final String KIND = "shard-set";

  /** An open shard takes up to 16 mappings, and Linux allows a process 65,530 by default. */
  public static final int MOST_SHARDS = 4000;

  private static final String SHARD_SIZE = "shard-size";
  private static final int ROW_BYTES = 4 * Long.BYTES;

  /** One shard. Its symbols count a terminator of its own. */
  public record Row(UUID identity, long firstDocument, long documents, long symbols) {
    public String folderName() {
      return ShardSetNames.shard(firstDocument, identity);
    }
  }

  private final UUID identity;
  private final long documents;
  private final Alphabet alphabet;
  private final long shardSize;
  private final List<Row> rows = new ArrayList<>();

  /** Reads a set's table, and proves that it adds up to what the manifest says. */
  public ShardTable(StoredIndex stored) {
    this.identity = stored.identity();
    this.documents = Catalog.documentsOf(stored);
    this.alphabet = Alphabet.read(stored);
    long symbols = Catalog.symbolsOf(stored);
    PartReader part = stored.part(ShardSetNames.TABLE_PART);
    stored.parts().forEach(PartReader::verifyChecksum);
    long firstDocument = 0;
    long position = 0;
    // Where no size is recorded, it is the largest with which each shard starts in a stretch of its
    // own.
    long largest = Long.MAX_VALUE;
    for (long left = part.readLong(1, part.header().payloadBytes() / ROW_BYTES); left > 0; left--) {
      UUID shard = new UUID(part.readLong(), part.readLong());
      long count = part.readLong(1, documents - firstDocument);
      long length = part.readLong(count + 1, symbols - position);
      largest = rows.isEmpty() ? largest : Math.min(largest, position / rows.size());
      rows.add(new Row(shard, firstDocument, count, length));
      firstDocument += count;
      position += length - 1;
    }
    if (firstDocument != documents || position != symbols - 1) {
      throw part.corrupt("its shards don't add up to the collection");
    }
    this.shardSize =
        stored.hasProperty(SHARD_SIZE) ? stored.property(SHARD_SIZE, 1, Long.MAX_VALUE) : largest;
  }

  /** Writes the table of some shards, which fold case alike, and makes the set current. */
  public static void commit(PendingIndex set, List<ShardSummary> shards, long shardSize) {
    set.record(SHARD_SIZE, shardSize);
    set.write(
        ShardSetNames.TABLE_PART,
        out -> {
          out.writeLong(shards.size());
          for (ShardSummary shard : shards) {
            out.writeLong(shard.identity().getMostSignificantBits());
            out.writeLong(shard.identity().getLeastSignificantBits());
            out.writeLong(shard.documents());
            out.writeLong(shard.symbols());
          }
        });
    BitSet inUse = new BitSet();
    shards.forEach(shard -> inUse.or(shard.bytesInUse()));
    set.commit(
        KIND,
        Catalog.properties(
            shards.stream().mapToLong(shard -> shard.symbols() - 1).sum() + 1,
            shards.stream().mapToLong(ShardSummary::documents).sum(),
            new Alphabet(inUse, shards.get(0).foldsCase())));
  }

  /** Returns a size that a user gave, if it is one. */
  public static long requireShardSize(long symbols) {
    if (symbols < 1) {
      throw new IllegalArgumentException("the shard size must be positive, not " + symbols);
    }
    return symbols;
  }

  public long shardSize() {
    return shardSize;
  }

  public long documents() {
    return documents;
  }

  /** Returns the alphabet of the whole collection. Each shard has codes of its own. */
  public Alphabet alphabet() {
    return alphabet;
  }

  public List<Row> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns where a shard lies, below the folder of its set. */
  public String pathOf(Row row) {
    return ShardSetNames.shards(identity) + "/" + row.folderName();
  }

  /** Returns the place of the shard that holds a document. */
  public int shardOf(long document) {
    int low = 0;
    for (int left = rows.size(); left > 1; left -= left >>> 1) {
      int middle = low + (left >>> 1);
      low = rows.get(middle).firstDocument() <= document ? middle : low;
    }
    return low;
  }
}
