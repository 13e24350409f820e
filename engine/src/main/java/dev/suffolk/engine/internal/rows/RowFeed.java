package dev.suffolk.engine.internal.rows;

import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import java.util.List;

/** Passes blocks of rows to consumers, which work while their source makes the next block. */
public final class RowFeed implements AutoCloseable {
  private final List<RowConsumer> onWorkers;
  private final List<RowConsumer> alone;
  private final Job job;
  private Background running = new Background();

  public RowFeed(List<RowConsumer> consumers, Job job) {
    this.onWorkers = consumers.stream().filter(RowConsumer::usesWorkers).toList();
    this.alone = consumers.stream().filter(consumer -> !consumer.usesWorkers()).toList();
    this.job = job;
  }

  /** Returns when every consumer has taken the block. */
  public void lend(RowBlock block) {
    await();
    job.workers().forEach(alone.size(), (task, worker) -> alone.get(task).accept(block));
    onWorkers.forEach(consumer -> consumer.accept(block));
  }

  /** Returns early. The block must stay as it is until the next call has returned. */
  public void start(RowBlock block) {
    if (job.workers().count() == 1) {
      lend(block);
      return;
    }
    await();
    alone.forEach(consumer -> running.start(() -> consumer.accept(block)));
    onWorkers.forEach(consumer -> consumer.accept(block));
  }

  /** Returns when every consumer has taken every block. */
  public void await() {
    running.await(() -> {});
    running = new Background();
  }

  @Override
  public void close() {
    running.close();
  }
}
