package dev.suffolk.engine.internal.build;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.index.OpenIndex;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.shard.Shard;
import dev.suffolk.engine.internal.shard.ShardOrder;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.IndexTarget;
import dev.suffolk.memory.IntArray;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/** Joins indexes, as a sharded build whose shards take their order from the stored arrays. */
public final class Merge implements ShardOrder {
  /**
   * Placing a shard takes a step for each symbol before it. So among more inputs than this, those
   * with less than this share of the text are quicker sorted together than placed one by one.
   */
  private static final int MOST_APART = 16;

  /** The inputs by their first positions in the merged text. */
  private final TreeMap<Long, MergeInput> inputs = new TreeMap<>();

  private long length;

  private Merge() {}

  public static void run(
      List<OpenIndex> sources, BuildPlan plan, Path output, boolean replace, Resources resources) {
    requireMergeable(sources);
    Merge merge = new Merge();
    try (Job job = new Job(resources, () -> {})) {
      for (OpenIndex source : sources) {
        MergeInput input = new MergeInput(source);
        merge.inputs.put(merge.length, input);
        merge.length += input.length();
      }
      boolean foldsCase = sources.get(0).catalog().alphabet().foldsCase();
      merge.build(plan, IndexTarget.check(output, replace), foldsCase, job);
    } finally {
      merge.inputs.values().forEach(MergeInput::close);
    }
  }

  @Override
  public NavigableSet<Long> fences() {
    NavigableSet<Long> fences = new TreeSet<>();
    inputs.forEach(
        (start, input) -> {
          if (keepsItsOrder(input)) {
            fences.add(start);
            fences.add(start + input.length());
          }
        });
    return fences;
  }

  @Override
  public void fill(Shard shard, String title, IntArray text, int codes, IntArray sa, Job job) {
    Map.Entry<Long, MergeInput> first = Objects.requireNonNull(inputs.floorEntry(shard.start()));
    if (!keepsItsOrder(first.getValue())) {
      ShardOrder.SORTED.fill(shard, title, text, codes, sa, job);
    } else {
      job.phase("reading " + title);
      first.getValue().select(shard.start() - first.getKey(), text, codes, sa, job);
    }
  }

  private void build(BuildPlan plan, IndexTarget target, boolean foldsCase, Job job) {
    Path tmp = job.temporaryFolder(target);
    try (Collector collector = new Collector(0, sofar -> {})) {
      collector.spill(tmp);
      for (MergeInput input : inputs.values()) {
        try {
          input.prepare(keepsItsOrder(input), tmp, job);
          input.readInto(collector, job);
          if (!keepsItsOrder(input)) {
            // There may be thousands, and a compact one holds open files.
            input.close();
          }
        } catch (IndexOutOfBoundsException damage) {
          throw input.outOfBounds();
        }
      }
      new ShardedBuild(plan, target, collector, collector.alphabet(foldsCase, job), job).run(this);
    }
  }

  private boolean keepsItsOrder(MergeInput input) {
    return inputs.size() <= MOST_APART || input.length() >= length / MOST_APART;
  }

  private static void requireMergeable(List<OpenIndex> sources) {
    if (sources.isEmpty()) {
      throw new BadInputException("there are no indexes to merge");
    }
    OpenIndex first = sources.get(0);
    for (OpenIndex source : sources) {
      if (source.kind().sparsePositions().isPresent()) {
        throw new BadInputException(
            source.stored().folder()
                + " is a sparse index, which can't be merged; use 'suffolk sparse' on all inputs");
      }
      boolean folds = source.catalog().alphabet().foldsCase();
      if (folds != first.catalog().alphabet().foldsCase()) {
        throw new BadInputException(
            "%s folds case and %s doesn't; build one again with --keep-case or --ignore-case"
                .formatted(
                    (folds ? source : first).stored().folder(),
                    (folds ? first : source).stored().folder()));
      }
    }
  }
}
