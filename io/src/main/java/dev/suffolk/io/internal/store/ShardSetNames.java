package dev.suffolk.io.internal.store;

import dev.suffolk.io.internal.part.BlockSums;
import java.util.List;
import java.util.UUID;

/** The names in the folder of a shard set, as docs/format/shards.md specifies them. */
public final class ShardSetNames {
  public static final String MANIFEST = FileNames.MANIFEST;
  public static final String TABLE_PART = "shard-table";

  private static final String SHARDS = "shards";
  private static final String DRAFT = "new-manifest";
  private static final int DOCUMENT_DIGITS = 15;

  private ShardSetNames() {}

  /** Returns the names of a set's table and of its checksums. */
  public static List<String> table(UUID set) {
    return List.of(FileNames.partFile(TABLE_PART, set), FileNames.partFile(BlockSums.PART, set));
  }

  /** Returns the name of the folder that holds a set's shards. */
  public static String shards(UUID set) {
    return FileNames.partFile(SHARDS, set);
  }

  /** Returns the name of a shard in that folder. Names sort as the documents do. */
  public static String shard(long firstDocument, UUID shard) {
    String digits = Long.toString(firstDocument);
    return FileNames.partFile("0".repeat(DOCUMENT_DIGITS - digits.length()) + digits, shard);
  }

  /** Returns the name under which a cluster uploads a set's manifest, before it takes effect. */
  public static String draft(UUID set) {
    return FileNames.partFile(DRAFT, set);
  }

  public static boolean isDraft(String name) {
    return isOfAGeneration(name) && name.startsWith(DRAFT + ".");
  }

  public static boolean isTable(String name) {
    return isOfAGeneration(name) && name.startsWith(TABLE_PART + ".");
  }

  public static boolean isSums(String name) {
    return isOfAGeneration(name) && name.startsWith(BlockSums.PART + ".");
  }

  public static boolean isShards(String name) {
    return isOfAGeneration(name) && name.startsWith(SHARDS + ".");
  }

  /** Tells whether a name is that of a part of any kind of index, or of a folder of shards. */
  public static boolean isOfAGeneration(String name) {
    return FileNames.isPartFile(name);
  }
}
