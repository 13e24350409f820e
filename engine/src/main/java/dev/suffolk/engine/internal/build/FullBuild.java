package dev.suffolk.engine.internal.build;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.Resources;
import dev.suffolk.arrays.DocumentArrayMethod;
import dev.suffolk.engine.internal.Symbols;
import dev.suffolk.engine.internal.compact.CompactBuild;
import dev.suffolk.engine.internal.compact.CompactWriter;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.docarray.DocumentArrays;
import dev.suffolk.engine.internal.full.FullIndex;
import dev.suffolk.engine.internal.index.Alphabet;
import dev.suffolk.engine.internal.index.Catalog;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.job.Room;
import dev.suffolk.engine.internal.shard.ShardOrder;
import dev.suffolk.engine.internal.sort.SuffixSorter;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.io.internal.store.ShardFolder;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;

/**
 * Builds an index in memory, or hands it to {@link ShardedBuild} as soon as it proves too large.
 * For a full one, the text and names go to the disk during the sort, and the suffix array while the
 * document array is computed.
 */
public final class FullBuild {
  /** How far a compressed input can be expected to expand. */
  private static final int EXPANSION = 8;

  private final BuildPlan plan;
  private final IndexTarget target;
  private final Background background;
  private final Job job;

  FullBuild(BuildPlan plan, IndexTarget target, Background background, Job job) {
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
      long knownBytes = sources.check(options);
      IndexTarget target = IndexTarget.check(output, replace);
      new FullBuild(plan, target, background, job).build(sources, options, knownBytes);
    } catch (SuffolkException failure) {
      if (Thread.currentThread().isInterrupted()) {
        throw (CancellationException) new CancellationException("interrupted").initCause(failure);
      }
      throw failure;
    }
  }

  private void build(Sources sources, InputOptions options, long knownBytes) {
    job.phase("reading");
    try (Collector collector = collector(knownBytes)) {
      finish(collector, sources.readInto(collector, options, target, job));
    }
  }

  Collector collector(long knownBytes) {
    // Room that is reserved and never used still counts against a limit on address space.
    long expectedBytes = Math.min(knownBytes + knownBytes / 16 + 64, Room.freeMemory() / 5);
    return new Collector(expectedBytes, sofar -> makeRoom(sofar, Symbols.FIRST_LETTER, knownBytes));
  }

  void finish(Collector collector, boolean folded) {
    Alphabet alphabet = collector.alphabet(folded, job);
    long disk = makeRoom(collector, alphabet.size(), 0);
    if (collector.isSpilled()) {
      new ShardedBuild(plan, target, collector, alphabet, job).run(ShardOrder.SORTED);
      return;
    }
    job.listener().note("building in memory, with at least " + Room.size(disk) + " of disk space");
    IntArray text = collector.encode(alphabet, job.workers());
    if (plan.compact() == null) {
      store(collector, alphabet, text);
    } else {
      storeCompact(collector, alphabet, text, plan.compact());
    }
    ShardFolder.clear(job.temporaryFolder(target), target);
  }

  /**
   * Moves the collection to the disk if memory won't do, and returns the disk space that it needs.
   * A refusal for memory waits while more of {@code knownBytes} may come, so that it can name a
   * budget that holds for all of the input.
   */
  private long makeRoom(Collector collector, int codes, long knownBytes) {
    ShardedFootprint sharded = collector.shardedFootprint(plan, codes);
    Footprint whole = sharded.whole();
    boolean spilled = collector.isSpilled();
    if (!spilled && whole.fitsInMemory(job.resources())) {
      return whole.requireDisk(target.parent());
    }
    if (whole.symbols() / EXPANSION >= knownBytes) {
      sharded.requireMemory(job.resources(), spilled ? 0 : whole.held());
    }
    Path tmp = job.temporaryFolder(target);
    long kept = ShardFolder.bytesKept(tmp, target) + (spilled ? whole.held() : 0);
    long disk = sharded.requireDisk(target.parent(), tmp, 0, 0, kept);
    if (!spilled) {
      collector.spill(tmp);
    }
    return disk;
  }

  private void store(Collector collector, Alphabet alphabet, IntArray text) {
    try (Arena arena = new Arena();
        PendingIndex index = new PendingIndex(target);
        background) {
      background.start(
          () -> {
            collector.moveCatalogTo(index);
            index.write(FullIndex.partOf(IndexArray.TEXT), out -> out.writeArray(text));
          });
      IntArray sa = sort(text, alphabet, arena);
      storeSuffixAndDocumentArrays(index, text, alphabet, sa, collector.documents());
      new OptionalParts(index, background, job)
          .store(plan.parts(), text, alphabet, sa, collector.documents());
      index.commit(
          FullIndex.KIND, Catalog.properties(text.length(), collector.documents(), alphabet));
    }
  }

  private void storeCompact(
      Collector collector, Alphabet alphabet, IntArray text, CompactOptions options) {
    long documents = collector.documents();
    try (Arena arena = new Arena();
        PendingIndex index = new PendingIndex(target)) {
      collector.moveCompactCatalogTo(index);
      IntArray sa = sort(text, alphabet, arena);
      new CompactBuild(options, plan.parts()).store(index, text, sa, alphabet, documents, job);
      CompactWriter.commit(index, options, text.length(), documents, alphabet);
    }
  }

  private IntArray sort(IntArray text, Alphabet alphabet, Arena arena) {
    job.phase("sorting");
    IntArray sa = IntArray.allocate(arena, text.length(), plan.widthFor(text.length()));
    SuffixSorter.sort(text, alphabet.size(), sa, job.workers());
    return sa;
  }

  private void storeSuffixAndDocumentArrays(
      PendingIndex index, IntArray text, Alphabet alphabet, IntArray sa, long documents) {
    DocumentArrayMethod method = plan.method();
    boolean ownPhase = method != null && method != DocumentArrayMethod.LOOKUP;
    job.phase(ownPhase ? "da" : "writing");
    try (Arena arena = new Arena()) {
      // First, because a method may borrow the suffix array's memory until it returns.
      RowArray da =
          method == null
              ? null
              : DocumentArrays.rows(
                  method, arena, text, alphabet.size(), sa, documents, job.workers());
      if (ownPhase) {
        job.phase("writing");
      }
      ArrayWrites writes = new ArrayWrites(index, background, job);
      writes.start(IndexArray.SA, sa);
      if (da != null) {
        writes.write(IndexArray.DA, da);
      }
      writes.await();
    }
  }
}
