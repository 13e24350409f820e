package dev.suffolk.engine.internal.index.repeats;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.construct.FedBuild;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.job.Workers;
import dev.suffolk.engine.internal.search.repeats.Repeats;
import dev.suffolk.engine.internal.search.repeats.Windows;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.InputFormat;
import dev.suffolk.io.internal.input.Input;
import dev.suffolk.io.internal.input.InputListener;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.output.OutputFile;
import dev.suffolk.io.internal.output.OutputTarget;
import dev.suffolk.io.internal.output.PendingOutput;
import dev.suffolk.io.internal.rewrite.RecordRewriter;
import dev.suffolk.io.internal.scratch.ScratchFile;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and sorts a corpus, marks the windows to remove, and reads it again to write the rest. */
public final class Deduplication {
  /** What one file's decoder and encoder may take, on the heap or off it. */
  private static final long CODEC_BYTES = 96L << 20;

  private final DedupPlan plan;
  private final Job job;
  private final Workspace workspace;
  private final CorpusFiles files;

  private Deduplication(DedupPlan plan, Job job, Workspace workspace, CorpusFiles files) {
    this.plan = plan;
    this.job = job;
    this.workspace = workspace;
    this.files = files;
  }

  /** Writes a file or a folder, which appears whole or not at all. A pipe is written in place. */
  public static Tally write(DedupPlan plan, Path output, boolean replace, Resources resources) {
    if (OutputFile.isStream(output)) {
      AtomicReference<Tally> tally = new AtomicReference<>(Tally.NOTHING);
      OutputFile.write(output, out -> tally.set(write(plan, out, resources)));
      return Objects.requireNonNull(tally.get());
    }
    OutputTarget target = OutputTarget.of(output, !isOneFile(plan.inputs()), replace);
    Consumer<Input> guard =
        input -> {
          if (input instanceof Input.OfPath file) {
            target.requireApartFrom(file.path());
          }
        };
    Stream.concat(plan.inputs().stream(), plan.against().stream()).forEach(guard);
    target.requireFreeOrReplaceable();
    try (PendingOutput pending = new PendingOutput(target)) {
      Destinations destinations =
          name ->
              target.isFolder()
                  ? (compressions, content) -> pending.write(name, compressions, content)
                  : (compressions, content) -> pending.write(content);
      Tally tally = run(plan, resources, target.parent(), guard, destinations);
      pending.commit();
      return tally;
    }
  }

