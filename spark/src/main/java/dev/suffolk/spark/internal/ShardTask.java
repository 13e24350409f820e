package dev.suffolk.spark.internal;

import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.build.FedBuild;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.shardset.ShardSummary;
import dev.suffolk.error.NoRoomException;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.ShardSetNames;
import dev.suffolk.io.internal.store.WorkFolder;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.LongStream;
import org.apache.spark.TaskContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds one shard on an executor's own disk, and uploads it. */
record ShardTask(ShardForm form, boolean folded, Allowance allowance, Inbox inbox, Storage storage)
    implements Serializable {
  private static final Logger LOG = LoggerFactory.getLogger(ShardTask.class);

  /** The allowance is the executor's, so its tasks take turns, each with all of its cores. */
  private static final ReentrantLock TURN = new ReentrantLock(true);

  /** Returns the summary of the shard that it uploaded, or nothing for an empty stretch. */
  Iterator<long[]> run(Iterator<byte[]> parcels) throws IOException, InterruptedException {
    if (!parcels.hasNext()) {
      return Collections.emptyIterator();
    }
    try (WorkFolder work = Tasks.workFolder();
        ParcelFile documents = work.change(in -> new ParcelFile(in.resolve("parcels").toFile()))) {
      while (parcels.hasNext()) {
        documents.add(parcels.next());
      }
      Path shard = work.change(in -> in.resolve("shard"));
      TURN.lockInterruptibly();
      try {
        build(documents, shard);
      } finally {
        TURN.unlock();
      }
      ShardSummary summary = ShardSummary.of(shard);
      String name = ShardSetNames.shard(documents.firstDocument(), summary.identity());
      LOG.info("uploading {}", name);
      inbox.deliver(shard, name, storage.configuration());
      return List.of(toLongs(summary)).iterator();
    }
  }

  /** Reads what {@link #run} returned. */
  ShardSummary summaryOf(long[] longs) {
    BitSet inUse = BitSet.valueOf(Arrays.copyOfRange(longs, 4, longs.length));
    return new ShardSummary(
        new UUID(longs[0], longs[1]), longs[2], longs[3], new Alphabet(inUse, folded));
  }

  private static long[] toLongs(ShardSummary shard) {
    UUID identity = shard.identity();
    return LongStream.concat(
            LongStream.of(
                identity.getMostSignificantBits(),
                identity.getLeastSignificantBits(),
                shard.documents(),
                shard.symbols()),
            LongStream.of(shard.alphabet().bytesInUse().toLongArray()))
        .toArray();
  }

  private void build(ParcelFile documents, Path shard) throws IOException {
    Resources resources = allowance.resources().withListener(new Listener(TaskContext.get()));
    IndexTarget target = IndexTarget.check(shard, false).asScratch();
    try (FedBuild build = new FedBuild(form.plan(), target, documents.bytes(), resources)) {
      documents.moveTo(build.documents());
      build.finish(folded);
    } catch (NoRoomException failure) {
      throw new NoRoomException(
          failure.getMessage()
              + ". On Spark, memory is set by spark.executor.memoryOverhead and disk space by spark.local.dir",
          failure);
    }
  }

  private record Listener(TaskContext task) implements ProgressListener {
    @Override
    public void phase(String name) {
      LOG.info("{}", name);
    }

    @Override
    public void progress(double fraction) {
      Tasks.stopIfKilled(task);
    }

    @Override
    public void note(String message) {
      LOG.info("{}", message);
    }
  }
}
