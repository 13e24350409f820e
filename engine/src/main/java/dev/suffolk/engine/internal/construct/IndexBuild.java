package dev.suffolk.engine.internal.construct;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.collection.Sources;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.ResourceLimits;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PartitionFolder;
import dev.suffolk.memory.Arena;
import java.nio.file.Path;
import java.util.List;

/** Builds an index in memory, or hands it to {@link ExternalBuild} once it proves too large. */
public final class IndexBuild {
  /** How far a compressed input can be expected to expand. */
  private static final int EXPANSION = 8;

  /** A longer text goes to a file if only its runs are wanted: it would be most of the memory. */
  private static final long LONGEST_HELD_FOR_RUNS = 1 << 28;

  private final BuildPlan plan;
  private final IndexTarget target;
  private final Background background;
  private final Job job;

  IndexBuild(BuildPlan plan, IndexTarget target, Background background, Job job) {
    this.plan = plan;
    this.target = target;
    this.background = background;
    this.job = job;
  }

  public static void run(
      Sources sources,
      InputOptions options,
      BuildPlan plan,
      Path output,
      boolean replace,
      Resources resources) {
    // Missing JVM flags are the first thing to report.
    new Arena().close();
    Background background = new Background();
    try (Job job = new Job(resources, background::rethrowFailure)) {
      sources.check();
      IndexTarget target = IndexTarget.check(output, replace);
      job.phase("reading");
      try (Sources.Open open = sources.open(options, target, job)) {
        new IndexBuild(plan, target, background, job).build(open);
      }
    } catch (SuffolkException failure) {
      throw Interruption.explain(failure);
    }
  }

  private void build(Sources.Open sources) {
    try (Collector collector = collector(sources.knownBytes())) {
      boolean folded = sources.readInto(collector);
      collector.separateNames(job);
      finish(collector, folded);
    }
  }

  Collector collector(long knownBytes) {
    // Room that is reserved and never used still counts against a limit on address space.
    long expectedBytes =
        Math.min(knownBytes + knownBytes / 16 + 64, ResourceLimits.freeMemory() / 5);
    return new Collector(expectedBytes, sofar -> grow(sofar, knownBytes));
  }

  /** Long phrases need little room of any kind, so a build of runs is refused only at the end. */
  private void grow(Collector collector, long knownBytes) {
    if (!plan.takesRuns()) {
      makeRoom(collector, Symbols.FIRST_LETTER, knownBytes);
    } else if (!collector.isSpilled()
        && (Math.max(knownBytes, collector.symbols()) > LONGEST_HELD_FOR_RUNS
            || !BuildFootprint.of(plan, collector, Symbols.FIRST_LETTER)
                .fitsInMemory(job.resources(), target.parent()))) {
      collector.spill(job.temporaryFolder(target));
    }
  }

  void finish(Collector collector, boolean folded) {
    if (plan.takesRuns()) {
      grow(collector, 0);
    }
    Alphabet alphabet = collector.complete(folded, job);
    if (collector.isSpilled()
        && !resumes()
        && new PhraseBuild(plan, target, collector, job).tryToRun(alphabet)) {
      PartitionFolder.clear(job.temporaryFolder(target), target);
      return;
    }
    long disk = makeRoom(collector, alphabet.size(), 0);
    if (collector.isSpilled()) {
      new ExternalBuild(plan, target, collector, alphabet, job).run(List.of());
      return;
    }
    job.listener()
        .note("building in memory, with at least " + ResourceLimits.size(disk) + " of disk space");
    new InMemoryBuild(plan, collector, background, job).run(target, alphabet);
    PartitionFolder.clear(job.temporaryFolder(target), target);
  }

  /** Trying long phrases would leave less memory, perhaps too little for the kept partitions. */
  private boolean resumes() {
    return !plan.takesRuns() && PartitionFolder.bytesKept(job.temporaryFolder(target), target) > 0;
  }

  /**
   * Moves the collection to the disk if memory won't do, and returns the disk space that it needs.
   * A refusal for memory waits while more of {@code knownBytes} may come, so that it can name a
   * budget that holds for all of the input.
   */
  private long makeRoom(Collector collector, int codes, long knownBytes) {
    BuildFootprint whole = BuildFootprint.of(plan, collector, codes);
    ExternalFootprint partitioned = new ExternalFootprint(whole);
    boolean spilled = collector.isSpilled();
    if (!spilled && whole.fitsInMemory(job.resources(), target.parent())) {
      return whole.requireDisk(target.parent());
    }
    if (whole.size().symbols() / EXPANSION >= knownBytes) {
      partitioned.requireMemory(job.resources(), spilled ? 0 : whole.held());
    }
    Path tmp = job.temporaryFolder(target);
    long kept = PartitionFolder.bytesKept(tmp, target) + (spilled ? whole.held() : 0);
    long disk = partitioned.requireDisk(target.parent(), tmp, 0, 0, kept);
    if (!spilled) {
      collector.spill(tmp);
    }
    return disk;
  }
}
