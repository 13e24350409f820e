package dev.suffolk.engine.internal.spi;

import dev.suffolk.engine.internal.job.Job;

/** A reader of an index that holds all positions, and can give its sorted rows back. */
public interface RowSource {
  /**
   * Returns the rows, which the caller closes.
   *
   * @param reserved the memory that their consumers will take
   * @param verified whether the index has just been verified. If not, the files that the rows come
   *     from get their checksums checked, and a block may hold any values if one was forged
   */
  SortedRows rows(long reserved, boolean verified, Job job);
}