  /** Writes one input to a stream, without compression. */
  public static Tally write(DedupPlan plan, OutputStream out, Resources resources) {
    if (!isOneFile(plan.inputs())) {
      throw new BadInputException("only one input file can go to a stream; name a folder to write");
    }
    RecordRewriter.Destination stream =
        (compressions, content) -> {
          try {
            content.writeTo(out);
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        };
    return run(plan, resources, Workspace.systemFolder(), input -> {}, name -> stream);
  }

  private static boolean isOneFile(List<Input> inputs) {
    if (inputs.isEmpty()) {
      throw new BadInputException("there are no inputs");
    }
    return inputs.size() == 1
        && !(inputs.get(0) instanceof Input.OfPath given && Files.isDirectory(given.path()));
  }

  private static Tally run(
      DedupPlan plan, Resources resources, Path tmp, Consumer<Input> guard, Destinations output) {
    try (Arena arena = new Arena();
        Job job = new Job(resources, () -> {});
        Workspace workspace = new Workspace(job, tmp);
        ScratchFile table = new ScratchFile(workspace.folder());
        CorpusFiles files = new CorpusFiles(workspace.folder(), plan.inputs().size() > 1)) {
      Deduplication work = new Deduplication(plan, job, workspace, files);
      Records records = work.readAndSort(table, guard);
      return work.rewrite(records, work.find(arena, records), output);
    }
  }

  private Records readAndSort(ScratchFile table, Consumer<Input> guard) {
    IndexTarget target = IndexTarget.check(workspace.target(), false).asScratch();
    InputReader corpus = InputReader.ofText(plan.inputs(), plan.options(), target::isOutput);
    InputReader against =
        InputReader.ofText(plan.against(), plan.againstOptions(), target::isOutput);
    long knownBytes = Math.max(0, corpus.storedBytes()) + Math.max(0, against.storedBytes());
    try (FedBuild sort =
        new FedBuild(workspace.plan(), target, knownBytes, workspace.resources())) {
      Records records = new Records(sort.documents(), table, plan.minLength());
      if (!plan.against().isEmpty()) {
        job.phase("reading --against");
        against.readInto(records, new Reading(against.storedBytes(), guard, null));
        if (records.mark().records() == 0) {
          job.listener().warning("no document of --against is as long as --min-length");
        }
      }
      job.phase("reading");
      corpus.readInto(records, new Reading(corpus.storedBytes(), guard, records));
      records.finish();
      if (records.mark().records() > 0) {
        sort.finish(false);
      }
      return records;
    }
  }

  private Repeats find(Arena arena, Records records) {
    if (records.mark().records() == 0) {
      return Repeats.none(arena);
    }
    Windows windows =
        new Windows(
            plan.minLength(),
            plan.against().isEmpty() ? Windows.Rule.EARLIER : Windows.Rule.IN_REFERENCE,
            files.list().get(0).from().position());
    return Repeats.find(arena, workspace.spool(), windows, job);
  }

  private Tally rewrite(Records records, Repeats repeats, Destinations output) {
    job.phase("rewriting");
    List<CorpusFiles.File> list = files.list();
    long total = Math.max(1, list.stream().mapToLong(file -> file.input().length()).sum());
    AtomicLong done = new AtomicLong();
    AtomicReference<Tally> tally = new AtomicReference<>(records.readSince(list.get(0).from()));
    try (Workers workers = new Workers(rewriters(), job.workers()::report)) {
      workers.forEach(
          list.size(),
          (number, worker) -> {
            CorpusFiles.File file = list.get(number);
            Records.Mark to =
                number + 1 < list.size() ? list.get(number + 1).from() : records.mark();
            FileCuts cuts = cutsOf(repeats, records, file.from(), to);
            new RecordRewriter(file.input(), plan.options().withFormat(file.format()), cuts)
                .writeTo(
                    output.apply(file.name()),
                    bytes -> {
                      long sofar = done.addAndGet(bytes);
                      if (worker == 0) {
                        workers.report((double) sofar / total);
                      }
                    });
            tally.accumulateAndGet(cuts.tally(), Tally::plus);
          });
    }
    return Objects.requireNonNull(tally.get());
  }

  private FileCuts cutsOf(Repeats repeats, Records records, Records.Mark from, Records.Mark to) {
    return new FileCuts(
        repeats.ranges(from.position(), to.position()), records.table(), from, workspace.spool());
  }

  private int rewriters() {
    long room =
        Math.min(Runtime.getRuntime().maxMemory(), ResourceLimits.spareMemory(job.resources(), 0));
    int useful = Math.min(job.workers().count(), files.list().size());
    return (int) Math.max(1, Math.min(useful, room / CODEC_BYTES));
  }

  /** Gives the place of each file's copy, by its name. */
  private interface Destinations extends Function<Path, RecordRewriter.Destination> {}

  /** Follows a reading. With {@code records} it is that of the corpus, whose files it notes. */
  private final class Reading implements InputListener {
    private final long storedBytes;
    private final Consumer<Input> guard;
    private final @Nullable Records records;

    Reading(long storedBytes, Consumer<Input> guard, @Nullable Records records) {
      this.storedBytes = storedBytes;
      this.guard = guard;
      this.records = records;
    }

    @Override
    public InputStream opening(Input file, @Nullable Path folder, InputStream stored) {
      // A link in a folder may lead into the output.
      guard.accept(file);
      return records == null ? stored : files.open(file, folder, stored, records.mark());
    }

    @Override
    public void readAs(Input file, InputFormat format) {
      if (records != null) {
        files.settle(file, format);
      }
    }

    @Override
    public void progress(long bytesRead) {
      job.progress(bytesRead, storedBytes);
    }

    @Override
    public void note(String message) {
      job.listener().note(message);
    }

    @Override
    public void warning(String message) {
      job.listener().warning(message);
    }
  }
}
