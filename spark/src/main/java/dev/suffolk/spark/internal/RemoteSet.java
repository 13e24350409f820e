package dev.suffolk.spark.internal;

import dev.suffolk.Index;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.shardset.ShardTable;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.CorruptIndexException;
import dev.suffolk.io.internal.store.ShardSetNames;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.io.internal.store.WorkFolder;
import dev.suffolk.memory.Arena;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A shard set on the cluster's storage, as the driver and the tasks know it. */
public record RemoteSet(
    List<Shard> shards,
    long documents,
    long symbols,
    BitSet bytesInUse,
    boolean foldsCase,
    Storage storage)
    implements Serializable {
  /** Where one shard lies, and what it must turn out to be. */
  public record Shard(URI uri, UUID identity, long firstDocument) implements Serializable {}

  /** Reads a set's manifest and table, and none of its shards. */
  public static RemoteSet read(Path given, Storage storage) {
    try (WorkFolder work = Tasks.workFolder();
        Arena arena = new Arena()) {
      FileSystem system = Storage.systemOf(given, storage.configuration());
      Path folder = system.makeQualified(given);
      File local = work.change(in -> in.toFile());
      fetchTable(system, folder, local);
      StoredIndex stored = StoredIndex.open(arena, local.toPath());
      ShardTable table = new ShardTable(stored);
      List<Shard> shards = new ArrayList<>();
      for (ShardTable.Row row : table.rows()) {
        URI uri = new Path(folder, table.pathOf(row)).toUri();
        shards.add(new Shard(uri, row.identity(), row.firstDocument()));
      }
      Alphabet alphabet = table.alphabet();
      return new RemoteSet(
          shards,
          table.documents(),
          Catalog.symbolsOf(stored),
          alphabet.bytesInUse(),
          alphabet.foldsCase(),
          storage);
    } catch (CorruptIndexException damage) {
      throw new CorruptIndexException("in a copy of " + given + ": " + damage.getMessage(), damage);
    } catch (IOException failure) {
      throw Storage.failure("open", given, failure);
    }
  }

  Alphabet alphabet() {
    return new Alphabet(bytesInUse, foldsCase);
  }

  /** Opens this executor's copy of a shard, which the caller closes. */
  Index open(int place) {
    Tasks.requireExecutorFlags();
    return LocalCopies.ofExecutor().open(shards.get(place), storage.configuration());
  }

  private static void fetchTable(FileSystem system, Path folder, File local) throws IOException {
    Path manifest = new Path(folder, ShardSetNames.MANIFEST);
    if (!system.exists(manifest)) {
      throw new BadInputException(folder + ": no such index");
    }
    Storage.download(system, manifest, local);
    FileStatus[] tables = system.listStatus(folder, path -> ShardSetNames.isTable(path.getName()));
    if (tables.length == 0) {
      throw new BadInputException(
          folder + " is not a shard set; make one with 'suffolk build --shard-size'");
    }
    for (FileStatus table : tables) {
      Storage.download(system, table.getPath(), local);
    }
  }
}
