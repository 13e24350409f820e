package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.FileRules;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import dev.suffolk.engine.internal.index.ClusterFacade.Warnings;
import dev.suffolk.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Neighbouring files, read by the engine's own readers. A file is never split. */
public final class FileFeed implements Feed {
  private static final long GROUP_BYTES = 128L << 20;

  private final List<InputFile> files;
  private final Storage storage;
  private final TaskContext task = TaskContext.get();

  private FileFeed(List<InputFile> files, Storage storage) {
    this.files = files;
    this.storage = storage;
  }

  /** Lists the inputs now, and returns a feed for each partition. */
  public static JavaRDD<Feed> of(
      JavaSparkContext context, List<String> inputs, Storage storage, FileRules rules) {
    List<List<InputFile>> groups =
        grouped(
            InputFile.list(inputs, storage.configuration(), rules), context.defaultParallelism());
    return Tasks.numbers(context, groups.size())
        .map(group -> new FileFeed(groups.get(group), storage));
  }

  /** Returns the inputs that a file on any of Hadoop's file systems lists. */
  public static List<String> listedIn(String list, Storage storage) {
    Path path = Storage.path(list);
    try (InputStream in = path.getFileSystem(storage.configuration()).open(path)) {
      return ClusterFacade.listedPaths(list, in);
    } catch (IOException failure) {
      throw new BadInputException(list + ": " + failure.getMessage(), failure);
    }
  }

  @Override
  public void readInto(Sink sink, ClusterFacade engine, Warnings warnings) {
    for (InputFile file : files) {
      try (InputStream in = file.open(storage.configuration())) {
        engine.read(
            file.name(), in, file.namesItsLines(), sink, () -> Tasks.stopIfKilled(task), warnings);
      } catch (IOException failure) {
        throw Storage.failure("read", file.name(), failure);
      }
    }
  }

  @Override
  public Iterator<Parcel> parcels(
      Function<Consumer<Parcel>, Cutter> cutters, ClusterFacade engine) {
    Handover<Parcel> parcels =
        new Handover<>(
            out -> {
              Cutter cutter = cutters.apply(out);
              // The first reading has given the warnings.
              readInto(cutter.documents(), engine, new Warnings());
              cutter.finish();
            });
    Tasks.atEnd(parcels::close);
    return parcels;
  }

  /** Small files share a task, for as long as that leaves work for every core. */
  private static List<List<InputFile>> grouped(List<InputFile> files, int cores) {
    long most = Math.min(GROUP_BYTES, files.stream().mapToLong(InputFile::bytes).sum() / cores);
    List<List<InputFile>> groups = new ArrayList<>();
    long held = 0;
    for (InputFile file : files) {
      if (groups.isEmpty() || held + file.bytes() > most) {
        groups.add(new ArrayList<>());
        held = 0;
      }
      groups.get(groups.size() - 1).add(file);
      held += file.bytes();
    }
    return groups;
  }
}
