package dev.suffolk.engine.internal.shardset;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.build.BuildPlan;
import dev.suffolk.engine.internal.build.FedBuild;
import dev.suffolk.engine.internal.build.Sources;
import dev.suffolk.engine.internal.index.Catalog;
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
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Builds a shard set in one pass over the input, and holds one shard at a time.
 *
 * <p>The text is divided into stretches of the shard size, and the documents that start in one are
 * a shard. So a document's shard follows from its position alone, and a cluster cuts alike.
 */
public final class ShardSetBuild implements DocumentSink, AutoCloseable {
  private final BuildPlan plan;
  private final long shardSize;
  private final long expectedBytes;
  private final Job job;
  private final PendingShardSet set;
  private @Nullable WorkFolder tmp;
  private @Nullable FedBuild shard;
  private boolean folded;
  private long position;
  private long stretchEnd;

  private ShardSetBuild(
      BuildPlan plan, long shardSize, long knownBytes, IndexTarget target, Job job) {
    this.plan = plan;
    this.shardSize = Math.min(shardSize, Catalog.MAX_SYMBOLS);
    this.expectedBytes = Math.min(shardSize, knownBytes);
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
      long knownBytes = sources.check(options);
      IndexTarget target = IndexTarget.check(output, replace);
      try (ShardSetBuild build = new ShardSetBuild(plan, shardSize, knownBytes, target, job)) {
        job.phase("reading");
        sources.readInto(build, options, target, job);
        build.commit();
      }
    } catch (SuffolkException failure) {
      if (Thread.currentThread().isInterrupted()) {
        throw (CancellationException) new CancellationException("interrupted").initCause(failure);
      }
      throw failure;
    }
  }

  @Override
  public void settleCase(boolean folded) {
    this.folded = folded;
  }

  @Override
  public void begin(byte[] name, int nameLength) {
    cutIfDue();
    documents().begin(name, nameLength);
  }

  @Override
  public void beginLine(byte[] prefix, long line) {
    cutIfDue();
    documents().beginLine(prefix, line);
  }

  @Override
  public void append(byte[] bytes, int offset, int length) {
    documents().append(bytes, offset, length);
    position += length;
  }

  @Override
  public void end() {
    documents().end();
    position++;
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

  private void commit() {
    if (shard == null) {
      throw new BadInputException("there are no documents to index");
    }
    finishShard();
    set.commit();
  }

  private DocumentSink documents() {
    return Objects.requireNonNull(shard).documents();
  }

  private void cutIfDue() {
    if (position < stretchEnd) {
      return;
    }
    if (shard != null) {
      if (set.size() + 1 == ShardTable.MOST_SHARDS) {
        throw new BadInputException(
            "the input makes more than " + ShardTable.MOST_SHARDS + " shards; raise --shard-size");
      }
      finishShard();
      job.phase("reading");
    }
    stretchEnd = position - position % shardSize + shardSize;
    Resources resources = resources().withListener(new ShardProgress(job, set.size()));
    shard = new FedBuild(plan, set.next(), expectedBytes, resources);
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
