package dev.suffolk.spark.internal;

import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.CaseRule;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.InputReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Neighbouring files, read by the engine's own readers. A file is never split. */
public final class FileFeed implements Feed {
  private static final Logger LOG = LoggerFactory.getLogger(FileFeed.class);
  private static final long GROUP_BYTES = 128L << 20;

  private final List<InputFile> files;
  private final InputOptions options;
  private final Storage storage;
  private final TaskContext task = TaskContext.get();

  private FileFeed(List<InputFile> files, InputOptions options, Storage storage) {
    this.files = files;
    this.options = options;
    this.storage = storage;
  }

  /** Lists the inputs now, and returns a feed for each partition. */
  public static JavaRDD<Feed> of(
      JavaSparkContext context, List<String> inputs, InputOptions options, Storage storage) {
    List<List<InputFile>> groups =
        grouped(InputFile.list(inputs, storage.configuration()), context.defaultParallelism());
    // Neither the options nor a charset can be serialized.
    InputFormat format = options.format();
    String field = options.field();
    String encoding = options.encoding() == null ? null : options.encoding().name();
    boolean skipEmpty = options.skipEmpty();
    return Tasks.numbers(context, groups.size())
        .map(
            group -> {
              Charset charset = encoding == null ? null : Charset.forName(encoding);
              InputOptions same =
                  new InputOptions(format, field, charset, CaseRule.BY_FORMAT, skipEmpty);
              return new FileFeed(groups.get(group), same, storage);
            });
  }

  @Override
  public void readInto(DocumentSink sink, CaseRule rule) {
    for (InputFile file : files) {
      Path path = new Path(file.uri());
      try (InputStream in = path.getFileSystem(storage.configuration()).open(path)) {
        InputReader.of(List.of(Input.of(file.name(), in)), options.withCaseRule(rule))
            .readAsPiece(file.namesItsLines(), sink, new Listener());
      } catch (IOException failure) {
        throw Storage.failure("read", path, failure);
      }
    }
  }

  @Override
  public Iterator<Parcel> parcels(Function<Consumer<Parcel>, Cutter> cutters, CaseRule rule) {
    Handover<Parcel> parcels =
        new Handover<>(
            out -> {
              Cutter cutter = cutters.apply(out);
              readInto(cutter, rule);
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

  private final class Listener implements InputListener {
    @Override
    public void progress(long bytesRead) {
      Tasks.stopIfKilled(task);
    }

    @Override
    public void warning(String message) {
      LOG.warn(message);
    }
  }
}
