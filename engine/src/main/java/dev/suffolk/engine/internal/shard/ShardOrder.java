package dev.suffolk.engine.internal.shard;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.memory.IntArray;
import java.util.Collections;
import java.util.NavigableSet;

/** Where the suffix arrays of shards come from. */
public interface ShardOrder {
  /** Sorts each. */
  ShardOrder SORTED = new ShardOrder() {};

  /** Returns starts of documents that no shard may span. */
  default NavigableSet<Long> fences() {
    return Collections.emptyNavigableSet();
  }

  /** Fills the suffix array of a shard's text. */
  default void fill(Shard shard, String title, IntArray text, int codes, IntArray sa, Job job) {
    job.phase("sorting " + title);
    SuffixSorter.sort(text, codes, sa, job.workers());
  }
}
