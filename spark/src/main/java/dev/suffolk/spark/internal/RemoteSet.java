package dev.suffolk.spark.internal;

import dev.suffolk.Index;
import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.error.BadInputException;
import dev.suffolk.error.CorruptIndexException;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;

/** A shard set on the cluster's storage, as the driver and the tasks know it. */
public record RemoteSet(URI uri, ClusterFacade.Table table, Storage storage)
    implements Serializable {
  /** Reads a set's manifest and table, and none of its shards. */
  public static RemoteSet read(Path given, Storage storage) {
    try (LocalFolder local = LocalFolder.create()) {
      FileSystem system = Storage.systemOf(given, storage.configuration());
      Path folder = system.makeQualified(given);
      fetchTable(system, folder, local.path().toFile());
      return new RemoteSet(folder.toUri(), ClusterFacade.Table.read(local.path()), storage);
    } catch (CorruptIndexException damage) {
      throw new CorruptIndexException("in a copy of " + given + ": " + damage.getMessage(), damage);
    } catch (IOException failure) {
      throw Storage.failure("open", given, failure);
    }
  }

  /** Opens this executor's copy of a shard, which the caller closes. */
  Index open(int place) {
    Tasks.requireExecutorFlags();
    return LocalCopies.ofExecutor()
        .open(new Path(uri), table.members().get(place), storage.configuration());
  }

  private static void fetchTable(FileSystem system, Path folder, File local) throws IOException {
    Path manifest = new Path(folder, ClusterFacade.MANIFEST);
    if (!system.exists(manifest)) {
      throw new BadInputException(folder + ": no such index");
    }
    Storage.download(system, manifest, local);
    List<Path> files = List.of(FileUtil.stat2Paths(system.listStatus(folder)));
    if (files.stream().noneMatch(file -> ClusterFacade.isTable(file.getName()))) {
      throw new BadInputException(
          folder + " is not a shard set; make one with 'suffolk build --shard-size'");
    }
    for (Path file : files) {
      if (ClusterFacade.isTable(file.getName()) || ClusterFacade.isSums(file.getName())) {
        Storage.download(system, file, local);
      }
    }
  }
}
