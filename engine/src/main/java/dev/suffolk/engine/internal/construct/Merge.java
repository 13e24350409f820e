package dev.suffolk.engine.internal.construct;

import dev.suffolk.engine.internal.collection.Collector;
import dev.suffolk.engine.internal.job.Background;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.spi.OpenIndex;
import dev.suffolk.error.BadInputException;
import dev.suffolk.io.internal.input.DocumentSink;
import dev.suffolk.io.internal.store.IndexTarget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Joins indexes, as a partitioned build in which each large one is a partition, already sorted. */
public final class Merge {
  /** Inputs with less than this share of the text are sorted together, which costs little. */
  private static final int MOST_APART = 16;

  private Merge() {}

  /** One of the indexes that are joined, or a shard of one, with what tells its files apart. */
  public record Source(OpenIndex index, UnaryOperator<DocumentSink> naming) {}

  public static void run(List<Source> sources, BuildPlan plan, IndexTarget target, Job job) {
    withInputs(
        sources,
        target,
        job,
        inputs -> build(inputs, plan, target, foldsCase(sources.get(0).index()), job));
  }

  /** Hands all documents to a sink instead, for a result that is divided anew. */
  public static void readInto(
      List<Source> sources, DocumentSink sink, IndexTarget target, Job job) {
    sink.settleCase(foldsCase(sources.get(0).index()));
    withInputs(sources, target, job, inputs -> inputs.forEach(input -> input.readInto(sink, job)));
  }

  private static void withInputs(
      List<Source> sources, IndexTarget target, Job job, Consumer<List<MergeInput>> work) {
    List<MergeInput> inputs = new ArrayList<>();
    try {
      long length = 0;
      for (Source source : sources) {
        MergeInput input = new MergeInput(source, length, job.temporaryFolder(target));
        inputs.add(input);
        length += input.length();
      }
      work.accept(inputs);
    } finally {
      inputs.forEach(MergeInput::close);
    }
  }

  private static boolean foldsCase(OpenIndex index) {
    return index.catalog().alphabet().foldsCase();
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
      if (plan.kind() != null) {
        collector.separateNames(job);
      }
      new ExternalBuild(plan, target, collector, collector.complete(foldsCase, job), job)
          .run(large);
    }
  }

  public static void requireMergeable(List<OpenIndex> sources) {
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
      boolean folds = foldsCase(source);
      if (folds != foldsCase(first)) {
        throw new BadInputException(
            "%s folds case and %s doesn't; build one again with --keep-case or --ignore-case"
                .formatted(
                    (folds ? source : first).stored().folder(),
                    (folds ? first : source).stored().folder()));
      }
    }
  }
}
