package dev.suffolk.engine.internal.index.shardset;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Sources;
import dev.suffolk.engine.internal.construct.BuildPlan;
import dev.suffolk.engine.internal.construct.FedBuild;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.IoFailures;
import dev.suffolk.io.internal.store.WorkFolder;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds a shard set in one pass over the input, and holds one shard at a time. */
public final class ShardSetBuild implements AutoCloseable {
  private final BuildPlan plan;
  private final long expectedBytes;
  private final Job job;
  private final PendingShardSet set;
  private @Nullable WorkFolder tmp;
  private @Nullable FedBuild shard;
  private boolean folded;

  private ShardSetBuild(BuildPlan plan, long expectedBytes, IndexTarget target, Job job) {
    this.plan = plan;
    this.expectedBytes = expectedBytes;
    this.job = job;
    this.set = new PendingShardSet(target);
  }

  public static void run(
      Sources sources,
      InputOptions options,
      BuildPlan plan,
      long shardSize,
      Path output,
      boolean replace,
      Resources resources) {
    // Missing JVM flags are the first thing to report.
    new Arena().close();
    try (Job job = new Job(resources, () -> {})) {
      sources.check();
      IndexTarget target = IndexTarget.check(output, replace);
      job.phase("reading");
      try (Sources.Open open = sources.open(options, target, job)) {
        run(open::readInto, open.knownBytes(), plan, shardSize, target, job);
      }
    } catch (SuffolkException failure) {
      throw Interruption.explain(failure);
    }
  }

  /** Builds a set of the documents that an action hands over, of about so many bytes. */
  public static void run(
      Consumer<DocumentSink> documents,
      long bytes,
      BuildPlan plan,
      long shardSize,
      IndexTarget target,
      Job job) {
    try (ShardSetBuild build = new ShardSetBuild(plan, Math.min(shardSize, bytes), target, job)) {
      documents.accept(build.cutter(shardSize));
      build.commit(shardSize);
    }
  }

  @Override
  public void close() {
    WorkFolder folder = tmp;
    try (set;
        folder) {
      if (shard != null) {
        shard.close();
      }
    }
  }

  private void commit(long shardSize) {
    if (shard == null) {
      throw new BadInputException("there are no documents to index");
    }
    finishShard();
    set.separateNames(job);
    set.commit(shardSize);
  }

  private DocumentSink cutter(long shardSize) {
    return new ShardCutter(shardSize, 0, stretch -> nextShard()) {
      @Override
      public void settleCase(boolean folds) {
        folded = folds;
      }
    };
  }

  private DocumentSink nextShard() {
    if (shard != null) {
      if (set.size() + 1 == ShardTable.MOST_SHARDS) {
        throw ShardCutter.tooMany("");
      }
      finishShard();
      job.phase("reading");
    }
    Resources resources = resources().withListener(new ShardProgress(job, set.size()));
    shard = new FedBuild(plan, set.next(), expectedBytes, resources);
    return shard.documents();
  }

  private void finishShard() {
    try (FedBuild last = Objects.requireNonNull(shard)) {
      shard = null;
      last.finish(folded);
    }
    set.keep();
  }

  /** No later build could resume a shard, so its temporary files go where they won't be kept. */
  private Resources resources() {
    Path given = job.resources().tmp().orElse(null);
    if (given == null) {
      return job.resources();
    }
    try {
      if (tmp == null) {
        tmp = WorkFolder.createIn(given);
      }
      return job.resources().withTmp(tmp.change(folder -> folder));
    } catch (IOException failure) {
      throw IoFailures.of("write to", given, failure);
    }
  }
}
