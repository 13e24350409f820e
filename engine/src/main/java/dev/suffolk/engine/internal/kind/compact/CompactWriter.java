package dev.suffolk.engine.internal.kind.compact;

import dev.suffolk.CompactOptions;
import dev.suffolk.IndexArray;
import dev.suffolk.engine.internal.job.Job;
import dev.suffolk.engine.internal.kernel.Symbols;
import dev.suffolk.engine.internal.rows.PagedSeparatorOrder;
import dev.suffolk.engine.internal.rows.ScatteredArray;
import dev.suffolk.engine.internal.rows.SeparatorOrder;
import dev.suffolk.engine.internal.rows.Workspace;
import dev.suffolk.engine.internal.spi.Component;
import dev.suffolk.engine.internal.spi.RowBlock;
import dev.suffolk.engine.internal.spi.RowConsumer;
import dev.suffolk.io.internal.store.PendingIndex;
import dev.suffolk.memory.Arena;
import dev.suffolk.memory.Width;
import dev.suffolk.memory.internal.RawArray;
import dev.suffolk.succinct.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a compact index from its rows, without the text or a whole suffix array. The transform and
 * the samples don't depend on each other, so each is a consumer of its own.
 */
final class CompactWriter implements Component.Writer {
  private static final long ROWS_BETWEEN_DROPS = 1 << 20;

  private final Arena arena = new Arena();
  private final RunCount runs = new RunCount();
  private final CompactOptions options;
  private final long[] counts;
  private final Workspace workspace;
  private final long documents;
  private final boolean fm;
  private final PendingIndex index;
  private final Job job;
  private final TransformWriter transform;
  private final SamplesWriter samples;
  private final @Nullable SeparatorOrder order;
  private final @Nullable PagedSeparatorOrder pagedOrder;
  private final ScatteredArray separators;
  private long separatorsTaken;

  /** Takes how often each code occurs in the text, and a workspace that it will close. */
  CompactWriter(
      CompactOptions options, long[] counts, Workspace workspace, PendingIndex index, Job job) {
    this.options = options;
    this.counts = counts;
    long symbols = Arrays.stream(counts).sum();
    this.documents = counts[Symbols.SEPARATOR];
    this.workspace = workspace;
    this.fm = options.kind() == CompactOptions.Kind.FM;
    this.index = index;
    this.job = job;
    try {
      this.transform = TransformWriter.of(workspace.arena(), options, counts, symbols);
      this.samples = new SamplesWriter(arena, workspace, options, symbols);
      boolean endsFit = documents <= workspace.window() / Width.forPositions(symbols).bytes();
      this.order = endsFit ? new SeparatorOrder(arena, symbols, documents) : null;
      this.pagedOrder = endsFit ? null : new PagedSeparatorOrder(workspace, documents);
      this.separators = new ScatteredArray(arena, workspace, documents, documents - 1);
    } catch (RuntimeException | Error failure) {
      close();
      throw failure;
    }
  }

  @Override
  public List<RowConsumer> consumers() {
    return List.of(block -> transform.append(block.get(IndexArray.BWT)), this::takePositions);
  }

  @Override
  public void finish() {
    List<Runnable> tasks =
        List.of(
            this::writeTransform,
            () -> workspace.write(index, Samples.PART, samples.finish()),
            () -> workspace.write(index, Samples.INVERSE_PART, samples.finishInverse()));
    if (workspace.isPaged()) {
      tasks.forEach(Runnable::run);
    } else {
      job.workers().forEach(tasks.size(), (task, worker) -> tasks.get(task).run());
    }
    RunCount.record(runs.runs(), counts, options, index, job);
  }

  @Override
  public void close() {
    try (workspace) {
      arena.close();
    }
  }

  private void takePositions(RowBlock block) {
    samples.add(block.firstRow(), RawArray.reading(block.sa()));
    runs.add(block.get(IndexArray.BWT));
    if (order != null) {
      order.forEach(block, this::appendSeparator);
    } else if (pagedOrder != null) {
      pagedOrder.accept(block);
    }
    if (block.firstRow() % ROWS_BETWEEN_DROPS < block.length()) {
      workspace.dropPages();
    }
  }

  private void appendSeparator(long document) {
    if (fm) {
      separators.set(separatorsTaken++, document);
    } else {
      separators.set(document, separatorsTaken++);
    }
  }

  private void writeTransform() {
    if (pagedOrder != null) {
      pagedOrder.forEach(this::appendSeparator);
    }
    if (separatorsTaken != documents) {
      throw new IllegalStateException(separatorsTaken + " of " + documents + " separators came");
    }
    List<Structure> structures = new ArrayList<>(transform.finish());
    structures.add(separators.pack());
    workspace.write(index, fm ? FmTransform.PART : PsiTransform.PART, structures);
  }
}
