package dev.suffolk.engine.internal.construct.external;

import dev.suffolk.memory.IntArray;
import java.util.List;

/** Takes a collection's rows in order. */
@FunctionalInterface
public interface RowSink {
  /** Takes a piece of each of {@link PartitionPlan#arrays}, in that order. They are only lent. */
  void accept(long firstRow, List<IntArray> pieces);
}
