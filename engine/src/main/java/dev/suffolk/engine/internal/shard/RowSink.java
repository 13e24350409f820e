package dev.suffolk.engine.internal.shard;

import dev.suffolk.memory.IntArray;
import java.util.List;

/** Takes a collection's rows in order. */
@FunctionalInterface
public interface RowSink<E extends Exception> {
  /** Takes a piece of each of {@link ShardPlan#arrays}, in that order. They are only lent. */
  void accept(long firstRow, List<IntArray> pieces) throws E;
}
