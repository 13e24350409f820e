package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.Dimensions;
import dev.suffolk.engine.internal.spi.SortedRows;
import dev.suffolk.memory.IntArray;

/** Sorts a text that is in memory, within what {@link PartitionPlan#memory} allows for it. */
@FunctionalInterface
public interface RowSorter {
  /** Takes how often each code occurs. Rows that hold no suffix array don't read the text again. */
  SortedRows sort(IntArray text, long[] counts, Dimensions size, Job job);
}
