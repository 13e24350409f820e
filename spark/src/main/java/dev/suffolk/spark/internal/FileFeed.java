package dev.suffolk.spark.internal;

import dev.suffolk.engine.internal.index.ClusterFacade;
import dev.suffolk.engine.internal.index.ClusterFacade.Sink;
import dev.suffolk.error.BadInputException;
import java.io.File;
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
  private final File tmp = LocalFolder.anyDisk();

  private FileFeed(List<InputFile> files, Storage storage) {
    this.files = files;
    this.storage = storage;
  }

  /** Lists the inputs now, and returns a feed for each partition. */
  public static JavaRDD<Feed> of(
      JavaSparkContext context, List<String> inputs, Storage storage, Listing listing) {
    List<List<InputFile>> groups = grouped(listing.list(inputs), context.defaultParallelism());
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
  public void readInto(Sink sink, ClusterFacade engine, ClusterFacade.Findings findings) {
    for (InputFile file : files) {
      try (InputStream in = InputFile.open(new Path(file.uri()), storage.configuration())) {
        engine.read(
            file.source(), in, tmp.toPath(), sink, () -> Tasks.stopIfKilled(task), findings);
      } catch (IOException failure) {
        throw Storage.failure("read", file.source().name(), failure);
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
              readInto(cutter.documents(), engine, engine.newFindings());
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
