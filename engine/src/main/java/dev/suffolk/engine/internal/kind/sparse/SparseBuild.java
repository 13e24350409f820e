package dev.suffolk.engine.internal.kind.sparse;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Alphabet;
import dev.suffolk.engine.internal.collection.Catalog;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.collection.Names;
import dev.suffolk.engine.internal.collection.Sources;
import dev.suffolk.engine.internal.derive.RowArray;
import dev.suffolk.engine.internal.derive.RowPieces;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Interruption;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.sparse.fingerprint.Effort;
import dev.suffolk.engine.internal.sparse.heap.PositionHeap;
import dev.suffolk.engine.internal.sparse.select.PositionList;
import dev.suffolk.engine.internal.sparse.select.Rule;
import dev.suffolk.engine.internal.sparse.select.SparsePlan;
import dev.suffolk.engine.internal.sparse.sort.Positions;
import dev.suffolk.engine.internal.sparse.sort.SortedSuffixes;
import dev.suffolk.engine.internal.sparse.text.Text;
import dev.suffolk.error.SuffolkException;
import dev.suffolk.io.internal.input.InputOptions;
import dev.suffolk.io.internal.input.source.QueryFile;
import dev.suffolk.io.internal.part.PartWriter;
import dev.suffolk.io.internal.part.SpooledPart;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.IntArray;
import dev.suffolk.memory.Width;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a sparse index. The text goes to its part as it is read, and is then used through a
 * read-only mapping, so anonymous memory follows the number of positions alone.
 */
public final class SparseBuild {
  private final SparsePlan plan;
  private final Arena arena;
  private final PendingIndex index;
  private final Background background;
  private final Job job;

  private SparseBuild(
      SparsePlan plan, Arena arena, PendingIndex index, Background background, Job job) {
    this.plan = plan;
    this.arena = arena;
    this.index = index;
    this.background = background;
    this.job = job;
  }

  public static void run(
      Sources sources,
      InputOptions options,
      SparsePlan plan,
      Path output,
      boolean replace,
      Resources resources) {
    Background background = new Background();
    try (Arena arena = new Arena();
        Job job = new Job(resources, background::rethrowFailure)) {
      sources.check();
      QueryFile list =
          plan.selection() instanceof PositionList file ? file.open(options.encoding(), job) : null;
      IndexTarget target = IndexTarget.check(output, replace);
      try (PendingIndex index = new PendingIndex(target);
          SpooledPart text = index.spool(arena, SparseIndex.TEXT);
          Collector collection = new Collector(text, job.temporaryFolder(target));
          background) {
        job.phase("reading");

        boolean folded;
        try (Sources.Open open = sources.open(options, target, job)) {
          folded = open.readInto(collection);
        }
        collection.separateNames(job);
        Alphabet alphabet = collection.complete(folded, job);
        Text mapped = new Text(collection.bytes(), collection.starts());
        background.start(() -> index.finish(text));
        new SparseBuild(plan, arena, index, background, job)
            .store(collection, mapped, alphabet, list);
      }
    } catch (SuffolkException failure) {
      throw Interruption.explain(failure);
    }
  }

  private void store(Collector collection, Text text, Alphabet alphabet, @Nullable QueryFile list) {
    job.phase("selecting");
    IntArray positions;
    if (plan.selection() instanceof Rule rule) {
      background.start(() -> collection.writeCatalog(index, false));
      positions = select(alphabet.foldsCase() ? rule.folded() : rule, text);
    } else {
      collection.writeCatalog(index, false);
      positions = read(Objects.requireNonNull(list), text);
    }
    if (positions.length() == 0) {
      job.listener().warning("no position was selected, so the index will find nothing");
    }
    Effort effort = new Effort(plan.tuning(), plan.certain(), job.workers(), job.listener());
    if (plan.heap()) {
      job.phase("inserting");
      storeHeap(PositionHeap.build(arena, text, positions, effort));
    } else {
      job.phase("sorting");
      storeArrays(SortedSuffixes.sort(arena, text, alphabet.bytesInUse(), positions, effort));
    }
    background.await(() -> job.progress(0, 0));

    Map<String, Long> properties = Catalog.properties(text.length(), text.documents(), alphabet);
    properties.put(SparseIndex.POSITIONS, positions.length());
    index.commit(new SparseKind(plan.heap()).name(), properties);
  }

  private IntArray select(Rule rule, Text text) {
    background.start(() -> index.write(Rule.PART, rule::write));
    return rule.select(
        arena,
        text,
        plan.widthFor(text.length()),
        count -> requireRoom(count, text),
        job.workers());
  }

  private IntArray read(QueryFile list, Text text) {
    background.start(() -> index.write(Rule.PART, out -> out.writeLong(Rule.LISTED)));
    try (Arena scratch = new Arena()) {
      Names names = new Names(index.read(scratch, Names.PART), text.documents());
      IntArray listed =
          PositionList.read(scratch, list, text, names, count -> requireRoom(count, text));
      return Positions.distinct(arena, listed, plan.widthFor(text.length()), job.workers());
    }
  }

  private void requireRoom(long positions, Text text) {
    job.requireMemory(
        "indexing " + positions + " positions",
        SparseIndex.WORKSPACE * positions,
        text.length() + text.starts().segment().size());
  }

  private void storeArrays(SortedSuffixes sorted) {
    job.phase("writing");
    background.start(() -> index.write(ArrayIndex.SA, out -> out.writeArray(sorted.sa())));
    index.write(ArrayIndex.LCP, out -> writeNarrow(sorted.lcp(), out));
  }

  private void writeNarrow(IntArray values, PartWriter out) throws IOException {
    long allBits = 0;
    for (long i = 0; i < values.length(); i++) {
      allBits |= values.get(i);
    }
    RowArray narrow =
        RowArray.of(
            values.length(),
            Width.holding(allBits),
            job.workers(),
            (firstRow, piece, from, to) -> {
              for (long i = from; i < to; i++) {
                piece.set(i, values.get(firstRow + i));
              }
            });
    out.beginArray(narrow.length(), narrow.width());
    RowPieces.forEach(narrow, (fromRow, piece) -> out.append(piece.segment()));
  }

  private void storeHeap(PositionHeap heap) {
    job.phase("writing");
    index.write(
        HeapIndex.HEAP,
        out -> {
          out.writeArray(heap.positions());
          out.writeArray(heap.ends());
          out.writeArray(heap.labels());
        });
  }
}
