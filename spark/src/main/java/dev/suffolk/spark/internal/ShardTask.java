package dev.suffolk.spark.internal;

import dev.suffolk.ProgressListener;
import dev.suffolk.Resources;
import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Shard;
import dev.suffolk.error.NoRoomException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.spark.TaskContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds one shard on an executor's own disk, and uploads it. */
record ShardTask(BuildSettings settings, Allowance allowance, Inbox inbox, Storage storage)
    implements Serializable {
  private static final Logger LOG = LoggerFactory.getLogger(ShardTask.class);

  /** The allowance is the executor's, so its tasks take turns, each with all of its cores. */
  private static final ReentrantLock TURN = new ReentrantLock(true);

  /** Returns the summary of the shard that it uploaded, or nothing for an empty stretch. */
  Iterator<byte[]> run(Iterator<byte[]> parcels, Iterator<UUID> clashingNames)
      throws IOException, InterruptedException {
    if (!parcels.hasNext()) {
      return Collections.emptyIterator();
    }
    try (LocalFolder work = LocalFolder.create();
        ClusterFacade.NameSet clashing = new ClusterFacade.NameSet();
        ParcelFile documents = new ParcelFile(work.path().resolve("parcels").toFile())) {
      while (parcels.hasNext()) {
        documents.add(parcels.next());
      }
      Path folder = work.path().resolve("shard");
      clashingNames.forEachRemaining(clashing::add);
      Shard shard = build(documents, clashing.judge(), folder);
      String name = shard.folderName(documents.firstDocument());
      LOG.info("uploading {}", name);
      inbox.deliver(folder, name, storage.configuration());
      return List.of(Tasks.packed(shard)).iterator();
    }
  }

  private Shard build(ParcelFile documents, ClusterFacade.NameJudge clashing, Path folder)
      throws InterruptedException {
    TURN.lockInterruptibly();
    try {
      Resources resources = allowance.resources().withListener(new Listener(TaskContext.get()));
      return settings
          .engine()
          .build(
              sink -> documents.moveTo(ClusterFacade.renaming(sink, clashing)),
              documents.bytes(),
              folder,
              resources);
    } catch (NoRoomException failure) {
      throw new NoRoomException(
          failure.getMessage()
              + ". On Spark, memory is set by spark.executor.memoryOverhead and disk space by spark.local.dir",
          failure);
    } finally {
      TURN.unlock();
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

    @Override
    public void warning(String message) {
      LOG.warn("{}", message);
    }
  }
}
