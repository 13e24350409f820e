package dev.suffolk.engine.internal.spi;

/** Takes all rows, a block at a time and in order. Different consumers run at the same time. */
@FunctionalInterface
public interface RowConsumer {
  /** Takes the next block, which is only lent. */
  void accept(RowBlock block);

  /** Tells whether it runs on the job's own thread, where it may use the job's workers. */
  default boolean usesWorkers() {
    return false;
  }
}
