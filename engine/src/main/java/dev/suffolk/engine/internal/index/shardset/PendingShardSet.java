package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardSetNames;
import java.util.ArrayList;
import java.util.List;

/**
 * A shard set being written beside its target, a shard at a time. Closed without {@link #commit},
 * it leaves nothing.
 */
public final class PendingShardSet implements AutoCloseable {
  private final PendingIndex index;
  private final List<ShardSummary> shards = new ArrayList<>();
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
    index.keepShard(ShardSetNames.shard(documents, shard.identity()));
    shards.add(shard);
    documents += shard.documents();
  }

  public void commit() {
    ShardTable.commit(index, shards);
  }

  @Override
  public void close() {
    index.close();
  }
}
