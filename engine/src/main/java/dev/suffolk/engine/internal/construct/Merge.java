package dev.suffolk.engine.internal.construct;

import dev.suffolk.Resources;
import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.store.IndexTarget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Joins indexes, as a partitioned build in which each large one is a partition, already sorted. */
public final class Merge {
  /** Inputs with less than this share of the text are sorted together, which costs little. */
  private static final int MOST_APART = 16;

  private Merge() {}

  public static void run(
      List<OpenIndex> sources, BuildPlan plan, Path output, boolean replace, Resources resources) {
    requireMergeable(sources);
    List<MergeInput> inputs = new ArrayList<>();
    try (Job job = new Job(resources, () -> {})) {
      IndexTarget target = IndexTarget.check(output, replace);
      long length = 0;
      for (OpenIndex source : sources) {
        MergeInput input = new MergeInput(source, length, job.temporaryFolder(target));
        inputs.add(input);
        length += input.length();
      }
      build(inputs, plan, target, sources.get(0).catalog().alphabet().foldsCase(), job);
    } finally {
      inputs.forEach(MergeInput::close);
    }
  }

  private static void build(
      List<MergeInput> inputs, BuildPlan plan, IndexTarget target, boolean foldsCase, Job job) {
    long least = inputs.stream().mapToLong(MergeInput::length).sum() / MOST_APART;
    List<MergeInput> large = inputs.stream().filter(input -> input.length() > least).toList();
    try (Collector collector = new Collector(0, sofar -> {});
        Background background = new Background()) {
      large.stream()
          .max(Comparator.comparingLong(MergeInput::length))
          .ifPresent(input -> input.checkAhead(plan.arrays(), background, job));
      collector.spill(job.temporaryFolder(target));
      inputs.forEach(input -> input.readInto(collector, job));
      new ExternalBuild(plan, target, collector, collector.complete(foldsCase, job), job)
          .run(large);
    }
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
