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
import dev.suffolk.io.internal.input.codec.Compression;
import dev.suffolk.io.internal.input.codec.Lookahead;
import dev.suffolk.io.internal.input.source.InputReader;
import dev.suffolk.io.internal.input.text.Reading;
import dev.suffolk.io.internal.output.OutputFile;
import dev.suffolk.io.internal.output.PendingOutput;
import dev.suffolk.io.internal.rewrite.RecordRewriter;
import dev.suffolk.io.internal.scratch.ScratchFile;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.Arena;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and sorts a corpus, marks the windows to remove, and reads it again to write the rest. */
public final class Deduplication {
  /** What one file's decoder and encoder may take, on the heap or off it. */
  private static final long CODEC_BYTES = 96L << 20;

  /** An item of a test set that is shorter than a window is looked for whole, from this length. */
  private static final long SHORTEST_ITEM = 16;

  private final DedupPlan plan;
  private final Job job;
  private final Workspace workspace;
  private final CorpusFiles files;
  private final DedupOutput output;
  private long storedBytes;
  private @Nullable Records corpusRecords;
  private long shortestItem = Long.MAX_VALUE;
  private long tooShort;

  private Deduplication(
      DedupPlan plan, Job job, Workspace workspace, CorpusFiles files, DedupOutput output) {
    this.plan = plan;
    this.job = job;
    this.workspace = workspace;
    this.files = files;
    this.output = output;
  }

  /** Writes a file or a folder, which appears whole or not at all. A pipe is written in place. */
  public static Tally write(DedupPlan plan, Path output, boolean replace, Resources resources) {
    if (OutputFile.isStream(output)) {
      AtomicReference<Tally> tally = new AtomicReference<>(Tally.NOTHING);
      OutputFile.write(output, replace, List.of(), out -> tally.set(write(plan, out, resources)));
      return Objects.requireNonNull(tally.get());
    }
    List<Compression> named = isOneFile(plan) ? OutputFile.compressionsOf(output) : null;
    List<Path> inputs =
        Stream.concat(plan.inputs().stream(), plan.against().stream())
            .flatMap(input -> Stream.ofNullable(input.origin()))
            .toList();
    try (PendingOutput pending = new PendingOutput(output, named == null, replace, inputs)) {
      Tally tally = run(plan, resources, new DedupOutput.ToPath(pending, named));
      pending.commit();
      return tally;
    }
  }

  /** Writes one input to a stream, without compression. */
  public static Tally write(DedupPlan plan, OutputStream out, Resources resources) {
    if (!isOneFile(plan)) {
      throw new BadInputException("only one input file can go to a stream; name a folder to write");
    }
    return run(plan, resources, new DedupOutput.ToStream(out));
  }

  private static boolean isOneFile(DedupPlan plan) {
    if (plan.inputs().isEmpty()) {
      throw new BadInputException("there are no inputs");
    }
    InputReader.requireReadable(plan.inputs());
    return plan.inputs().size() == 1 && !InputReader.isFolder(plan.inputs().get(0), plan.options());
  }

  private static Tally run(DedupPlan plan, Resources resources, DedupOutput output) {
    try (Job job = new Job(resources, () -> {});
        Workspace workspace = new Workspace(job, output.tmp());
        CorpusFiles files = new CorpusFiles(workspace.folder(), plan)) {
      return new Deduplication(plan, job, workspace, files, output).run();
    }
  }

  private Tally run() {
    InputReader.Context context = new InputReader.Context(path -> false, workspace.folder(), true);
    try (Arena arena = new Arena();
        ScratchFile table = new ScratchFile(workspace.folder());
        InputReader corpus =
            new InputReader(plan.inputs(), plan.options(), context, new Listener());
        InputReader against =
            new InputReader(plan.against(), plan.againstOptions(), context, new Listener())) {
      Records records = readAndSort(corpus, against, table);
      Tally tally = rewrite(records, find(arena, records));
      files
          .companions()
          .forEach((name, file) -> output.write(name, List.of(), out -> copy(file, out)));
      return tally.plus(new Tally(0, 0, 0, 0, 0, tooShort));
    }
  }

  private Records readAndSort(InputReader corpus, InputReader against, ScratchFile table) {
    IndexTarget target = IndexTarget.check(workspace.target(), false).asScratch();
    long knownBytes = Math.max(0, corpus.storedBytes()) + Math.max(0, against.storedBytes());
    try (FedBuild sort =
        new FedBuild(workspace.plan(), target, knownBytes, workspace.resources())) {
      Records records = new Records(sort.documents(), table);
      if (!plan.against().isEmpty()) {
        records.passFrom(Math.min(plan.minLength(), SHORTEST_ITEM));
        read("reading --against", against, records);
        shortestItem = records.shortest();
        tooShort = records.tooShort();
      }
      records.passFrom(Math.min(plan.minLength(), shortestItem));
      corpusRecords = records;
      read("reading", corpus, records);
      records.finish();
      output.requireReplaceable(files::writes);
      if (records.mark().records() > 0) {
        Repeats.requireMemory(records.mark().position() + 1, sort.heldBytes(), job);
        sort.finish(false);
      }
      return records;
    }
  }

  private void read(String phase, InputReader reader, Records records) {
    job.phase(phase);
    storedBytes = reader.storedBytes();
    reader.readInto(records);
  }

  private Repeats find(Arena arena, Records records) {
    if (records.mark().records() == 0) {
      return Repeats.none(arena);
    }
    Records.Mark corpus = files.list().get(0).from();
    Windows windows =
        new Windows(
            plan.minLength(),
            plan.against().isEmpty() ? Windows.Rule.EARLIER : Windows.Rule.IN_REFERENCE,
            corpus.position());
    Repeats repeats = Repeats.find(arena, workspace.spool(), windows, job);
    if (shortestItem < plan.minLength()) {
      repeats.addWholeItems(workspace.spool(), corpus.records(), records.table()::next, job);
    }
    return repeats;
  }

  private void copy(Path companion, OutputStream out) throws IOException {
    job.progress(1, 1);
    Reading.requireReadable(companion);
    Files.copy(companion, out);
  }

  private Tally rewrite(Records records, Repeats repeats) {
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
            FileCuts cuts =
                new FileCuts(repeats, records.table(), file.from(), to, workspace.spool());
            new RecordRewriter(file.input(), plan.options().withFormat(file.format()), cuts)
                .writeTo(
                    (compressions, content) -> output.write(file.name(), compressions, content),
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

  private int rewriters() {
    long room =
        Math.min(Runtime.getRuntime().maxMemory(), ResourceLimits.spareMemory(job.resources(), 0));
    int useful = Math.min(job.workers().count(), files.list().size());
    return (int) Math.max(1, Math.min(useful, room / CODEC_BYTES));
  }

  /** Follows both readings, and notes the files of the corpus's. */
  private final class Listener implements InputListener {
    @Override
    public void reads(Path origin) {
      output.derivesFrom(origin);
    }

    @Override
    public InputStream opening(Input file, Path place, InputStream stored) {
      return corpusRecords == null ? stored : files.open(file, place, stored, corpusRecords.mark());
    }

    @Override
    public boolean keepsCompanion(Input.OfPath file, Path place) {
      if (corpusRecords != null) {
        reads(file.path());
        files.addCompanion(file.path(), place);
      }
      return corpusRecords != null;
    }

    @Override
    public void readAs(Input file, InputFormat format, Lookahead head) {
      if (corpusRecords != null) {
        files.settle(file, format, head);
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
  }
}
