package dev.suffolk.engine.internal.construct;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.store.IndexTarget;

/** The build of one index whose documents are handed to it, as those of a set's shard are. */
public final class FedBuild implements AutoCloseable {
  private final Background background = new Background();
  private final Job job;
  private final IndexBuild build;
  private final Collector collector;

  /** Starts a build of about {@code expectedBytes}, which may be 0 if they are unknown. */
  public FedBuild(BuildPlan plan, IndexTarget target, long expectedBytes, Resources resources) {
    this.job = new Job(resources, background::rethrowFailure);
    try {
      this.build = new IndexBuild(plan, target, background, job);
      this.collector = build.collector(expectedBytes);
    } catch (RuntimeException | Error failure) {
      job.close();
      throw failure;
    }
  }

  public DocumentSink documents() {
    return collector;
  }

  /** Returns the memory that the documents so far take. */
  public long heldBytes() {
    return collector.isSpilled() ? 0 : collector.symbols() + collector.catalogBytes();
  }

  /** Builds the index at its target, given whether the documents were folded to upper case. */
  public void finish(boolean folded) {
    build.finish(collector, folded);
  }

  @Override
  public void close() {
    try (job) {
      collector.close();
    }
  }
}
