package dev.suffolk.engine.internal.index.shardset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.NameClashes;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.collection.NamesBuilder;
import dev.suffolk.engine.internal.collection.Spillable;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.part.PartReader;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PartReplacement;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardSetNames;
import dev.suffolk.io.internal.store.StoredIndex;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A shard set being written beside its target, a shard at a time. Closed without {@link #commit},
 * it leaves nothing.
 */
public final class PendingShardSet implements AutoCloseable {
  private final PendingIndex index;
  private final List<ShardSummary> shards = new ArrayList<>();
  private final List<Path> folders = new ArrayList<>();
  private long documents;

  public PendingShardSet(IndexTarget target) {
    this.index = new PendingIndex(target);
  }

  /** Returns the number of shards that have been kept. */
  public int size() {
    return shards.size();
  }

  /** Returns the place at which to build the next shard. */
  public IndexTarget next() {
    return IndexTarget.check(index.nextShard(), false);
  }

  /** Takes in the index that has been built at {@link #next}. */
  public void keep() {
    ShardSummary shard = ShardSummary.of(index.nextShard());
    folders.add(index.keepShard(ShardSetNames.shard(documents, shard.identity())));
    shards.add(shard);
    documents += shard.documents();
  }

  /** Starts with its file each name that another file has too, in whichever shard. */
  void separateNames(Job job) {
    try (Arena arena = new Arena()) {
      List<StoredIndex> stored = new ArrayList<>();
      List<NameClashes.Listing> listings = new ArrayList<>();
      Set<String> firstFiles = new HashSet<>();
      long mostFiles = 0;
      for (Path folder : folders) {
        StoredIndex shard = StoredIndex.open(arena, folder);
        Catalog catalog = Catalog.read(shard);
        Runnable release = () -> shard.parts().forEach(PartReader::release);
        if (catalog.files() != null) {
          stored.add(shard);
          listings.add(catalog.files().listing(catalog.names(), release));
          firstFiles.add(new String(catalog.files().name(0), ISO_8859_1));
          mostFiles = Math.max(mostFiles, catalog.files().size());
        }
        release.run();
      }
      if (firstFiles.size() > 1 || mostFiles > 1) {
        try (NameClashes clashes = new NameClashes(listings, job)) {
          for (int i = 0; i < stored.size(); i++) {
            rename(clashes, i, stored.get(i), job);
          }
        }
      }
    }
  }

  public void commit(long shardSize) {
    ShardTable.commit(index, shards, shardSize);
  }

  @Override
  public void close() {
    index.close();
  }

  private void rename(NameClashes clashes, int place, StoredIndex shard, Job job) {
    boolean compact = Catalog.readsAsCompact(shard.part(Names.PART));
    try (Spillable columns = new Spillable();
        Arena arena = new Arena()) {
      Supplier<NamesBuilder> builders =
          () -> {
            columns.spill(job.temporaryFolder(index.target()));
            return new NamesBuilder(() -> columns.add(0));
          };
      clashes
          .rename(place, builders)
          .ifPresent(
              names ->
                  PartReplacement.run(
                      shard,
                      Names.PART,
                      out -> {
                        out.holdLittle(columns::release);
                        if (compact) {
                          names.writeCompactTo(out, arena);
                        } else {
                          names.writeTo(out);
                        }
                      }));
    }
  }
}
